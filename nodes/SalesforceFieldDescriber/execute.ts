import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { givenFindResult } from '../shared/contracts/readContract';
import { Failure, toFailure } from '../shared/Failure';
import type { Batch } from '../shared/n8n/Batch';
import { isTool } from '../shared/n8n/internals/isTool';
import { Parameters } from '../shared/n8n/Parameters';
import { runBatch } from '../shared/n8n/runBatch';
import { readTimeoutMs } from '../shared/n8n/timeoutOption';
import { describeObject, clearMetadataCache } from '../shared/salesforce/describe';
import { forRecordType, requireRecordType } from '../shared/salesforce/recordTypes';
import { connectSalesforce } from '../shared/n8n/salesforce/connectSalesforce';
import { withFreshMetadata } from '../shared/n8n/salesforce/withFreshMetadata';
import type { Salesforce } from '../shared/salesforce/Salesforce';
import { fieldOf } from '../shared/salesforce/SObject';
import { shareUsage } from '../shared/salesforce/usage';
import { namesOf, objectsOf, textOf } from '../shared/values';
import { describeRecords, recordsToDescribe, type RecordsRequest } from './describeRecords';
import { readFieldTable } from './fieldTable';
import { readMethod } from './readMethod';
import { schemaForCalls, schemaOf, type Guidance } from './schemaOf';
import type { Schema } from '../shared/contracts/schema';
import { versionSettings } from './versions';

interface DescribeRequest {
	object: string;
	names: string[];
	guidance: Guidance[];
	recordType: string;
	foundRecordTypeId: string;
	picksFields: boolean;
	/**
	 * `followsFind` is true if the object is the one that Find found, and so differs from call to
	 * call.
	 */
	followsFind: boolean;
}

function readRequest(
	batch: Batch,
	parameters: Parameters,
	index: number,
): DescribeRequest | RecordsRequest {
	const { picksFields, hasFieldTable } = versionSettings(batch.context.getNode());
	// As a tool, the node ignores `salesforce`, or an agent could choose the object by passing an
	// argument of that name.
	const found = picksFields && !isTool(batch.context) && batch.json(index).salesforce;
	const { target } = givenFindResult(found, ['target']);
	const chosen = parameters.text('object', index);
	const recordType = parameters.text('options.recordType', index);
	if (hasFieldTable)
		return {
			records: recordsToDescribe(found, chosen),
			table: readFieldTable(parameters, index),
			recordType,
			method: readMethod(parameters, index),
		};
	const object = chosen || (target?.object ?? '');
	return {
		object,
		picksFields,
		followsFind: !chosen,
		foundRecordTypeId: object === target?.object ? textOf(target.recordTypeId) : '',
		names: namesOf(parameters.get('fields', index)),
		guidance: objectsOf(parameters.get('guidance.entries', index))
			.map(({ field, text }) => ({ field: textOf(field), text: textOf(text).trim() }))
			.filter(({ field, text }) => field && text),
		recordType,
	};
}

async function describe(
	salesforce: Salesforce,
	request: DescribeRequest | RecordsRequest,
): Promise<Schema> {
	if ('records' in request) return await describeRecords(salesforce, request);
	let sobject = await describeObject(salesforce, request.object);
	const recordType = request.recordType
		? requireRecordType(sobject, request.recordType)
		: sobject.recordTypes.find(({ id }) => id === request.foundRecordTypeId);
	if (recordType) sobject = await forRecordType(salesforce, sobject, recordType.id);
	const applies = (name: string): boolean => !request.followsFind || !!fieldOf(sobject, name);
	const names = request.names.filter(applies);
	const guidance = request.guidance.filter(({ field }) => applies(field));
	return request.picksFields && names.length === 0
		? schemaForCalls(sobject, guidance)
		: schemaOf(sobject, names, guidance);
}

/** An AI agent gets no JSON Schema, because it would only repeat the list of fields. */
function forAgent(schema: Schema | Failure): object {
	return schema instanceof Failure ? schema : { object: schema.object, fields: schema.fields };
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runBatch(context, { key: 'schema' }, async (batch) => {
		const parameters = new Parameters(context);
		const items = batch.readEach((index) => ({
			index,
			request: readRequest(batch, parameters, index),
		}));
		const salesforce = await connectSalesforce(context, readTimeoutMs(parameters));
		if (parameters.flag('options.refreshCache', 0)) {
			const records = items.flatMap(({ request }): Array<{ object: string }> =>
				'records' in request ? request.records : [request],
			);
			for (const object of new Set(records.map((each) => each.object)))
				clearMetadataCache(salesforce, object);
		}
		const groups = [...Map.groupBy(items, ({ request }) => JSON.stringify(request)).values()];
		await withFreshMetadata(batch, salesforce, async () => {
			for (const alike of groups) {
				if (batch.halted || batch.outcomes[alike[0].index]) continue;
				const schema = await describe(salesforce, alike[0].request).catch(toFailure);
				const result = isTool(context) ? forAgent(schema) : schema;
				for (const { index } of alike) batch.settle(index, result);
			}
		});
		await shareUsage(salesforce);
	});
}
