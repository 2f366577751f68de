import { DateTime } from 'luxon';
import { readTranscript } from '../../nodes/shared/transcript/readTranscript';
import { Conversation } from '../../nodes/TranscriptFieldExtractor/evidence/Conversation';
import { checkFieldAnswer } from '../../nodes/TranscriptFieldExtractor/evidence/checkFieldAnswer';
import type { ExtractionJob } from '../../nodes/TranscriptFieldExtractor/ExtractionJob';
import { readField } from '../../nodes/TranscriptFieldExtractor/readFields';
import { layOutTranscript } from '../../nodes/TranscriptFieldExtractor/Transcript';

/** The call is on a Wednesday, four days before the clocks go forward in New York. */
export const CALL_TIME = DateTime.fromISO('2027-03-10T10:00', { zone: 'America/New_York' });

const OUTCOMES = { accepted: 'written', held: 'held', rejected: 'refused' } as const;
export type Outcome = (typeof OUTCOMES)[keyof typeof OUTCOMES] | 'none';

/**
 * The checker runs only the rules on one call, for tables that are too long to send through n8n's
 * engine.
 */
export async function checkerOf(transcript: unknown, settings: Partial<ExtractionJob> = {}) {
	const given = {
		callTime: CALL_TIME,
		ourSide: 'Sam',
		instructions: '',
		currentValues: new Map(),
		background: [],
		theirNames: [],
		...settings,
	};
	const conversation = await Conversation.of(
		layOutTranscript(await readTranscript(transcript)),
		given.ourSide,
	);
	return async (described: object, value: unknown, quotes: string[]) => {
		const field = readField({ name: 'Value', ...described }, 0);
		const job = { fields: [field], ...given } as ExtractionJob;
		const verdict = await checkFieldAnswer(
			field,
			{ quotes, value },
			{ job, conversation, from: 0 },
		);
		const outcome: Outcome = verdict ? OUTCOMES[verdict.outcome] : 'none';
		return { outcome, verdict, reason: verdict && 'reason' in verdict ? verdict.reason : '' };
	};
}
