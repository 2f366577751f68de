import type { FieldValues } from '../../fields/Field';
import { isSameName } from '../../recorders/speakers';
import { describeIfVisible } from '../../salesforce/describe';
import { isIdOf } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import type { SObject } from '../../salesforce/SObject';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { columnsFor } from '../../upsert/match/columns';
import { CUSTOMER_OBJECT } from '../../upsert/people/personObjects';
import { chunked, textOf } from '../../values';
import { contextColumns } from './callRecords';
import { literals, type RelatedKind } from './openDeals';
import type { MatchedMeeting } from './matchMeeting';

/**
 * One customer has few open Tasks. The limit only keeps the query for a whole batch within one page
 * of results.
 */
const MAX_TASKS = 2000;
/** The IDs of this many Accounts leave room in one query for the columns and the names. */
const ACCOUNTS_PER_QUERY = 200;

function unmatchedNames({ people }: MatchedMeeting): string[] {
	return people.flatMap(
		({ attendee, match, failure }) => (!match && !failure && attendee?.name) || [],
	);
}

function tasksStatements(sobject: SObject, matched: MatchedMeeting[]): string[] {
	const columns = columnsFor(
		sobject,
		['Subject', 'ActivityDate', 'WhoId', 'WhatId', 'AccountId', 'CallObject'],
		[],
	);
	const people = literals(
		matched.flatMap(({ candidates }) => candidates.map(({ entry }) => entry.id)),
	);
	const ofCompanies = {
		AccountId: literals(matched.flatMap(({ wanted }) => wanted.accountIds)),
		WhatId: literals(matched.flatMap(({ wanted }) => wanted.dealIds)),
		WhoId: people,
	};
	const conditions = Object.entries(ofCompanies).flatMap(([name, ids]) =>
		ids.length > 0 ? `${name} IN (${ids.join(',')})` : [],
	);
	if (conditions.length === 0) return [];
	return [
		`SELECT ${columns.join(',')} FROM Task WHERE (${conditions.join(' OR ')}) AND IsClosed = false ORDER BY CreatedDate DESC,Id DESC LIMIT ${MAX_TASKS}`,
	];
}

/** `hasContext` adds the Accounts and open Tasks that the model is to see. */
export async function relatedStatements(
	salesforce: Salesforce,
	matched: MatchedMeeting[],
	hasContext: boolean,
): Promise<Record<RelatedKind, string[]>> {
	const select = async (
		object: string,
		key: string,
		values: string[],
		names: (sobject: SObject) => string[],
		rest?: string,
	): Promise<string[]> => {
		const sobject = values.length > 0 && (await describeIfVisible(salesforce, object));
		return sobject
			? selectWhereIn(object, columnsFor(sobject, names(sobject), []), key, values, rest)
			: [];
	};
	const accountIds = literals(matched.flatMap(({ wanted }) => wanted.accountIds));
	const caseIds = matched.flatMap(({ meeting }) => meeting.ids.filter((id) => isIdOf('Case', id)));
	const withName = (sobject: SObject): string[] => [
		'Name',
		...(hasContext ? contextColumns(sobject) : []),
	];
	const namesakes: string[] = [];
	for (const some of chunked(accountIds, ACCOUNTS_PER_QUERY)) {
		const meetings = matched.filter(({ wanted }) =>
			wanted.accountIds.some((id) => some.includes(quoted(id))),
		);
		const names = literals(meetings.flatMap(unmatchedNames));
		const atAccounts = ` AND AccountId IN (${some.join(',')})`;
		namesakes.push(...(await select(CUSTOMER_OBJECT, 'Name', names, withName, atAccounts)));
	}
	const task = hasContext && (await describeIfVisible(salesforce, 'Task'));
	return {
		cases: await select('Case', 'Id', literals(caseIds), () => ['Subject']),
		namesakes,
		accounts: await select('Account', 'Id', hasContext ? accountIds : [], withName),
		tasks: task ? tasksStatements(task, matched) : [],
	};
}

/**
 * An attendee who has the Account's mail domain and the name of exactly one of its Contacts is
 * taken to be that Contact, using a second address.
 */
export function namesakeOf(
	name: string,
	accountIds: string[],
	namesakes: StoredRecord[],
): FieldValues | undefined {
	const fitting = namesakes.filter(
		({ Name, AccountId }) =>
			accountIds.includes(textOf(AccountId)) && isSameName(textOf(Name), name),
	);
	return fitting.length === 1 ? fitting[0] : undefined;
}
