import { Failure, toFailure } from '../shared/Failure';
import type { FieldValues } from '../shared/fields/Field';
import { planChunks } from './chunk/planChunks';
import { readChunks } from './chunk/readChunks';
import { QuoteFinder } from './evidence/QuoteFinder';
import { isRejected, type Accepted, type Evidence, type Rejection } from './evidence/Verdict';
import { Inquiry } from './Inquiry';
import type { Job } from './Job';
import { combineProse } from './merge/combineProse';
import { merge } from './merge/merge';
import { isTooLarge } from './model/budget';
import type { Chat } from './model/Chat';
import { emptyTally, type Usage } from './model/Tally';
import { isNote, notesOf, type Notes } from './notes';
import { layOut, type Transcript } from './transcript/layOut';

export interface Extraction extends Notes {
	fields: FieldValues;
	evidence: Record<string, Evidence>;
	rejected: Rejection[];
	usage: Usage;
	warnings?: string[];
	/** The text that the quotes' offsets point into. */
	transcript?: string;
}

interface Findings {
	accepted: Accepted[];
	rejected: Rejection[];
}

async function inquire(
	inquiry: Inquiry,
	transcript: Transcript,
	concurrency: number,
): Promise<Findings> {
	if (transcript.turns.length === 0) return { accepted: [], rejected: [] };
	const { fields } = inquiry.job;
	const chunks = await planChunks(inquiry, transcript, fields);
	const verdicts = await readChunks(inquiry, chunks, concurrency);
	const { settled, conflicts } = merge(fields, verdicts);
	// Overlapping chunks can give the same wrong answer twice.
	const byReason = new Map(
		verdicts.filter(isRejected).map(({ quotes: _quotes, ...rest }) => [rest.reason, rest]),
	);
	return {
		accepted: [...settled, ...(await combineProse(inquiry, conflicts))],
		rejected: [...byReason.values()],
	};
}

function valuesOf(accepted: Accepted[]): FieldValues {
	return Object.fromEntries(accepted.map(({ field, value }) => [field, value]));
}

/** The whole job for one call: ask the model, then keep only what the transcript backs. */
export async function extract(job: Job, chat: Chat, concurrency: number): Promise<Extraction> {
	const transcript = layOut(job.turns);
	const finder = new QuoteFinder(transcript);
	const tally = emptyTally();
	const inquireWith = async (model: Job['model']): Promise<Findings | Failure> =>
		await inquire(
			new Inquiry({ ...job, model }, tally, chat, finder),
			transcript,
			concurrency,
		).catch(toFailure);

	let findings = await inquireWith(job.model);
	if (findings instanceof Failure && job.fallbackModel) {
		if (isTooLarge(findings) || findings.retryable) {
			tally.warnings.add(
				`${job.fallbackModel.name} answered in place of ${job.model.name}. ${findings.message}`,
			);
			findings = await inquireWith(job.fallbackModel);
		}
	}
	if (findings instanceof Failure) {
		// A failed item may have been paid for too.
		findings.extra.usage = { ...tally.usage };
		throw findings;
	}

	const byField = new Map(findings.accepted.map((each) => [each.field, each]));
	const proven = job.fields.flatMap((field) =>
		isNote(field) ? [] : (byField.get(field.name) ?? []),
	);
	return {
		fields: valuesOf(proven),
		evidence: Object.fromEntries(
			proven.map(({ field, quotes, check }) => [field, { quotes, check }]),
		),
		rejected: findings.rejected,
		...notesOf(job.fields, valuesOf(findings.accepted)),
		usage: tally.usage,
		...(tally.warnings.size > 0 && { warnings: [...tally.warnings] }),
		...(job.includeTranscript && { transcript: transcript.text }),
	};
}
