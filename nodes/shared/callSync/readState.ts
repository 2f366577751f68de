import { Failure } from '../Failure';
import { queryEach, queryEachVisible, type StoredRecord } from '../salesforce/query';
import type { Salesforce } from '../salesforce/Salesforce';
import type { SObject } from '../salesforce/SObject';
import { dateTimeLiteral, quoted } from '../salesforce/soql';
import { columnsFor } from '../upsert/match/columns';
import { isRecent, RECENT_MS } from '../upsert/match/scopes';
import { convertedTo } from '../upsert/people/convertedLeads';
import { isPerson } from '../upsert/people/personObjects';
import type { UpsertRequest } from '../upsert/UpsertRequest';
import { CAN_OWN } from './people/users';

/** Only this many history rows are read, because older changes have been overtaken many times. */
const MAX_ROWS = 200;
const TASK_COLUMNS =
	'CallObject WhoId WhatId AccountId Subject Description ActivityDate CallType CallDurationInSeconds OwnerId Status IsClosed CreatedById CreatedDate LastModifiedById LastModifiedDate'.split(
		' ',
	);
const RECORD_COLUMNS = [
	'Name',
	'OwnerId',
	'IsClosed',
	'CreatedDate',
	'LastModifiedDate',
	'LastModifiedById',
];

export interface Target {
	sobject: SObject;
	id: string;
}

export interface RecordState {
	record: StoredRecord;
	/** The record's owner is set only if it is a user who can own a Task. */
	owner?: StoredRecord;
	/** These rows are the history of the fields that an admin tracks, newest first. */
	fieldHistory: StoredRecord[];
	/** Every org keeps this history of a deal's amount and close date. The newest row is first. */
	dealHistory: StoredRecord[];
}

/** The state is what the org holds of a call and its record. */
export interface CallState {
	/** The list has the call's own Tasks and those of other calls on the record, oldest first. */
	tasks: StoredRecord[];
	/** This is unset if the call has no record, or if that was deleted or converted. */
	target?: RecordState;
}

/** A call's own Tasks are known by their IDs, or else by their Call Object Identifiers. */
export interface OwnTasks {
	/** The request for the call's Task says where the Task can be. */
	request: UpsertRequest;
	keys: string[];
	ids: string[];
}

function selectTasks(sobject: SObject, condition: string): string {
	return `SELECT ${columnsFor(sobject, TASK_COLUMNS, []).join(',')} FROM Task WHERE (${condition}) AND IsDeleted = false ORDER BY CreatedDate,Id`;
}

function tasksStatement(
	{ request: { sobject, scope }, keys, ids }: OwnTasks,
	target?: Target,
): string {
	const isOwn = `CallObject IN (${keys.map(quoted).join(',')})`;
	const { related, createdAfter = 0 } = scope ?? {};
	// The call ID has no index, so each condition has a part that does.
	const conditions = [
		ids.length > 0 && `Id IN (${ids.map(quoted).join(',')})`,
		target &&
			`${isPerson(target.sobject) ? 'WhoId' : 'WhatId'} = ${quoted(target.id)} AND CallObject != null`,
		related && `${related.field.name} = ${quoted(String(related.value))} AND ${isOwn}`,
		(isRecent({ keys: [], scope }) || (!related && ids.length === 0)) &&
			`CreatedDate >= ${dateTimeLiteral(createdAfter)} AND ${isOwn}`,
	].filter(Boolean);
	return selectTasks(sobject, conditions.map((each) => `(${each})`).join(' OR '));
}

/** The call ID has no index, so all Tasks are searched only if the recent ones lack it. */
export async function findTasks(
	salesforce: Salesforce,
	sobject: SObject,
	key: string,
): Promise<StoredRecord[]> {
	const search = async (more: string): Promise<StoredRecord[]> => {
		const soql = selectTasks(sobject, `CallObject = ${quoted(key)}${more}`);
		const [tasks] = await queryEach(salesforce, [soql], { archived: true });
		return tasks.filter(({ CallObject }) => CallObject === key);
	};
	const recent = await search(` AND CreatedDate >= ${dateTimeLiteral(Date.now() - RECENT_MS)}`);
	return recent.length > 0 ? recent : await search('');
}

function recordStatements({ sobject, id }: Target, names: string[]): string[] {
	const { name } = sobject;
	const [isIt, newest] = [
		`${name}Id = ${quoted(id)}`,
		`ORDER BY CreatedDate DESC LIMIT ${MAX_ROWS}`,
	];
	const isDeal = name === 'Opportunity';
	return [
		`SELECT ${columnsFor(sobject, [...RECORD_COLUMNS, ...names], []).join(',')} FROM ${name} WHERE Id = ${quoted(id)} AND IsDeleted = false`,
		`SELECT Id,Email FROM User WHERE ${CAN_OWN} AND Id IN (SELECT OwnerId FROM ${name} WHERE Id = ${quoted(id)})`,
		`SELECT Field,CreatedById,CreatedDate FROM ${name}${isDeal ? 'Field' : ''}History WHERE ${isIt} ${newest}`,
		...(isDeal
			? [
					`SELECT Amount,CloseDate,CreatedById,CreatedDate FROM OpportunityHistory WHERE ${isIt} ${newest}`,
				]
			: []),
	];
}

/** The state is read in one API call. `names` are the record's fields to read. */
export async function readState(
	salesforce: Salesforce,
	own: OwnTasks,
	target?: Target,
	names: string[] = [],
): Promise<CallState> {
	const statements = [
		tasksStatement(own, target),
		...(target ? recordStatements(target, names) : []),
	];
	const [tasks, records, owners, fieldHistory = [], dealHistory = []] = await queryEachVisible(
		salesforce,
		statements,
		{ archived: true },
	);
	if (!tasks || (target && !records)) {
		throw new Failure(
			'auth',
			'NO_PERMISSION',
			`This user can no longer read ${tasks ? target?.sobject.name : 'Task'} or one of its fields. Give it access, and run the call again.`,
		);
	}
	const record = records?.[0];
	if (!target || !record || convertedTo(target.sobject, record) !== undefined) return { tasks };
	return { tasks, target: { record, owner: owners?.[0], fieldHistory, dealHistory } };
}
