import { toFailure } from '../shared/Failure';
import { checkAnswers, type Findings } from './evidence/checkAnswers';
import type { Job } from './Job';
import { ask } from './model/ask';
import type { Chat } from './model/Chat';
import { emptyTally, type Usage } from './model/Tally';
import { layOut } from './transcript/layOut';

export interface Extraction extends Findings {
	usage: Usage;
	warnings?: string[];
	/** The text that the quotes' offsets point into. */
	transcript?: string;
}

/** The whole job for one call: ask the model, then keep only what the transcript backs. */
export async function extract(job: Job, chat: Chat): Promise<Extraction> {
	const transcript = layOut(job.turns);
	const tally = emptyTally();
	let findings: Findings = { fields: {}, evidence: {}, rejected: [] };
	if (job.turns.length > 0) {
		const answers = await ask(chat, { ...job, transcript: transcript.text }, tally).catch(
			(error: unknown) => {
				// A failed item may have been paid for too.
				const failure = toFailure(error);
				failure.extra.usage = { ...tally.usage };
				throw failure;
			},
		);
		findings = checkAnswers(answers, transcript, job);
	}
	return {
		...findings,
		usage: tally.usage,
		...(tally.warnings.size > 0 && { warnings: [...tally.warnings] }),
		...(job.includeTranscript && { transcript: transcript.text }),
	};
}
