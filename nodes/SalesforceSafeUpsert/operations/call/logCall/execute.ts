import { invalid } from '../../../../shared/Failure';
import type { Parameters } from '../../../../shared/n8n/Parameters';
import { isBlank, type JsonObject } from '../../../../shared/values';
import { writeItems, type InputGroup } from '../../writeItems';
import { dayOf, taskRequest, taskSetUp } from '../../../../shared/callSync/task/taskRequest';
import { canHaveRelatedRecord } from '../../../../shared/upsert/people/personObjects';
import { readValues } from '../../../../shared/upsert/prepare/readValues';
import { fieldValuesOf } from '../../fieldValuesOf';
import { groupBySettings, mapItems, withLookups } from '../../items';
import type { OperationContext } from '../../UpsertOperation';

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
		WhatId: canHaveRelatedRecord(WhoId) ? parameters.text('whatId', index) : null,
		Subject: parameters.text('subject', index) || 'Call',
		Description: parameters.text('notes', index),
		ActivityDate: dayOf(parameters.get('startedAt', index), timeZone),
		CallType: parameters.text('direction', index),
		CallDurationInSeconds:
			seconds && Number.isFinite(Number(seconds)) ? Math.round(Number(seconds)) : seconds,
	};
}

export async function execute({ run, batch, parameters }: OperationContext): Promise<void> {
	const timeZone = batch.context.getTimezone();
	const items = batch.readEach((index) => ({
		index,
		settings: parameters.flag('dryRun', index),
		call: readCall(parameters, index, timeZone),
		isDated: !isBlank(parameters.get('startedAt', index)),
		extra: fieldValuesOf(parameters, 'taskFields', index),
	}));
	const kinds = await groupBySettings(
		batch,
		items,
		async (dryRun) => await taskSetUp(run.salesforce, timeZone, dryRun),
	);
	const groups: InputGroup[] = [];
	for (const [setUp, alike] of kinds) {
		const { policy } = setUp;
		const { sobject, coercion } = policy;
		const read = await mapItems(batch, alike, (item) => ({
			...item,
			extra: readValues({ sobject, coercion }, item.extra),
		}));
		const resolved = await withLookups({ run, batch }, sobject, read, ({ extra }) => [extra]);
		groups.push({
			policy,
			items: await mapItems(batch, resolved, (item) => ({
				index: item.index,
				request: taskRequest(setUp, item, item.extra.values),
			})),
		});
	}
	await writeItems(run, batch, groups);
}
