import { BOOLEAN, objectWith, type TypeOf } from './types';

/** A trigger that runs failed calls again by itself adds this to an item as `inbox`. */
export const INBOX_NOTE = objectWith({
	runsAgain: BOOLEAN,
	/** The model has been away for long, so this run only logs the call, and a later one reads it. */
	onlyLogs: BOOLEAN,
});

export type InboxNote = TypeOf<typeof INBOX_NOTE>;
