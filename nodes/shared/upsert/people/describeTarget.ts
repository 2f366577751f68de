import type { Field } from '../../fields/Field';
import { cachedMetadata, describeIfVisible, describeObject } from '../../salesforce/describe';
import { queryEachVisible } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, withFields, type SObject } from '../../salesforce/SObject';
import { ACCOUNT_FIELDS } from './company';
import { hasPersonAccounts } from './personAccounts';

async function withPersonTypes(salesforce: Salesforce, sobject: SObject): Promise<SObject> {
	const [types] = await queryEachVisible(salesforce, [
		"SELECT Id FROM RecordType WHERE SobjectType = 'Account' AND IsPersonType = true",
	]);
	const recordTypes = sobject.recordTypes.map((type) => ({
		...type,
		isPerson: types?.some(({ Id }) => Id === type.id),
	}));
	return { ...sobject, recordTypes };
}

/** Each campaign has statuses of its own, so the describe's list says nothing. */
function withFreeStatus(sobject: SObject): SObject {
	const free = (field: Field): Field =>
		field.name === 'Status' ? { ...field, type: 'combobox' } : field;
	return withFields(sobject, sobject.fields.map(free));
}

async function completed(salesforce: Salesforce, sobject: SObject): Promise<SObject> {
	if (hasPersonAccounts(sobject)) return await withPersonTypes(salesforce, sobject);
	if (sobject.name === 'CampaignMember') return withFreeStatus(sobject);
	const hasCompany = sobject.name === 'Contact' && fieldOf(sobject, 'AccountId');
	return hasCompany ? withFields(sobject, [...sobject.fields, ...ACCOUNT_FIELDS]) : sobject;
}

/**
 * `describeTarget` describes the object as this node sees it, and adds what Salesforce's describe
 * leaves out. For example, a Contact has its Account's name and website too.
 */
export async function describeTarget(salesforce: Salesforce, object: string): Promise<SObject> {
	const sobject = await describeObject(salesforce, object);
	return await cachedMetadata(
		salesforce,
		object,
		'target',
		async () => await completed(salesforce, sobject),
	);
}

/** `describeTargetIfVisible` gives undefined when the user has no access to the object. */
export async function describeTargetIfVisible(
	salesforce: Salesforce,
	object: string,
): Promise<SObject | undefined> {
	return (
		(await describeIfVisible(salesforce, object)) && (await describeTarget(salesforce, object))
	);
}
