import { Failure } from '../Failure';
import {
	QUERIES_PER_COMPOSITE,
	queryEach,
	queryEachVisible,
	type StoredRecord,
} from '../salesforce/query';
import type { Salesforce } from '../salesforce/Salesforce';
import type { SObject } from '../salesforce/SObject';
import { dateTimeLiteral, quoted } from '../salesforce/soql';
import { columnsFor } from '../upsert/match/columns';
import { isRecent, RECENT_MS } from '../upsert/match/scopes';
import { convertedTo } from '../upsert/people/convertedLeads';
import { isPerson } from '../upsert/people/personObjects';
import type { UpsertRequest } from '../upsert/UpsertRequest';
import { ROLE_OBJECT } from './people/roles';

/** Only the newest history rows are read, because older changes have long been overwritten. */
const MAX_ROWS = 200;
const TASK_COLUMNS =
	'CallObject WhoId WhatId AccountId Subject Description ActivityDate CallType CallDurationInSeconds OwnerId Status IsClosed CreatedById CreatedDate LastModifiedById LastModifiedDate'.split(
		' ',
	);
const RECORD_COLUMNS = [
	'Name',
	'OwnerId',
	'IsClosed',
	'StageName',
	'CreatedById',
	'CreatedDate',
	'LastModifiedDate',
	'LastModifiedById',
];

export interface Target {
	sobject: SObject;
	id: string;
}

export interface RecordState {
	sobject: SObject;
	record: StoredRecord;
	/**
	 * The field history covers only the fields that an admin has chosen to track. The newest row is
	 * first.
	 */
	fieldHistory: StoredRecord[];
	/**
	 * The deal history has a deal's Amount and Close Date, and exists in every org. The newest row is
	 * first.
	 */
	dealHistory: StoredRecord[];
}

/** The state of a call is what Salesforce holds of its Tasks and its records. */
export interface CallState {
	/** The list has the call's own Tasks and those of other calls on the record, oldest first. */
	tasks: StoredRecord[];
	/** A record that was deleted or converted is missing from the list. */
	records: RecordState[];
}

/** A call's own Tasks are known by their IDs, or else by their Call Object Identifiers. */
export interface OwnTasks {
	/**
	 * The request that would create the call's Task is used for its search scope, which narrows the
	 * query.
	 */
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
	// CallObject has no index, so each condition also filters on a field that has one.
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

/**
 * CallObject has no index, so the recent Tasks are searched first, and all Tasks only if that finds
 * nothing.
 */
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

function historyStatements({ sobject: { name }, id }: Target): string[] {
	const rest = `WHERE ${name}Id = ${quoted(id)} ORDER BY CreatedDate DESC LIMIT ${MAX_ROWS}`;
	if (name === 'Opportunity')
		return [
			`SELECT Field,CreatedById,CreatedDate FROM OpportunityFieldHistory ${rest}`,
			`SELECT Amount,CloseDate,CreatedById,CreatedDate FROM OpportunityHistory ${rest}`,
		];
	return isPerson({ name })
		? [`SELECT Field,CreatedById,CreatedDate FROM ${name}History ${rest}`]
		: [];
}

export interface StateQuery {
	own: OwnTasks;
	/** The field history and the Tasks of other calls are read only for the main record. */
	main?: Target;
	targets: Array<Target & { columns: string[] }>;
	/** If `roleObject` is given, all contact roles of the main record are read. */
	roleObject?: SObject;
	/**
	 * If the history queries do not fit into the first API call, `needsHistory` says whether they are
	 * worth a second one.
	 */
	needsHistory?(record: StoredRecord): boolean;
}

/**
 * Each object gets one statement. Tasks get none, because the statement for the call's own Tasks
 * reads them too.
 */
function recordStatements({ main, targets, roleObject }: StateQuery): Array<[SObject, string]> {
	const select = (sobject: SObject, names: string[], condition: string): [SObject, string] => [
		sobject,
		`SELECT ${columnsFor(sobject, [...RECORD_COLUMNS, ...names], []).join(',')} FROM ${sobject.name} WHERE ${condition} AND IsDeleted = false`,
	];
	const others = targets.filter(
		({ sobject: { name } }) => name !== 'Task' && !(roleObject && name === ROLE_OBJECT),
	);
	return [
		...[...Map.groupBy(others, ({ sobject }) => sobject.name).values()].map((alike) =>
			select(
				alike[0].sobject,
				alike.flatMap(({ columns }) => columns),
				`Id IN (${alike.map(({ id }) => quoted(id)).join(',')})`,
			),
		),
		...(main && roleObject
			? [
					select(
						roleObject,
						['OpportunityId', 'ContactId', 'Role'],
						`OpportunityId = ${quoted(main.id)}`,
					),
				]
			: []),
	];
}

/** The state is usually read in one API call. */
export async function readState(salesforce: Salesforce, query: StateQuery): Promise<CallState> {
	const { own, main, targets, needsHistory } = query;
	const read = async (statements: string[]): ReturnType<typeof queryEachVisible> =>
		await queryEachVisible(salesforce, statements, { archived: true });
	const taskTargets = targets.filter(({ sobject }) => sobject.name === 'Task');
	const ofRecords = recordStatements(query);
	const history = main ? historyStatements(main) : [];
	const hasRoom = 1 + ofRecords.length + history.length <= QUERIES_PER_COMPOSITE;
	const [tasks, ...answers] = await read([
		tasksStatement({ ...own, ids: [...own.ids, ...taskTargets.map(({ id }) => id)] }, main),
		...ofRecords.map(([, soql]) => soql),
		...(hasRoom ? history : []),
	]);
	const hidden = tasks ? ofRecords.find((_, at) => !answers[at])?.[0].name : 'Task';
	if (!tasks || hidden)
		throw new Failure(
			'auth',
			'NO_PERMISSION',
			`This user can no longer read ${hidden} or one of its fields. Give it access, and run the call again.`,
		);
	const records = [
		...ofRecords.flatMap(([sobject], at) =>
			(answers[at] ?? []).map((record) => ({ sobject, record })),
		),
		...taskTargets.flatMap(({ sobject, id }) =>
			tasks.filter(({ Id }) => Id === id).map((record) => ({ sobject, record })),
		),
	]
		.filter(({ sobject, record }) => convertedTo(sobject, record) === undefined)
		.map((each): RecordState => ({ ...each, fieldHistory: [], dealHistory: [] }));
	const state = records.find(({ record }) => record.Id === main?.id);
	if (state && (hasRoom || needsHistory?.(state.record))) {
		const [fieldHistory = [], dealHistory = []] = hasRoom
			? answers.slice(ofRecords.length)
			: await read(history);
		Object.assign(state, { fieldHistory, dealHistory });
	}
	return { tasks, records };
}
