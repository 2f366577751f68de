import type {
	ILoadOptionsFunctions,
	INodeListSearchResult,
	INodePropertyOptions,
} from 'n8n-workflow';
import { isWritable, type Field } from '../../fields/Field';
import type { Salesforce } from '../../salesforce/Salesforce';
import type { SObject } from '../../salesforce/SObject';
import { textOf } from '../../values';

const EDITOR_TIMEOUT_MS = 30_000;
const CALL_OBJECTS = ['Lead', 'Contact', 'Opportunity'];

async function connect(context: ILoadOptionsFunctions): Promise<Salesforce> {
	const { connectSalesforce } = await import('./connectSalesforce');
	return await connectSalesforce(context, EDITOR_TIMEOUT_MS);
}

/**
 * `chosenObject` describes the object that is chosen in the editor, or returns undefined while none
 * is.
 */
export async function chosenObject(
	context: ILoadOptionsFunctions,
	object = textOf(context.getCurrentNodeParameter('object', { extractValue: true })),
): Promise<SObject | undefined> {
	if (!object) return undefined;
	const { describeObject } = await import('../../salesforce/describe');
	return await describeObject(await connect(context), object);
}

export async function searchObjects(
	this: ILoadOptionsFunctions,
	filter = '',
): Promise<INodeListSearchResult> {
	const { listObjects } = await import('../../salesforce/describe');
	const wanted = filter.trim().toLowerCase();
	const results = (await listObjects(await connect(this)))
		.map(({ name, label }) => ({ name: label === name ? name : `${label} (${name})`, value: name }))
		.filter(({ name }) => name.toLowerCase().includes(wanted))
		.sort((a, b) => a.name.localeCompare(b.name));
	return { results };
}

type OptionLoader = (this: ILoadOptionsFunctions) => Promise<INodePropertyOptions[]>;

function optionsOf(fields: Field[]): INodePropertyOptions[] {
	return fields
		.map(({ name, label, type }) => ({ name: label, value: name, description: `${name}, ${type}` }))
		.sort((a, b) => a.name.localeCompare(b.name));
}

/** The loader lists fields of the given object, or else of the one chosen in the editor. */
export function fieldOptionsLoader(keep: (field: Field) => boolean, object?: string): OptionLoader {
	return async function (this: ILoadOptionsFunctions): Promise<INodePropertyOptions[]> {
		return optionsOf((await chosenObject(this, object))?.fields.filter(keep) ?? []);
	};
}

export const getWritableFields = fieldOptionsLoader(isWritable);

/**
 * `getCallFields` lists the writable fields of every object that a call can update. A field that
 * several objects have is listed once.
 */
export async function getCallFields(this: ILoadOptionsFunctions): Promise<INodePropertyOptions[]> {
	const { describeObject } = await import('../../salesforce/describe');
	const { ignoreAccessError } = await import('../../salesforce/errors');
	const salesforce = await connect(this);
	const byName = new Map<string, Field>();
	for (const object of CALL_OBJECTS)
		for (const field of (await ignoreAccessError(describeObject(salesforce, object)))?.fields ?? [])
			if (isWritable(field)) byName.set(field.name, field);
	return optionsOf([...byName.values()]);
}

/**
 * `getFieldsWithObject` lists the writable fields of the chosen object, or else of all that a call
 * can update, each with its object.
 */
export async function getFieldsWithObject(
	this: ILoadOptionsFunctions,
): Promise<INodePropertyOptions[]> {
	const { describeIfVisible } = await import('../../salesforce/describe');
	const chosen = await chosenObject(this);
	const salesforce = await connect(this);
	const objects = chosen
		? [chosen.name]
		: ['Opportunity', 'Account', 'Contact', 'Lead', 'OpportunityContactRole'];
	const options: INodePropertyOptions[] = [];
	for (const object of objects) {
		const { label, fields = [] } = (await describeIfVisible(salesforce, object)) ?? {};
		const updateable = fields.filter((field) => field.updateable && field.type !== 'reference');
		for (const option of optionsOf(updateable))
			options.push({
				...option,
				name: `${label}: ${option.name}`,
				value: `${object}.${option.value}`,
			});
	}
	return options;
}

export async function getRecordTypes(this: ILoadOptionsFunctions): Promise<INodePropertyOptions[]> {
	const recordTypes = (await chosenObject(this))?.recordTypes ?? [];
	return recordTypes.map(({ name, developerName }) => ({ name, value: developerName }));
}
