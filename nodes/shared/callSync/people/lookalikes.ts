import type { FieldValues } from '../../fields/Field';
import { samePhone } from '../../fields/phone';
import { isFittingName } from '../../recorders/speakers';
import { queryEachVisible, queryVisibleRecords, type StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { quoted } from '../../salesforce/soql';
import { columnsFor } from '../../upsert/match/columns';
import { findRecords } from '../../upsert/match/findRecords';
import { RecordSet } from '../../upsert/match/RecordSet';
import { NOT_PROVIDED } from '../../upsert/people/callers';
import { convertedTo } from '../../upsert/people/convertedLeads';
import { belongsToAccount, isLeadId } from '../../upsert/people/personObjects';
import { dig, textOf, unique } from '../../values';
import type { Person } from '../CallInput';
import { keysFor, visiblePeople } from '../find/people';
import type { Target } from '../readState';

const MAX_NAMESAKES = 200;
const PHONES = ['Phone', 'MobilePhone'];

function companyColumn(sobject: SObject): string[] {
	if (!belongsToAccount(sobject))
		return columnsFor(sobject, ['Company'], []).filter((name) => name === 'Company');
	return fieldOf(sobject, 'AccountId') ? ['Account.Name'] : [];
}

/**
 * A lookalike is a person who has the name and the company that a caller from an unknown number
 * gave. A Contact is preferred to a Lead.
 */
export async function findLookalike(
	salesforce: Salesforce,
	caller: Person,
	company: string,
): Promise<string | undefined> {
	if (!company || !caller.name.trim().includes(' ')) return undefined;
	const people = await visiblePeople(salesforce);
	const statements = people.map((sobject) => {
		const columns = [...columnsFor(sobject, PHONES, []), ...companyColumn(sobject)];
		return `SELECT ${columns.join(',')} FROM ${sobject.name} WHERE Name = ${quoted(caller.name)} LIMIT ${MAX_NAMESAKES}`;
	});
	const found = (await queryEachVisible(salesforce, statements))
		.flatMap((records = [], at) =>
			records.filter((each) => convertedTo(people[at], each) === undefined),
		)
		.filter((each) => isFittingName(textOf(each.Company ?? dig(each, 'Account', 'Name')), company))
		.sort((one, other) => Number(isLeadId(one.Id)) - Number(isLeadId(other.Id)));
	// Another call may have just created a record with the caller's number or address. That record is
	// a sure match, which the upsert will find by itself.
	const isProven = (each: StoredRecord): boolean =>
		(caller.email !== '' && textOf(each.Email).toLowerCase() === caller.email.toLowerCase()) ||
		(caller.phone !== '' && PHONES.some((name) => samePhone(caller.phone, textOf(each[name]))));
	return found.some(isProven) ? undefined : found[0]?.Id;
}

/** A Contact's deals are the open deals of their Account. */
export async function dealsOf(
	salesforce: Salesforce,
	contactId: string,
): Promise<Array<{ id: string; name: string }>> {
	const soql = `SELECT Id,Name FROM Opportunity WHERE IsClosed = false AND AccountId IN (SELECT AccountId FROM Contact WHERE Id = ${quoted(contactId)}) LIMIT 10`;
	return (await queryVisibleRecords(salesforce, [soql])).map(({ Id, Name }) => ({
		id: Id,
		name: textOf(Name),
	}));
}

/**
 * Another record is the same person if it has the same email address, or the same phone number and
 * last name. A number alone is not enough, because colleagues can share one.
 */
export async function otherRecordsOf(
	salesforce: Salesforce,
	{ sobject, id }: Target,
): Promise<Target[]> {
	const names = ['LastName', ...PHONES];
	const soql = `SELECT ${columnsFor(sobject, names, []).join(',')} FROM ${sobject.name} WHERE Id = ${quoted(id)}`;
	const [own] = await queryVisibleRecords(salesforce, [soql]);
	if (!own) return [];
	const [searched] = await visiblePeople(salesforce);
	const keys = PHONES.flatMap((name) =>
		keysFor(searched, { email: textOf(own.Email), phone: textOf(own[name]) }),
	);
	const found = await findRecords(salesforce, {
		sobject: searched,
		requests: keys.map((key) => ({ keys: [key] })),
		names,
		bothPeople: true,
		onlyVisible: true,
	});
	const set = new RecordSet(found);
	const isSamePerson = (stored: FieldValues): boolean =>
		[own.LastName, stored.LastName].includes(NOT_PROVIDED) ||
		isFittingName(textOf(stored.LastName), textOf(own.LastName));
	return unique(
		keys.flatMap((key) =>
			set
				.withKey(key)
				.filter(({ stored }) => key[0].field.type === 'email' || isSamePerson(stored)),
		),
	)
		.filter((each) => each.id !== id && convertedTo(each.sobject, each.stored) === undefined)
		.map((each) => ({ sobject: each.sobject, id: textOf(each.id) }));
}
