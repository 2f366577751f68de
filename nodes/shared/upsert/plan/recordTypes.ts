import type { FieldValues } from '../../fields/Field';
import { forRecordType } from '../../salesforce/recordTypes';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { textOf } from '../../values';
import type { FoundRecords } from '../match/RecordSet';
import type { UpsertRequest } from '../UpsertRequest';

/** Each record type ID maps to the object with only that record type's picklist values. */
export type ByRecordType = Map<string, SObject>;

export function recordTypeOf(sobject: SObject, record: FieldValues): string {
	return (
		textOf(record.RecordTypeId) ||
		(sobject.recordTypes.find(({ isDefault }) => isDefault)?.id ?? '')
	);
}

/**
 * `loadRecordTypes` loads the record types that the requests can meet, unless none of them sets a
 * picklist.
 */
export async function loadRecordTypes(
	salesforce: Salesforce,
	found: FoundRecords[],
	requests: UpsertRequest[],
	names: string[],
): Promise<ByRecordType> {
	const byRecordType: ByRecordType = new Map();
	for (const { sobject, records } of found) {
		if (sobject.recordTypes.length === 0 || !names.some((name) => fieldOf(sobject, name)?.options))
			continue;
		const requested = requests.flatMap((request) =>
			request.sobject === sobject ? [request.values, request.defaults] : [],
		);
		const ids = new Set(
			[...records.values(), ...requested].map((record) => recordTypeOf(sobject, record)),
		);
		for (const id of ids)
			if (id) byRecordType.set(id, await forRecordType(salesforce, sobject, id));
	}
	return byRecordType;
}
