import { Failure } from '../shared/Failure';
import { isRejected, type CheckedValue } from './evidence/CheckedValue';
import { checkNote } from './evidence/checkNote';
import { Conversation } from './evidence/Conversation';
import { buildExtraction } from './Extraction';
import type { Extraction } from '../shared/contracts/extraction';
import type { ExtractionContext } from './ExtractionContext';
import type { ExtractionJob } from './ExtractionJob';
import { firstReading } from './firstReading';
import { combineProse } from './merge/combineProse';
import { merge } from './merge/merge';
import { isTooLarge } from '../shared/llm/budget';
import type { Chat } from '../shared/llm/Chat';
import { emptyLog } from '../shared/llm/RequestLog';
import { inStatedWindow } from '../shared/llm/statedWindow';
import { isNote } from './notes';
import { secondReading } from './secondReading/secondReading';
import { layOutTranscript } from './Transcript';

const SIDES_UNKNOWN =
	"No speaker is known to be on your side, so your own words may be taken for the customer's. Name your speakers under Our Side, as the transcript names them.";

/**
 * `readCall` runs both readings with the job's model. A note comes back as its sentences, each
 * checked like a value.
 */
async function readCall(context: ExtractionContext): Promise<CheckedValue[] | Failure> {
	const { job, chat } = context;
	const first = await inStatedWindow(chat, job.model, async (model) => {
		const inWindow = { ...context, job: { ...job, model } };
		const checkedValues = await firstReading(inWindow);
		const { decided, conflicts } = merge(job, checkedValues);
		const values = [...decided, ...(await combineProse(inWindow, conflicts))];
		return { values, rejected: checkedValues.filter(isRejected) };
	});
	if (first instanceof Failure) return first;

	const notes = job.fields.filter(isNote);
	const noteOf = ({ field }: CheckedValue): (typeof notes)[number] | undefined =>
		notes.find(({ name }) => name === field);
	const values: typeof first.values = [];
	for (const checked of first.values) {
		const note = noteOf(checked);
		values.push(...(note ? await checkNote(note, String(checked.value), context) : [checked]));
	}
	if (!job.secondReading) return [...values, ...first.rejected];

	const reread = await secondReading(context, values);
	// The second reading may have accepted several values that different chunks gave for one field,
	// so they are merged again.
	const { decided } = merge(
		{ ...job, secondReading: false },
		reread.filter((each) => !noteOf(each)),
	);
	return [...decided, ...reread.filter(noteOf), ...first.rejected];
}

/** An extraction asks the model about one call, and keeps only what the transcript backs. */
export async function extract(
	job: ExtractionJob,
	chat: Chat,
	concurrency: number,
): Promise<Extraction> {
	const log = emptyLog();
	for (const warning of job.warnings) log.warnings.add(warning);
	if (job.hubSpot?.leftOut.length)
		log.warnings.add(
			`These properties were not asked for, since HubSpot's list does not say what they can hold: ${job.hubSpot.leftOut.join(', ')}.`,
		);
	const conversation = await Conversation.of(
		layOutTranscript(job.turns),
		job.ourSide,
		job.theirNames,
	);
	const context = { job, chat, log, conversation, concurrency };
	if (job.turns.length === 0) return buildExtraction(context, []);

	let checkedValues = await readCall(context);
	if (checkedValues instanceof Failure && job.fallbackModel) {
		const { code, retryable, message } = checkedValues;
		if (isTooLarge(checkedValues) || retryable || code === 'REASONING_CUT_OFF') {
			log.warnings.add(
				`${job.fallbackModel.name} answered in place of ${job.model.name}. ${message}`,
			);
			checkedValues = await readCall({ ...context, job: { ...job, model: job.fallbackModel } });
		}
	}
	if (checkedValues instanceof Failure) {
		// The requests of a failed item cost tokens too, so the failure reports them.
		checkedValues.extra.usage = { ...log.usage };
		throw checkedValues;
	}
	// A call with one speaker, such as a voicemail, needs no warning about sides.
	if (conversation.speakers.length !== 1 && conversation.ours.size === 0)
		log.warnings.add(SIDES_UNKNOWN);
	return buildExtraction(context, checkedValues);
}
