import { BOOLEAN, objectWith, type TypeOf } from './types';

/** A trigger that runs failed calls again by itself adds this to an item as `inbox`. */
export const INBOX_NOTE = objectWith({
	runsAgain: BOOLEAN,
	/**
	 * `onlyLogs` is set when the model has been unavailable for a long time. This run then only logs
	 * the call, and a later run extracts its values.
	 */
	onlyLogs: BOOLEAN,
});

export type InboxNote = TypeOf<typeof INBOX_NOTE>;
