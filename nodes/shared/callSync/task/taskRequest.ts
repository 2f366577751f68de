import { DateTime } from 'luxon';
import { invalid } from '../../Failure';
import { isWritable, type FieldValues } from '../../fields/Field';
import { InvalidValue } from '../../fields/InvalidValue';
import { readDateTime } from '../../fields/readDate';
import { matchingPicklistValues } from '../../fields/readOption';
import { cachedMetadata, describeObject } from '../../salesforce/describe';
import { queryRecords } from '../../salesforce/query';
import { requireField } from '../../salesforce/requireField';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { isBlank, preview, textOf, type JsonObject } from '../../values';
import { onlyIfEmpty } from '../../upsert/fieldRules/onlyIfEmpty';
import { requireKeys } from '../../upsert/prepare/matchRules';
import { readValues } from '../../upsert/prepare/readValues';
import type { SearchScope, UpsertRequest } from '../../upsert/UpsertRequest';
import type { WritePolicy } from '../../upsert/WritePolicy';

const USUAL_CLOSED_STATUS = 'Completed';
const NEEDED_FIELDS = ['WhoId', 'WhatId', 'Description'];
const MAX_ID_LENGTH = 255;
/**
 * A call's Task is searched for from this long before the call, because an earlier delivery of the
 * call may have given another start time.
 */
const CLOCK_SLACK_MS = 30 * 24 * 60 * 60_000;

interface LoggedCall {
	call: JsonObject;
	/** `isDated` is false if the call has no date of its own, and today's is used instead. */
	isDated: boolean;
}

async function closedStatusOf(salesforce: Salesforce, sobject: SObject): Promise<string> {
	const [usual] = matchingPicklistValues(requireField(sobject, 'Status'), USUAL_CLOSED_STATUS);
	if (usual) return usual;
	const soql = 'SELECT ApiName FROM TaskStatus WHERE IsClosed = true ORDER BY SortOrder';
	const closed = await cachedMetadata(
		salesforce,
		'Task',
		'closed',
		async () => await queryRecords(salesforce, [soql]),
	);
	return textOf(closed[0]?.ApiName);
}

export interface TaskSetUp {
	policy: WritePolicy;
	/** The status is the org's Status value for a completed Task. */
	status: string;
}

export async function taskSetUp(
	salesforce: Salesforce,
	timeZone: string,
	dryRun: boolean,
): Promise<TaskSetUp> {
	const sobject = await describeObject(salesforce, 'Task');
	// A repeat of the call only fills empty fields, so that it never overwrites what a person has
	// edited.
	const policy: WritePolicy = {
		sobject,
		mode: 'createOrUpdate',
		defaultRule: onlyIfEmpty,
		coercion: { timeZone, truncate: true },
		dryRun,
	};
	return { policy, status: await closedStatusOf(salesforce, sobject) };
}

/** The result is the start as ISO text, or undefined if it is blank. */
export function readStartTime(startedAt: unknown, timeZone: string): string | undefined {
	if (isBlank(startedAt)) return undefined;
	const text = startedAt instanceof Date ? startedAt.toISOString() : String(startedAt).trim();
	const moment = readDateTime(text, { timeZone });
	if (moment instanceof InvalidValue)
		throw invalid('INVALID_VALUE', `Started At: ${preview(text)} ${moment.reason}.`);
	return moment;
}

export function dayOf(startedAt: unknown, timeZone: string): string | null {
	const moment = readStartTime(startedAt, timeZone);
	return (moment ? DateTime.fromISO(moment) : DateTime.now()).setZone(timeZone).toISODate();
}

/**
 * A Task without its links could not be found, and one without its Description would say nothing.
 * So the call fails if the user cannot set one of those.
 */
export function assertCanLog(sobject: SObject, filled: string[]): void {
	const hidden = NEEDED_FIELDS.filter(
		(name) => filled.includes(name) && !fieldOf(sobject, name)?.createable,
	);
	if (hidden.length === 0 || !sobject.createable) return;
	const names = hidden.map((name) => `Task.${name}`).join(' and ');
	throw invalid(
		'NO_PERMISSION',
		`The call cannot be logged, because this user cannot edit ${names}. Give it Edit access there, and replay the item.`,
		hidden,
	);
}

/**
 * CallObject has no index, so the search for a call's Task is narrowed to Tasks that are linked to
 * its person or deal, or were created around or after the call.
 */
function scopeOf(sobject: SObject, values: FieldValues, isDated: boolean): SearchScope {
	const name = ['WhoId', 'WhatId'].find((each) => values[each]);
	const day = isDated ? Date.parse(textOf(values.ActivityDate)) : NaN;
	return {
		related: name ? { field: requireField(sobject, name), value: values[name] } : undefined,
		createdAfter: Number.isNaN(day) ? undefined : Math.min(day, Date.now()) - CLOCK_SLACK_MS,
		hasClones: true,
	};
}

export function taskRequest(
	{ policy: { sobject, coercion }, status: Status }: TaskSetUp,
	{ call, isDated }: LoggedCall,
	extra: FieldValues = {},
): UpsertRequest {
	assertCanLog(
		sobject,
		Object.keys(call).filter((name) => !isBlank(call[name])),
	);
	// An org can hide the date and the direction, and the call is still worth logging without them.
	const { values, skipped } = readValues({ sobject, coercion, ignoreUnknown: true }, call);
	// A call ID is refused and not shortened, because the shortened ID could equal another call's.
	if (textOf(call.CallObject).length > MAX_ID_LENGTH || /[\r\n\t]/.test(textOf(call.CallObject)))
		throw invalid(
			'KEY_TOO_LONG',
			`Call ID must be one line of at most ${MAX_ID_LENGTH} characters.`,
			['CallObject'],
		);
	const scope = scopeOf(sobject, { ...values, ActivityDate: textOf(call.ActivityDate) }, isDated);
	Object.assign(values, extra);
	const subtype = fieldOf(sobject, 'TaskSubtype');
	const defaults = { Status, ...(subtype && isWritable(subtype) && { TaskSubtype: 'Call' }) };
	const asGiven = { CallObject: textOf(call.CallObject) };
	// Salesforce compares text in any letter case, and two IDs that differ in case are two calls.
	const key = { ...requireField(sobject, 'CallObject'), caseSensitive: true };
	const keys = requireKeys(sobject, [[key]], { values, asGiven });
	return { sobject, values, defaults, keys, scope, rules: new Map(), skipped };
}
