import { Failure } from '../../Failure';
import { clearMetadataCache, describedFromCache } from '../../salesforce/describe';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import type { Batch } from '../Batch';

const ABOUT_FIELDS = [
	'UNKNOWN_FIELD',
	'READ_ONLY_FIELD',
	'OPT_OUT_NOT_WRITABLE',
	'UNKNOWN_RECORD_TYPE',
];

/**
 * Only a failure about a field, a picklist value or a record type can come from stale metadata. A
 * wrong date or email address is not worth another describe request.
 */
function mayBeStale({ code, fields }: Failure, described: SObject[]): boolean {
	if (ABOUT_FIELDS.includes(code)) return true;
	const isChoice = (name: string): boolean =>
		name === 'RecordTypeId' || described.some((sobject) => fieldOf(sobject, name)?.options);
	return code === 'INVALID_VALUE' && fields.some(isChoice);
}

/**
 * An admin may just have added the field or the picklist value that an item needs. So items that
 * fail by a cached description get one more try with a new one.
 */
export async function withFreshMetadata(
	batch: Batch,
	salesforce: Salesforce,
	work: () => Promise<void>,
): Promise<void> {
	await work();
	const described = await describedFromCache(salesforce);
	const isStale = (failure: Failure): boolean => mayBeStale(failure, described);
	if (described.length === 0 || !batch.reopen(isStale)) return;
	for (const { name } of described) clearMetadataCache(salesforce, name);
	await work();
}
