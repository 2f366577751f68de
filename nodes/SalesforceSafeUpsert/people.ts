import { fieldOf, type Field, type ObjectModel } from '../shared/fields/Field';
import { withFields } from '../shared/fields/modelOf';
import { cachedMetadata, describeObject } from '../shared/salesforce/describe';
import type { Salesforce } from '../shared/salesforce/Salesforce';

export const OPT_OUT = 'HasOptedOutOfEmail';

/** What a Lead has itself and a Contact on its Account. They are matched on, and never written. */
const ACCOUNT_FIELDS: Field[] = [
	{ name: 'Account.Name', label: 'Company', type: 'string', length: 255, filterable: true },
	{ name: 'Account.Website', label: 'Website', type: 'url', length: 255, filterable: true },
];

export function isOnAccount({ name }: Field): boolean {
	return name.startsWith('Account.');
}

export function isPerson({ name }: ObjectModel): boolean {
	return name === 'Lead' || name === 'Contact';
}

/** The object's model as this node sees it. */
export async function modelFor(salesforce: Salesforce, object: string): Promise<ObjectModel> {
	const model = await describeObject(salesforce, object);
	if (model.name !== 'Contact' || !fieldOf(model, 'AccountId')) return model;
	return await cachedMetadata(salesforce, object, 'withCompany', async () =>
		withFields(model, [...model.fields, ...ACCOUNT_FIELDS]),
	);
}

export async function otherPersonModel(
	salesforce: Salesforce,
	{ name }: ObjectModel,
): Promise<ObjectModel> {
	return await modelFor(salesforce, name === 'Lead' ? 'Contact' : 'Lead');
}

/** These share a name on both objects, and mean nothing on the other. */
const OWN_FIELDS = ['Id', 'RecordTypeId', 'OwnerId'];

/** The field of a Contact that stands for a Lead's, or the other way round. */
export function counterpart(name: string, other: ObjectModel): Field | undefined {
	if (OWN_FIELDS.includes(name)) return undefined;
	const onAccount = ACCOUNT_FIELDS.find((field) => field.label === name || field.name === name);
	if (onAccount) return fieldOf(other, onAccount.name) ?? fieldOf(other, onAccount.label);
	return (
		fieldOf(other, name) ??
		fieldOf(other, `Mailing${name}`) ??
		fieldOf(other, name.replace(/^Mailing/, ''))
	);
}
