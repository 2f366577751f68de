import { Failure, toFailure } from '../shared/Failure';
import type { AskedField } from '../shared/fields/Field';
import { textOfPassages } from './chunk/Passage';
import type { CheckedValue } from './evidence/CheckedValue';
import { checkAnswer } from './judgments/checkJudgment';
import { afterRepair, faultsIn } from './evidence/repair';
import { promptContextOf, type ExtractionContext } from './ExtractionContext';
import { hasRoom, noRoomFailure } from '../shared/llm/budget';
import { planChunks, type Chunk } from './chunk/planChunks';
import { fieldsPrompt, type PromptParts } from './prompts/fields';
import { answerOf } from '../shared/llm/readAnswers';
import { readChunks } from './chunk/readChunks';
import { sendPrompt } from '../shared/llm/sendPrompt';

async function askOnce(
	context: ExtractionContext,
	parts: PromptParts,
	from: number,
): Promise<CheckedValue[]> {
	const answers = await sendPrompt(fieldsPrompt(parts), { ...context, model: context.job.model });
	const checkedValues: CheckedValue[] = [];
	for (const field of parts.fields.filter(({ name }) => answers.has(name))) {
		const checked = await checkAnswer(field, answerOf(answers.get(field.name)), {
			...context,
			from,
		});
		if (checked) checkedValues.push(checked);
	}
	return checkedValues;
}

/**
 * The model is asked for the fields, and once more for those whose answers had faults. `from` is
 * where the text begins in the call.
 */
export async function askForFields(
	context: ExtractionContext,
	parts: PromptParts,
	from = 0,
): Promise<CheckedValue[]> {
	const { job, log } = context;
	const first = await askOnce(context, parts, from);
	const again = { ...parts, faults: faultsIn(first, job.secondReading) };
	if (again.faults.size === 0) return first;
	const second = (await hasRoom(fieldsPrompt(again), job.model))
		? await askOnce(context, again, from).catch(toFailure)
		: noRoomFailure(job.model);
	if (second instanceof Failure) {
		// The first answers are still usable if the model fails to answer again.
		if (second.category !== 'model') throw second;
		log.warnings.add(`Rejected values could not be asked for again. ${second.message}`);
		return first;
	}
	return first.map((checked) =>
		afterRepair(
			checked,
			second.find(({ field }) => field === checked.field),
		),
	);
}

/** The first reading gives the model's answers for each part of the call, checked by the rules. */
export async function firstReading(context: ExtractionContext): Promise<CheckedValue[]> {
	const { job, conversation, concurrency } = context;
	const { fields, model } = job;
	const partsOf = ({ questions, passages }: Chunk<AskedField>): PromptParts =>
		promptContextOf(context, textOfPassages(passages), questions);
	const chunks = await planChunks(conversation.transcript, fields, model, (chunk) =>
		fieldsPrompt(partsOf(chunk)),
	);
	return await readChunks(
		chunks,
		{ model, concurrency },
		async (chunk) => await askForFields(context, partsOf(chunk), chunk.passages[0].start),
	);
}
