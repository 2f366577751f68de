import { isDeepStrictEqual } from 'node:util';
import { uploadOf } from '../../../../shared/n8n/uploadOf';
import { clearMetadataCache } from '../../../../shared/salesforce/describe';
import type { RecordValues } from '../../../../shared/upsert/prepare/readValues';
import { writeItems, type InputGroup } from '../../writeItems';
import { describeTarget } from '../../../../shared/upsert/people/describeTarget';
import { isPerson } from '../../../../shared/upsert/people/personObjects';
import type { WritePolicy } from '../../../../shared/upsert/WritePolicy';
import { groupBySettings, mapItems, withLookups } from '../../items';
import type { OperationContext } from '../../UpsertOperation';
import { findMembership, joinCampaign } from './campaigns';
import { isListRow, readInput } from './readInput';
import { readSource } from './readSource';
import { requestBuilder } from './requestBuilder';
import { settingsReader } from './UpsertSettings';

/** Reading is a function of its own, so that a large load does not hold its input while it writes. */
async function readGroups({
	run,
	batch,
	parameters,
	version,
	outputs,
}: OperationContext): Promise<InputGroup[]> {
	const [node, now] = [batch.context.getNode(), Date.now()];
	const hasSource = Object.keys(Object(node.parameters.source)).length > 0;
	const settingsOf = settingsReader(parameters, {
		timeZone: batch.context.getTimezone(),
		hasBulkApi: version.hasBulkApi,
		hasSource,
		upload: uploadOf(batch.context),
	});
	const items = await mapItems(
		batch,
		batch.pending.map((index) => ({ index })),
		({ index }) => {
			const settings = settingsOf(index, isListRow(batch.json(index)));
			return { index, settings };
		},
	);
	const canHold = outputs.includes('Needs Approval');
	const kinds = await groupBySettings(batch, items, async (settings) => {
		// A column without a field is no error, so nothing would show that the description is stale.
		if (settings.isListRow && version.accountsForLists)
			clearMetadataCache(run.salesforce, settings.object);
		const sobject = await describeTarget(run.salesforce, settings.object);
		const policy: WritePolicy = {
			...settings,
			sobject,
			keepsEveryOptOut: version.keepsEveryOptOut,
			searchContactsAndLeads: settings.searchContactsAndLeads && isPerson(sobject),
		};
		const builder = requestBuilder(sobject, settings, version, canHold);
		return { policy, builder, membership: await findMembership(run.salesforce, sobject, settings) };
	});
	const groups: InputGroup[] = [];
	for (const [{ policy, builder, membership }, alike] of kinds) {
		const read = await mapItems(batch, alike, ({ index, settings }) => ({
			index,
			values: builder.read(readInput(batch, parameters, index, settings.object)),
		}));
		const resolved = await withLookups({ run, batch }, policy.sobject, read, ({ values }) => [
			values.record,
			values.extra,
			values.defaults,
		]);
		const namesColumns = version.accountsForLists && alike[0].settings.isListRow;
		let columns: RecordValues['columns'] | undefined;
		groups.push({
			policy,
			afterwards: membership && (async (group) => await joinCampaign(run, group, membership)),
			items: await mapItems(batch, resolved, ({ index, values }) => {
				const request = builder.build(values);
				if (hasSource) request.source = readSource(parameters, index, policy.coercion, now);
				// Rows share one object where they can, which keeps a large execution small.
				if (namesColumns && !isDeepStrictEqual(columns, values.record.columns))
					columns = values.record.columns;
				return { index, request, columns };
			}),
		});
	}
	return groups;
}

export async function execute(context: OperationContext): Promise<void> {
	await writeItems(context.run, context.batch, await readGroups(context));
}
