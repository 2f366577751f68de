import type { Field } from '../../fields/Field';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { describeTarget, describeTargetIfVisible } from '../../upsert/people/describeTarget';
import { CUSTOMER_OBJECT, PERSON_OBJECTS } from '../../upsert/people/personObjects';
import { keysOf } from '../../upsert/prepare/matchRules';
import { readValues, type ReadOptions } from '../../upsert/prepare/readValues';
import type { MatchKey } from '../../upsert/UpsertRequest';

export const SHOWN_COLUMNS = [
	'Id',
	'Name',
	'Email',
	'Phone',
	'MobilePhone',
	'Title',
	'OwnerId',
	'Account.Name',
	'Account.Website',
];
export const KEY_FIELDS = ['Email', 'Phone'];

function keyFieldsOf(sobject: SObject): Field[] {
	return KEY_FIELDS.flatMap((name) => fieldOf(sobject, name) ?? []).filter(
		({ filterable }) => filterable,
	);
}

/**
 * The result has those of Contact and Lead that the user can see. The object on which more of Email
 * and Phone can be searched comes first.
 */
export async function visiblePeople(salesforce: Salesforce): Promise<SObject[]> {
	const people: SObject[] = [];
	for (const object of PERSON_OBJECTS) {
		const sobject = await describeTargetIfVisible(salesforce, object);
		if (sobject) people.push(sobject);
	}
	const keyCount = (sobject: SObject): number => keyFieldsOf(sobject).length;
	// If the user can see neither object, describing one raises the error that says what is missing.
	return people.length > 0
		? people.sort((a, b) => keyCount(b) - keyCount(a))
		: [await describeTarget(salesforce, CUSTOMER_OBJECT)];
}

export function hiddenOf(people: SObject[]): string[] {
	return PERSON_OBJECTS.flatMap((object) => {
		const sobject = people.find(({ name }) => name === object);
		return sobject
			? KEY_FIELDS.filter((name) => !fieldOf(sobject, name)?.filterable).map(
					(name) => `${object}.${name}`,
				)
			: [object];
	});
}

export function keysFor(
	sobject: SObject,
	{ email, phone }: { email: string; phone: string },
): MatchKey[] {
	const fields = keyFieldsOf(sobject);
	// A withheld number arrives as a word such as "anonymous", which is no reason to fail the call.
	const number = /\p{Nd}/u.test(phone) ? phone : '';
	const options: ReadOptions = {
		sobject,
		coercion: {},
		blanks: 'anyones',
		ignoreUnknown: true,
		keyFields: new Set(fields),
	};
	return keysOf(
		sobject,
		fields.map((field) => [field]),
		readValues(options, { Email: email, Phone: number }),
	);
}
