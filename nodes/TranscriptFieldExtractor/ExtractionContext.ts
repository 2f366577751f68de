import type { AskedField } from '../shared/fields/Field';
import type { Conversation } from './evidence/Conversation';
import type { ExtractionJob } from './ExtractionJob';
import type { Chat } from '../shared/llm/Chat';
import type { PromptContext } from './prompts/fields';
import type { RequestLog } from '../shared/llm/RequestLog';

/** The context is shared by the first and the second reading of one call. */
export interface ExtractionContext {
	job: ExtractionJob;
	conversation: Conversation;
	chat: Chat;
	log: RequestLog;
	concurrency: number;
}

export function promptContextOf(
	{ job, conversation: { ours } }: Pick<ExtractionContext, 'job' | 'conversation'>,
	transcript: string,
	fields: AskedField[],
): PromptContext {
	const ourSide = job.ourSide || [...ours].join(', ');
	return { ...job, transcript, fields, ourSide, areSidesKnown: ours.size > 0 };
}
