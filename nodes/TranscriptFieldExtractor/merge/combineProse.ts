import { Failure, toFailure } from '../../shared/Failure';
import { splitInHalf } from '../chunk/pack';
import {
	distinctQuotes,
	isAccepted,
	isHeld,
	type Accepted,
	type Held,
} from '../evidence/CheckedValue';
import { promptContextOf, type ExtractionContext } from '../ExtractionContext';
import { askForFields } from '../firstReading';
import { hasRoom, isTooLarge, noRoomFailure } from '../../shared/llm/budget';
import { fieldsPrompt, type PromptParts } from '../prompts/fields';
import { speakerLine } from '../Transcript';
import type { ConflictBetweenParts } from './merge';

function questionAbout(context: ExtractionContext, conflicts: ConflictBetweenParts[]): PromptParts {
	const quotes = conflicts.flatMap(({ drafts }) => drafts.flatMap((draft) => draft.quotes));
	const lines = distinctQuotes(quotes)
		.sort((a, b) => a.start - b.start)
		.map(({ speaker, text }) => speakerLine(speaker, text));
	return {
		...promptContextOf(
			context,
			lines.join('\n'),
			conflicts.map(({ field }) => field),
		),
		drafts: new Map(
			conflicts.map(({ field, drafts }) => [field.name, drafts.map(({ value }) => String(value))]),
		),
	};
}

async function combineInSteps(
	context: ExtractionContext,
	conflicts: ConflictBetweenParts[],
	tooLarge: Failure,
): Promise<Array<Accepted | Held>> {
	const [{ field, drafts }] = conflicts;
	if (conflicts.length === 1 && drafts.length === 2) throw tooLarge;
	const steps =
		conflicts.length > 1
			? splitInHalf(conflicts)
			: splitInHalf(drafts).map((half) => [{ field, drafts: half }]);
	const results: Array<Accepted | Held> = [];
	for (const step of steps) results.push(...(await combineProse(context, step)));
	return conflicts.length > 1 ? results : await combineProse(context, [{ field, drafts: results }]);
}

/**
 * The model combines the drafts of each conflict into one value, in one request if they all fit.
 */
export async function combineProse(
	context: ExtractionContext,
	conflicts: ConflictBetweenParts[],
): Promise<Array<Accepted | Held>> {
	if (conflicts.every(({ drafts }) => drafts.length === 1)) {
		return conflicts.flatMap(({ drafts }) => drafts);
	}
	const question = questionAbout(context, conflicts);
	const { model, secondReading } = context.job;
	const checkedValues = (await hasRoom(fieldsPrompt(question), model))
		? await askForFields(context, question).catch(toFailure)
		: noRoomFailure(model);
	if (checkedValues instanceof Failure) {
		if (!isTooLarge(checkedValues)) throw checkedValues;
		return await combineInSteps(context, conflicts, checkedValues);
	}
	return conflicts.map(({ field: { name }, drafts }) => {
		const combined = checkedValues.find(({ field }) => field === name);
		if (combined && (isAccepted(combined) || (secondReading && isHeld(combined) && combined.doubt)))
			return combined;
		context.log.warnings.add(
			`The model did not combine what the parts of this long call say about ${name}, so it holds only the last part's answer.`,
		);
		return drafts[drafts.length - 1];
	});
}
