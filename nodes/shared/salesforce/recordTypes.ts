import { Failure, invalid } from '../Failure';
import type { Field } from '../fields/Field';
import { dig, objectsOf, preview, textOf } from '../values';
import { cachedMetadata } from './describe';
import type { Salesforce } from './Salesforce';
import { withFields, type RecordType, type SObject } from './SObject';

/** `wanted` may be the record type's ID, API name or label. */
export function requireRecordType(sobject: SObject, wanted: string): RecordType {
	const found =
		sobject.recordTypes.find(({ id }) => id.slice(0, 15) === wanted.slice(0, 15)) ??
		sobject.recordTypes.find(({ name, developerName }) =>
			[name, developerName].some((known) => known.toLowerCase() === wanted.toLowerCase()),
		);
	if (found) return found;
	const known = sobject.recordTypes.map(({ name }) => name).join(', ') || 'none';
	throw invalid(
		'UNKNOWN_RECORD_TYPE',
		`${sobject.name} has no record type ${preview(wanted)} for this user. It has: ${known}.`,
		['RecordTypeId'],
	);
}

function narrowed(field: Field, picklists: unknown): Field {
	const listed = dig(picklists, 'picklistFieldValues', field.name);
	if (!listed || !field.options) return field;
	const allowed = new Set(objectsOf(dig(listed, 'values')).map(({ value }) => value));
	const { defaultValue: _general, ...rest } = field;
	const defaultValue = textOf(dig(listed, 'defaultValue', 'value'));
	return {
		...rest,
		...(defaultValue && { defaultValue }),
		options: field.options.filter(({ value }) => allowed.has(value)),
	};
}

/**
 * `forRecordType` gives the object with only the picklist values of one record type, which a
 * describe does not report.
 */
export async function forRecordType(
	salesforce: Salesforce,
	sobject: SObject,
	id: string,
): Promise<SObject> {
	return await cachedMetadata(salesforce, sobject.name, id.slice(0, 15), async () => {
		const path = `/ui-api/object-info/${sobject.name}/picklist-values/${encodeURIComponent(id)}`;
		const picklists = await salesforce.get(path).catch((error: unknown) => {
			// The UI API does not serve every object or user. The write is then the only check.
			if (error instanceof Failure && ['validation', 'auth'].includes(error.category)) return {};
			throw error;
		});
		return withFields(
			sobject,
			sobject.fields.map((field) => narrowed(field, picklists)),
		);
	});
}
