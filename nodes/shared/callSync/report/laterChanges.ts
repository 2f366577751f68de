import type { Proposal } from '../../contracts/journalEntry';
import type { Field, FieldValue } from '../../fields/Field';
import { entriesOf } from '../../fields/listEntries';
import { describeIfVisible } from '../../salesforce/describe';
import { queryVisibleRecords } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { columnsFor } from '../../upsert/match/columns';
import { unique } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { hasEntry } from '../decide/listEdits';
import { hasProposedValue } from '../decide/settle';
import type { CallJournal } from '../journal/CallJournal';

export interface WrittenValue {
	proposal: Proposal;
	/** The rep has taken the value back on the review page. */
	isTakenBack: boolean;
}

/**
 * A later call replaced the value if the value was still in the field when that call wrote it. Any
 * other change counts as a person's.
 */
function isReplacedByCall(
	field: Field,
	stored: FieldValue,
	proposal: Proposal,
	all: Proposal[],
): boolean {
	const later = all
		.filter((each) => each.recordId === proposal.recordId && each.field === field.name)
		.filter(({ status, at = 0 }) => status === 'written' && at > (proposal.at ?? 0))
		.sort((one, other) => (one.at ?? 0) - (other.at ?? 0));
	if (later.length === 0) return false;
	if (proposal.added === undefined) return hasProposedValue(field, later[0].from ?? null, proposal);
	return entriesOf(field, proposal.added).every(
		(line) =>
			hasEntry(field, stored, line) ||
			later.some(({ entry }) => entry && hasEntry(field, entry, line)),
	);
}

/**
 * The result says for each value whether a person has changed it since. A value whose record or
 * field cannot be read is left out.
 */
export async function findLaterChanges(
	salesforce: Salesforce,
	journal: CallJournal,
	values: WrittenValue[],
): Promise<Map<WrittenValue, boolean>> {
	const sobjects = new Map<string, SObject>();
	const statements: string[] = [];
	for (const [object, alike] of Map.groupBy(values, ({ proposal }) => proposal.object)) {
		const sobject = await describeIfVisible(salesforce, object);
		if (!sobject) continue;
		sobjects.set(object, sobject);
		const columns = columnsFor(
			sobject,
			alike.map(({ proposal }) => proposal.field),
			[],
		);
		const ids = unique(alike.flatMap(({ proposal }) => proposal.recordId ?? []));
		statements.push(...selectWhereIn(object, columns, 'Id', ids.map(quoted)));
	}
	const byRecord = Map.groupBy(values, ({ proposal }) => proposal.recordId);
	const changes = new Map(values.flatMap((value) => (value.isTakenBack ? [[value, true]] : [])));
	for (const record of await queryVisibleRecords(salesforce, statements)) {
		await yieldToEventLoop();
		let all: Proposal[] | undefined;
		for (const value of byRecord.get(record.Id) ?? []) {
			const { proposal } = value;
			const sobject = sobjects.get(proposal.object);
			const field = sobject && fieldOf(sobject, proposal.field);
			if (!field || value.isTakenBack) continue;
			const stored = record[field.name];
			const stands = hasProposedValue(field, stored, proposal);
			if (!stands)
				all ??= (await journal.withRecords([record.Id])).flatMap(({ proposals }) => proposals);
			changes.set(value, !stands && !isReplacedByCall(field, stored, proposal, all ?? []));
		}
	}
	return changes;
}
