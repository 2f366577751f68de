import type { IExecuteFunctions } from 'n8n-workflow';
import type { Upload } from '../contracts/list';
import { givenUpload } from '../contracts/readContract';

const KEY = 'salesforceScribeUpload';

/**
 * The upload is kept in the execution's context, so that a trial upload stays a trial even if a
 * node drops the item's keys.
 */
export function noteUpload(context: IExecuteFunctions, upload: unknown): void {
	context.getContext('flow')[KEY] = upload;
}

export function uploadOf(context: IExecuteFunctions): Partial<Upload> {
	const given: unknown = context.getContext('flow')[KEY] ?? context.getInputData()[0]?.json.upload;
	return givenUpload(given, ['id', 'isTrial', 'campaign', 'memberStatus']);
}
