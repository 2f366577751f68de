import { DateTime } from 'luxon';
import { invalid } from '../../shared/Failure';
import { fieldOf, isWritable, type ObjectModel } from '../../shared/fields/Field';
import { readDateTime } from '../../shared/fields/readDate';
import { valuesSpelled } from '../../shared/fields/readOption';
import { requireField } from '../../shared/fields/requireField';
import { Unfit } from '../../shared/fields/Unfit';
import type { Parameters } from '../../shared/n8n/Parameters';
import { cachedMetadata, describeObject } from '../../shared/salesforce/describe';
import { queryAll } from '../../shared/salesforce/query';
import type { Salesforce } from '../../shared/salesforce/Salesforce';
import { isBlank, preview, textOf, type JsonObject } from '../../shared/values';
import { applyGroups } from '../apply/applyGroups';
import type { Policy, Wish } from '../Job';
import { requireKeys } from '../prepare/matchRules';
import { entriesOf } from '../prepare/readInput';
import { readValues } from '../prepare/readValues';
import { byKind, mapItems, type Operation } from './Operation';

const LEAD_PREFIX = '00Q';
const USUAL_CLOSED_STATUS = 'Completed';

async function closedStatusOf(salesforce: Salesforce, model: ObjectModel): Promise<string> {
	const [usual] = valuesSpelled(requireField(model, 'Status'), USUAL_CLOSED_STATUS);
	if (usual) return usual;
	const soql = 'SELECT ApiName FROM TaskStatus WHERE IsClosed = true ORDER BY SortOrder';
	const closed = await cachedMetadata(
		salesforce,
		'Task',
		'closed',
		async () => await queryAll(salesforce, [soql]),
	);
	return textOf(closed[0]?.ApiName);
}

function dayOf(startedAt: unknown, timeZone: string): string | null {
	if (isBlank(startedAt)) return DateTime.now().setZone(timeZone).toISODate();
	const text = startedAt instanceof Date ? startedAt.toISOString() : String(startedAt).trim();
	const moment = readDateTime(text, { timeZone });
	if (moment instanceof Unfit)
		throw invalid('INVALID_VALUE', `Started At: ${preview(text)} ${moment.reason}.`);
	return DateTime.fromISO(moment, { zone: timeZone }).toISODate();
}

function readCall(parameters: Parameters, index: number, timeZone: string): JsonObject {
	const CallObject = parameters.text('callId', index);
	if (!CallObject)
		throw invalid(
			'BLANK_MATCH_KEY',
			'Call ID is empty. Give the ID that the provider has for the call.',
			['CallObject'],
		);
	const WhoId = parameters.text('whoId', index);
	const seconds = parameters.text('durationSeconds', index);
	return {
		CallObject,
		WhoId,
		// Salesforce refuses a Task that has both a Lead and a related record.
		WhatId: WhoId.startsWith(LEAD_PREFIX) ? null : parameters.text('whatId', index),
		Subject: parameters.text('subject', index) || 'Call',
		Description: parameters.text('notes', index),
		ActivityDate: dayOf(parameters.get('startedAt', index), timeZone),
		CallType: parameters.text('direction', index),
		CallDurationInSeconds:
			seconds && Number.isFinite(Number(seconds)) ? Math.round(Number(seconds)) : seconds,
	};
}

function wishOf(
	{ model, coercion }: Policy,
	Status: string,
	call: JsonObject,
	extra: JsonObject,
): Wish {
	// An org can hide the telephony fields, and the call is still worth logging without them.
	const { values, skipped } = readValues({ model, coercion, ignoreUnknown: true }, call);
	Object.assign(values, readValues({ model, coercion }, extra).values);
	const subtype = fieldOf(model, 'TaskSubtype');
	const defaults = { Status, ...(subtype && isWritable(subtype) && { TaskSubtype: 'Call' }) };
	const keys = requireKeys(model, [[requireField(model, 'CallObject')]], values);
	return { model, values, defaults, keys, rules: new Map(), skipped };
}

export const logCall: Operation = async ({ run, batch, parameters }) => {
	const timeZone = batch.context.getTimezone();
	const items = batch.readEach((index) => ({
		index,
		settings: parameters.flag('dryRun', index),
		call: readCall(parameters, index, timeZone),
		extra: entriesOf(parameters, 'taskFields', index),
	}));
	const kinds = await byKind(batch, items, async (dryRun) => {
		const model = await describeObject(run.salesforce, 'Task');
		// A repeat fills gaps and never undoes what a person has edited since.
		const policy: Policy = {
			model,
			mode: 'createOrUpdate',
			defaultRule: 'onlyIfEmpty',
			coercion: { timeZone, truncate: true },
			dryRun,
		};
		return { policy, status: await closedStatusOf(run.salesforce, model) };
	});
	const groups = kinds.map(([{ policy, status }, alike]) => ({
		policy,
		jobs: mapItems(batch, alike, ({ index, call, extra }) => {
			const wish = wishOf(policy, status, call, extra);
			// A shortened id could be another call's too.
			if (wish.values.CallObject !== call.CallObject)
				throw invalid('KEY_TOO_LONG', 'Call ID must be one line of at most 255 characters.', [
					'CallObject',
				]);
			return { index, wish };
		}),
	}));
	await applyGroups(run, batch, groups);
};
