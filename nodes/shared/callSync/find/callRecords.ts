import type { CallRecord, FindResult } from '../../contracts/findResult';
import type { FieldValues } from '../../fields/Field';
import { isListByType } from '../../fields/listEntries';
import { nameOrGuess } from '../../recorders/speakers';
import { callFields } from '../../salesforce/callFields';
import { isIdOf } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import type { SObject } from '../../salesforce/SObject';
import {
	belongsToAccount,
	CUSTOMER_OBJECT,
	NEW_PERSON_OBJECT,
} from '../../upsert/people/personObjects';
import { textOf, unique } from '../../values';
import { isReviewKey } from '../task/taskKeys';
import { ROLE_OBJECT } from '../people/roles';
import type { Findings } from './findResult';
import { isAtCompany } from './matchMeeting';

/** Each further person adds a dozen questions to the model's request. */
const MAX_PEOPLE = 6;
const MAX_LIST_COLUMNS = 50;
const MAX_DEALS = 10;
const MAX_OPEN_TASKS = 20;

/**
 * Find runs before the Field Describer, so it cannot know the user's fields. It reads the fields
 * that the Describer picks by default, and the list fields.
 */
export function contextColumns(sobject: SObject): string[] {
	const lists = sobject.fields.filter(
		(field) => field.updateable && !field.encrypted && isListByType(field),
	);
	return unique([
		...callFields(sobject).chosen.map(({ field }) => field.name),
		...lists.slice(0, MAX_LIST_COLUMNS).map(({ name }) => name),
		...(sobject.name === 'Opportunity' ? ['StageName'] : []),
	]);
}

function recordOf(key: string, sobject: SObject | string, stored: FieldValues = {}): CallRecord {
	const names = typeof sobject === 'string' ? [] : contextColumns(sobject);
	return {
		key,
		object: typeof sobject === 'string' ? sobject : sobject.name,
		id: textOf(stored.Id) || null,
		name: textOf(stored.Name),
		recordTypeId: textOf(stored.RecordTypeId) || null,
		values: Object.fromEntries(
			names.flatMap((name) => (stored[name] === undefined ? [] : [[name, stored[name]]])),
		),
	};
}

/**
 * An attendee who is not in Salesforce is listed only if they can become a Contact of the Account,
 * or the call's new Lead.
 */
function peopleOf(
	findings: Findings,
	mainId: string | undefined,
	needsLead: boolean,
): CallRecord[] {
	const people = findings.people.flatMap(({ attendee, match, failure }): CallRecord[] => {
		const name = attendee ? nameOrGuess(attendee) : '';
		if (match) {
			const record = recordOf('', match.entry.sobject, match.entry.stored);
			return [{ ...record, name: record.name || name }];
		}
		const isColleague = attendee && !failure && !needsLead && isAtCompany(findings, attendee);
		return isColleague ? [{ ...recordOf('', CUSTOMER_OBJECT), name, email: attendee.email }] : [];
	});
	const [caller] = findings.meeting.attendees;
	const lead = needsLead ? [{ ...recordOf('', NEW_PERSON_OBJECT), name: caller?.name ?? '' }] : [];
	const counts = new Map<string, number>();
	return [
		...lead,
		...people.toSorted((one, other) => Number(other.id === mainId) - Number(one.id === mainId)),
	]
		.filter(({ id }, at, all) => !id || all.findIndex((other) => other.id === id) === at)
		.slice(0, MAX_PEOPLE)
		.map((record) => {
			const count = (counts.get(record.object) ?? 0) + 1;
			counts.set(record.object, count);
			return { ...record, key: record.object + (count > 1 ? count : '') };
		});
}

export interface ContextSources {
	deal?: SObject;
	account?: SObject;
	accounts: StoredRecord[];
	tasks: StoredRecord[];
}

/**
 * The open Tasks are the earlier action items. They leave out Tasks on the customer's other deals,
 * and Tasks that ask for a review.
 */
function openTasksOf(
	{ best }: Findings,
	records: CallRecord[],
	tasks: StoredRecord[],
): FindResult['openTasks'] {
	const ids = [...records.map(({ id }) => id), ...best.map(({ Id }) => Id)].filter(Boolean);
	return tasks
		.filter(({ CallObject }) => !isReviewKey(textOf(CallObject)))
		.filter(({ WhoId, WhatId }) =>
			(isIdOf('Opportunity', textOf(WhatId)) ? [WhatId] : [WhoId, WhatId]).some((id) =>
				ids.includes(textOf(id)),
			),
		)
		.slice(0, MAX_OPEN_TASKS)
		.reverse()
		.map(({ Id, Subject, ActivityDate }) => ({
			id: Id,
			subject: textOf(Subject),
			dueDate: textOf(ActivityDate) || null,
		}));
}

/**
 * The result lists the records that the call can update, with the main one first, and the deals
 * that the call can be about.
 */
export function callRecordsOf(
	findings: Findings,
	found: Pick<FindResult, 'id' | 'account' | 'case'>,
	sources: ContextSources,
): Pick<FindResult, 'records' | 'deals' | 'openTasks'> {
	const { best, candidateDeals, isNamed, doubtOf } = findings;
	const hasDeal = best.length > 0;
	const people = peopleOf(findings, found.id ?? undefined, !hasDeal && !found.id && !found.case);
	const stored = sources.accounts.find(({ Id }) => Id === found.account?.Id);
	const account = stored && sources.account ? [recordOf('Account', sources.account, stored)] : [];
	const deal = sources.deal ?? 'Opportunity';
	const roles = people
		.filter(({ object }) => hasDeal && belongsToAccount({ name: object }))
		.map(({ key, name }) => ({ ...recordOf(`${key}Role`, ROLE_OBJECT), name, person: key }));
	const records = hasDeal
		? [
				recordOf('Opportunity', deal, best.length === 1 ? best[0] : undefined),
				...account,
				...people,
				...roles,
			]
		: [...people, ...account];
	return {
		records,
		deals: unique([...best, ...(isNamed ? [] : candidateDeals)])
			.slice(0, MAX_DEALS)
			.map((each) => ({
				...recordOf('Opportunity', deal, each),
				openedOn: textOf(each.CreatedDate).slice(0, 10),
				isClosed: each.IsClosed === true,
				isBest: best.includes(each),
				isNamed,
				doubt: doubtOf(each),
			})),
		openTasks: openTasksOf(findings, records, sources.tasks),
	};
}
