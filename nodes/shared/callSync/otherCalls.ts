import type { JournalEntry } from '../contracts/journalEntry';
import type { StoredRecord } from '../salesforce/query';
import { textOf } from '../values';
import type { CallJournal } from './journal/CallJournal';
import { isSameCall, startOf } from './journal/entries';
import { entryOfRelease2 } from './journal/release2';
import { isCallKey } from './task/taskKeys';

export interface OtherCalls {
	/** `noted` has the calls that are in the journal. */
	noted: JournalEntry[];
	/**
	 * `ofRelease2` has the calls that were read from Tasks of release 2.0, and are not in the
	 * journal.
	 */
	ofRelease2: JournalEntry[];
	/**
	 * `hasUnknownCall` is set if our user has logged another call since this one began, and the journal
	 * does not know what that call changed.
	 */
	hasUnknownCall: boolean;
}

/**
 * `entries` and `tasks` must be all the journal entries and call Tasks of the record. The call of
 * `entry` is left out of the result.
 */
export async function otherCallsOf(
	journal: CallJournal,
	entry: JournalEntry,
	recordId: string,
	{ entries, tasks, ourId }: { entries: JournalEntry[]; tasks: StoredRecord[]; ourId?: string },
): Promise<OtherCalls> {
	const noted = entries.filter(({ call }) => !isSameCall(call, entry.call));
	const others: OtherCalls = { noted, ofRelease2: [], hasUnknownCall: false };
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
			others.hasUnknownCall ||=
				task.CreatedById === ourId && Date.parse(textOf(task.CreatedDate)) > startOf(entry);
	}
	return others;
}
