import { invalid } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import { fieldOf, type RecordType, type SObject } from '../../salesforce/SObject';
import { textOf } from '../../values';
import type { UpsertRequest } from '../UpsertRequest';
import { isOptOut } from './consent';
import { NAME_PARTS, wordsOf } from './names';
import { splitName } from './splitName';

export const IS_PERSON = 'IsPersonAccount';

export function hasPersonAccounts(sobject: SObject): boolean {
	return sobject.name === 'Account' && fieldOf(sobject, IS_PERSON) !== undefined;
}

function isPersonOnly(name: string): boolean {
	return NAME_PARTS.includes(name) || /^Person[A-Z][a-zA-Z]*$|__pc$/.test(name);
}

/**
 * `recordTypeFor` gives the record type for a new Account of one kind. It gives undefined when the
 * org's default will do, or is all there is.
 */
function recordTypeFor(sobject: SObject, isPerson: boolean): RecordType | undefined {
	const fitting = sobject.recordTypes.filter((type) => type.isPerson === isPerson);
	const usual = sobject.recordTypes.find(({ isDefault }) => isDefault);
	if (isPerson ? usual?.isPerson : !usual?.isPerson) return undefined;
	if (fitting.length <= 1) return fitting[0];
	throw invalid(
		'AMBIGUOUS_RECORD_TYPE',
		`The new Account could have the record type ${fitting.map(({ name }) => name).join(' or ')}. Set the Record Type option, or make one the user's default.`,
		['RecordTypeId'],
	);
}

function isPersonType(sobject: SObject, record: FieldValues): boolean | undefined {
	return sobject.recordTypes.find(({ id }) => id === record.RecordTypeId)?.isPerson;
}

/** Name is split into a first and a last name if the record type is one for Person Accounts. */
export function splitAccountName(
	sobject: SObject,
	values: FieldValues,
	defaults: FieldValues,
): string | undefined {
	const isPerson = isPersonType(sobject, values) ?? isPersonType(sobject, defaults);
	if (!isPerson || !values.Name || values.LastName) return undefined;
	const fullName = textOf(values.Name);
	delete values.Name;
	Object.assign(values, splitName(sobject, fullName));
	return fullName;
}

function withFieldsOfKind(request: UpsertRequest, isPerson: boolean): UpsertRequest {
	const fits = ([name]: [string, unknown]): boolean =>
		isPerson ? name !== 'Name' : !isPersonOnly(name);
	const only = (values: FieldValues): FieldValues =>
		Object.fromEntries(Object.entries(values).filter(fits));
	const skipped = [...request.skipped];
	for (const [field, value] of Object.entries(request.values)) {
		if (fits([field, value]) || !value) continue;
		if (isOptOut(field)) {
			const message = 'The Account is a business, which has no opt-out. Write it to the Contact.';
			throw invalid('OPT_OUT_NOT_WRITABLE', message, [field]);
		}
		skipped.push({ field, reason: isPerson ? 'notOnPerson' : 'notOnBusiness' });
	}
	const { values, defaults, review } = request;
	return {
		...request,
		values: only(values),
		defaults: only(defaults),
		review: review && only(review),
		skipped,
	};
}

function forNewAccount(request: UpsertRequest): UpsertRequest {
	const { sobject, values, defaults } = request;
	const isPerson =
		isPersonType(sobject, values) ??
		isPersonType(sobject, defaults) ??
		Object.entries(values).some(([name, value]) => value && isPersonOnly(name));
	const needed = isPerson ? 'LastName' : 'Name';
	if (!values[needed] && !defaults[needed]) {
		const advice = isPerson
			? "Give it or Full Name, or leave out the person's fields for a business"
			: 'Give it, or Full Name for a person';
		throw invalid(
			'REQUIRED_FIELD_MISSING',
			`No record matched, and a new ${isPerson ? 'Person ' : ''}Account needs ${needed}. ${advice}.`,
			[needed],
		);
	}
	const type =
		values.RecordTypeId || defaults.RecordTypeId ? undefined : recordTypeFor(sobject, isPerson);
	return withFieldsOfKind(
		type ? { ...request, defaults: { ...defaults, RecordTypeId: type.id } } : request,
		isPerson,
	);
}

/**
 * The request keeps only the fields that this kind of Account has. Salesforce refuses the others,
 * though the describe lists them.
 */
export function forAccountKind(request: UpsertRequest, stored?: FieldValues): UpsertRequest {
	const { sobject, values } = request;
	if (!hasPersonAccounts(sobject)) return request;
	if (!stored) return forNewAccount(request);
	// An earlier item of the batch may be about to create it.
	const isPerson = (stored[IS_PERSON] ?? Boolean(stored.LastName)) === true;
	const storedWords = wordsOf(stored.FirstName, stored.LastName);
	// A name that shares no word with the person's is more likely their company's.
	if (
		!isPerson ||
		values.LastName ||
		!wordsOf(values.Name).some((word) => storedWords.includes(word))
	)
		return withFieldsOfKind(request, isPerson);
	const { Name, ...others } = values;
	const fullName = textOf(Name);
	return { ...request, fullName, values: { ...others, ...splitName(sobject, fullName) } };
}
