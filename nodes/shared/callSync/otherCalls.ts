import type { JournalEntry } from '../contracts/journalEntry';
import type { StoredRecord } from '../salesforce/query';
import { textOf } from '../values';
import type { CallJournal } from './journal/CallJournal';
import { isSameCall, startOf } from './journal/entries';
import { entryOfRelease2 } from './journal/release2';
import { isCallKey } from './task/taskKeys';

export interface OtherCalls {
	/** The journal has these entries. */
	noted: JournalEntry[];
	/** These entries were read from Tasks of release 2.0, and are not in the journal. */
	ofRelease2: JournalEntry[];
	/** This is set if our user has logged a call since this one began, and nobody knows what it changed. */
	hasUnknown: boolean;
}

/** This gives the other calls that have to do with a record. `entries` and `tasks` are all those on that record. */
export async function otherCallsOf(
	journal: CallJournal,
	entry: JournalEntry,
	recordId: string,
	{ entries, tasks, ourId }: { entries: JournalEntry[]; tasks: StoredRecord[]; ourId?: string },
): Promise<OtherCalls> {
	const noted = entries.filter(({ call }) => !isSameCall(call, entry.call));
	const others: OtherCalls = { noted, ofRelease2: [], hasUnknown: false };
	const seen = new Set([entry.task?.key]);
	for (const task of tasks) {
		const key = textOf(task.CallObject);
		if (seen.has(key) || !isCallKey(key) || ![task.WhoId, task.WhatId].includes(recordId)) continue;
		seen.add(key);
		const known =
			noted.find((each) => each.task?.key === key) ?? (await journal.withCallId(key)).at(0);
		if (known && known.rebuiltFrom !== 'task') continue;
		const old = entryOfRelease2(task, journal.orgId, entry.call.timeZone);
		if (old) others.ofRelease2.push(old);
		else
			others.hasUnknown ||=
				task.CreatedById === ourId && Date.parse(textOf(task.CreatedDate)) > startOf(entry);
	}
	return others;
}
