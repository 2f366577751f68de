import type { JournalEntry } from '../../contracts/journalEntry';
import { objectOfId } from '../../salesforce/ids';
import { queryVisibleRecords } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { columnsFor } from '../../upsert/match/columns';
import { isOptOut } from '../../upsert/people/consent';
import { convertedTo } from '../../upsert/people/convertedLeads';
import { describeTarget } from '../../upsert/people/describeTarget';
import { isLeadId, NEW_PERSON_OBJECT } from '../../upsert/people/personObjects';
import { textOf, unique } from '../../values';
import { isRejected } from '../decide/openValues';
import { because } from '../decide/reasons';
import { noteRecord } from '../journal/entries';
import { otherRecordsOf } from '../people/lookalikes';
import { valuesToDecide } from './questions';
import { keyOf, versionOf, type ValueChoice } from './ValueChoice';

/** If a Lead has been converted since its values were held, those values go to its Contact. */
export async function followConvertedLeads(
	salesforce: Salesforce,
	entry: JournalEntry,
): Promise<void> {
	const held = valuesToDecide(entry).filter(({ recordId }) => isLeadId(textOf(recordId)));
	if (held.length === 0) return;
	const sobject = await describeTarget(salesforce, NEW_PERSON_OBJECT);
	const ids = unique(held.map(({ recordId }) => quoted(textOf(recordId))));
	const statements = selectWhereIn(sobject.name, columnsFor(sobject, [], []), 'Id', ids);
	for (const lead of await queryVisibleRecords(salesforce, statements)) {
		const id = convertedTo(sobject, lead);
		if (!id) continue;
		const object = objectOfId(id);
		noteRecord(entry, { object, id });
		for (const each of held)
			if (each.recordId === lead.Id) Object.assign(each, { object, recordId: id });
	}
}

/**
 * An opt-out that the rep accepts applies to every record of that person. Each other record gets a
 * held proposal, and the result has the choices that accept those.
 */
export async function spreadAcceptedOptOuts(
	salesforce: Salesforce,
	entry: JournalEntry,
	choices: ValueChoice[],
): Promise<ValueChoice[]> {
	const accepted = entry.proposals.filter(
		(each) =>
			isOptOut(each.field) &&
			!isRejected(each) &&
			entry.state !== 'undone' &&
			entry.question?.about !== 'person' &&
			choices.some(({ key, action }) => key === keyOf(each) && action === 'accept'),
	);
	const more: ValueChoice[] = [];
	for (const { object, recordId, field, quotes } of accepted) {
		const person = { sobject: await describeTarget(salesforce, object), id: textOf(recordId) };
		for (const { sobject, id } of await otherRecordsOf(salesforce, person)) {
			const known = entry.proposals.find((each) => each.recordId === id && each.field === field);
			const proposal = known ?? {
				...{ id: `${id}.${field}`, object: sobject.name, recordId: id, field, quotes },
				...{
					value: true,
					from: false,
					to: true,
					status: 'held' as const,
					...because('samePerson'),
				},
			};
			if (!known) entry.proposals.push(proposal);
			noteRecord(entry, { object: sobject.name, id });
			more.push({
				key: keyOf(proposal),
				action: 'accept',
				version: versionOf(proposal),
				typed: '',
			});
		}
	}
	return more;
}
