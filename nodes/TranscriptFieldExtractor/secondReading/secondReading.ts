import { Failure } from '../../shared/Failure';
import { passingFaultOf } from '../../shared/inbox/PassingFault';
import { chunked, unique } from '../../shared/values';
import { splitInHalf } from '../chunk/pack';
import type { Accepted, Held } from '../evidence/CheckedValue';
import type { Conversation } from '../evidence/Conversation';
import type { EvidenceQuote } from '../../shared/contracts/extraction';
import { promptContextOf, type ExtractionContext } from '../ExtractionContext';
import { hasRoom } from '../../shared/llm/budget';
import type { ModelSettings, Prompt } from '../../shared/llm/Chat';
import { planChunks, type Chunk } from '../chunk/planChunks';
import { readChunks } from '../chunk/readChunks';
import { sendPrompt } from '../../shared/llm/sendPrompt';
import { inStatedWindow } from '../../shared/llm/statedWindow';
import { verdictOf, verdictsPrompt, type ProposalLine } from '../prompts/verdicts';
import { applySecondReading, type Reading } from './applySecondReading';
import { decoysFor, withDecoys } from './decoys';
import { candidatesOf, withExcerpts, type Candidate } from './proposals';

/** More proposals would exceed the limits that servers set on a schema and on an answer. */
const MAX_PROPOSALS = 100;

/**
 * If one quote is not in the call, none is trusted. A quote of only a speaker's label is dropped.
 */
async function saidQuotes(
	call: Conversation,
	claimed: string[],
	from: number,
): Promise<EvidenceQuote[]> {
	const quotes: EvidenceQuote[] = [];
	for (const quote of unique(claimed)) {
		const found = await call.finder.find(quote, from);
		if (found.length === 0) return [];
		quotes.push(...found);
	}
	return quotes.filter((quote) => call.statementAt(quote));
}

async function read(
	context: ExtractionContext,
	model: ModelSettings,
	candidates: Candidate[],
	decoys: ProposalLine[],
): Promise<Array<Reading & { name: string }>> {
	const { job, conversation, concurrency } = context;
	const { transcript } = conversation;
	// If the window is too small to repeat the first request, only the fields being checked are
	// listed, which leaves more room for the call.
	const repeatsFirst = await hasRoom(
		verdictsPrompt(
			promptContextOf(context, transcript.text, job.fields),
			splitInHalf(candidates)[0],
		),
		model,
	);
	const promptOf = ({ questions, passages }: Chunk<Candidate>): Prompt => {
		const fields = repeatsFirst ? job.fields : unique(questions.map(({ field }) => field));
		const opening = promptContextOf(context, withExcerpts(passages, questions), fields);
		return verdictsPrompt(opening, withDecoys(questions, decoys));
	};
	const chunks: Array<Chunk<Candidate>> = [];
	for (const some of chunked(candidates, MAX_PROPOSALS))
		chunks.push(...(await planChunks(transcript, some, model, promptOf)));

	return await readChunks(chunks, { model, concurrency }, async (chunk) => {
		const { questions, passages } = chunk;
		const answers = await sendPrompt(promptOf(chunk), { ...context, model });
		const readings: Array<Reading & { name: string }> = [];
		for (const { name } of [...questions, ...decoys]) {
			const { isRight, reason = '', quotes = [] } = verdictOf(answers.get(name)) ?? {};
			// If the quoted words were said several times, the first place from the value's own quote on
			// is the likeliest.
			const near = questions.find((each) => each.name === name)?.excerpts[0]?.start ?? 0;
			const said = await saidQuotes(conversation, quotes, Math.max(near, passages[0].start));
			readings.push({
				name,
				isRight,
				reason,
				quotes: said,
				end: passages[passages.length - 1].end,
			});
		}
		return readings;
	});
}

/** The model checks every value against the whole call. Decoys show whether it can be trusted. */
export async function secondReading(
	context: ExtractionContext,
	values: Array<Accepted | Held>,
): Promise<Array<Accepted | Held>> {
	const { job, conversation, chat, log } = context;
	if (values.length === 0) return values;
	const candidates = candidatesOf(job, conversation, values);
	const decoys = decoysFor(
		conversation,
		job.fields.map(({ name }) => name),
	);
	const readings = await inStatedWindow(
		chat,
		job.model,
		async (model) => await read(context, model, candidates, decoys),
	);
	if (readings instanceof Failure) {
		if (readings.code === 'CANCELLED' || readings.category === 'internal') throw readings;
		// If the trigger will run the call again after an outage, failing is better than holding every
		// value for the rep.
		if (job.runsAgain && passingFaultOf(readings)?.cause === 'service') throw readings;
		log.warnings.add(
			`The second reading failed, so its values are held for review. ${readings.message}`,
		);
		return candidates.map((each) => applySecondReading(each, [], conversation, false));
	}
	const byName = Map.groupBy(readings, ({ name }) => name);
	const onDecoys = decoys.flatMap(({ name }) => byName.get(name) ?? []);
	const isTrusted = onDecoys.every(({ isRight }) => isRight === false);
	if (!isTrusted) {
		log.warnings.add(
			`${job.model.name} did not reject a wrong value that was put in as a test, so it is too weak to lift the rules' doubts. Values in doubt are held. Choose a stronger model to have more written, and fewer to review.`,
		);
	}
	return candidates.map((each) =>
		applySecondReading(each, byName.get(each.name) ?? [], conversation, isTrusted),
	);
}
