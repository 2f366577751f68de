import type { DateTime } from 'luxon';
import type { AskedField } from '../shared/fields/Field';
import type { ModelSettings } from './model/Chat';
import type { Turn } from '../shared/transcript/Turn';

/** One call and what to find in it. */
export interface Job {
	turns: Turn[];
	fields: AskedField[];
	/** In the time zone that the speakers mean. */
	callTime: DateTime;
	instructions: string;
	model: ModelSettings;
	includeTranscript: boolean;
}
