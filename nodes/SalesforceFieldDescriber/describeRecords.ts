import { givenFindResult } from '../shared/contracts/readContract';
import type { ScoringMethod } from '../shared/contracts/method';
import type { Schema } from '../shared/contracts/schema';
import { describeIfVisible, describeObject } from '../shared/salesforce/describe';
import { forRecordType, requireRecordType } from '../shared/salesforce/recordTypes';
import type { Salesforce } from '../shared/salesforce/Salesforce';
import { hiddenObject } from '../shared/salesforce/SObject';
import { textOf } from '../shared/values';
import type { FieldRow } from './fieldTable';
import { schemaForRecords, type DescribedRecord } from './schemaForRecords';

export interface RecordsRequest {
	records: Array<DescribedRecord['record'] & { recordTypeId: string }>;
	table: FieldRow[];
	/** The Record Type option applies to the main record only. */
	recordType: string;
	method?: ScoringMethod;
}

/**
 * If the user chose an object, or an older version of Find gave only a `target`, that one object is
 * described. Otherwise all of Find's records are.
 */
export function recordsToDescribe(found: unknown, object: string): RecordsRequest['records'] {
	const { records, target } = givenFindResult(found, ['records', 'target']);
	const only = object || (target?.object ?? '');
	if (object || !records) {
		const recordTypeId = only === target?.object ? textOf(target.recordTypeId) : '';
		return [{ key: only, object: only, id: null, name: '', recordTypeId }];
	}
	return records.map(
		({ key = '', object: name = '', id = null, recordTypeId = '', email, person, ...record }) => ({
			key,
			object: name,
			id,
			name: record.name ?? '',
			recordTypeId,
			email,
			person,
		}),
	);
}

export async function describeRecords(
	salesforce: Salesforce,
	request: RecordsRequest,
): Promise<Schema> {
	const described: DescribedRecord[] = [];
	for (const [at, { recordTypeId, ...record }] of request.records.entries()) {
		const sobject =
			at === 0
				? await describeObject(salesforce, record.object)
				: ((await describeIfVisible(salesforce, record.object)) ?? hiddenObject(record.object));
		const recordType =
			at === 0 && request.recordType
				? requireRecordType(sobject, request.recordType)
				: sobject.recordTypes.find(({ id }) => id === recordTypeId);
		described.push({
			record,
			sobject: recordType ? await forRecordType(salesforce, sobject, recordType.id) : sobject,
		});
	}
	const { table, method } = request;
	return { ...schemaForRecords(described, table), ...(method && { method }) };
}
