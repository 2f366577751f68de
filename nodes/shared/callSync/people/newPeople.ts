import { attempt, Failure } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import { describeIfVisible } from '../../salesforce/describe';
import { queryVisibleRecords } from '../../salesforce/query';
import { requireField } from '../../salesforce/requireField';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { quoted } from '../../salesforce/soql';
import { overwrite } from '../../upsert/fieldRules/overwrite';
import { mailDomainOf, siteOf } from '../../upsert/identity/websites';
import type { NodeRun } from '../../upsert/NodeRun';
import { isPersonal, NOT_PROVIDED } from '../../upsert/people/callers';
import { describeTarget, describeTargetIfVisible } from '../../upsert/people/describeTarget';
import { CUSTOMER_OBJECT, NEW_PERSON_OBJECT } from '../../upsert/people/personObjects';
import { keysOf } from '../../upsert/prepare/matchRules';
import { readValues } from '../../upsert/prepare/readValues';
import { plainRequest, type MatchKey } from '../../upsert/UpsertRequest';
import type { WritePolicy } from '../../upsert/WritePolicy';
import type { CallInput, Person } from '../CallInput';
import { KEY_FIELDS } from '../find/people';
import { writeRequests, writeWhatFits, type WriteOutcome } from '../writeRequests';
import { OrgUsers } from './users';

type CreateSettings = Pick<WritePolicy, 'coercion' | 'dryRun'>;

function creating(
	sobject: SObject,
	{ coercion, dryRun }: CreateSettings,
	searchContactsAndLeads = false,
): WritePolicy {
	return {
		coercion,
		dryRun,
		sobject,
		mode: 'createOnly',
		defaultRule: overwrite,
		searchContactsAndLeads,
	};
}

/**
 * The values are read one by one, so that a value that does not fit its field is dropped without
 * the others.
 */
function readEach(
	sobject: SObject,
	{ coercion }: CreateSettings,
	entries: Array<[string, unknown]>,
): FieldValues {
	const read = entries.map(([name, value]) =>
		attempt(() =>
			readValues({ sobject, coercion, ignoreUnknown: true, blanks: 'anyones' }, { [name]: value }),
		),
	);
	return Object.fromEntries(
		read
			.flatMap((each) => (each instanceof Failure ? [] : Object.entries(each.values)))
			.filter(([, value]) => value !== null),
	);
}

function contactDetails({ name, email, phone }: Person): Array<[string, unknown]> {
	return Object.entries<unknown>({ Name: name, Email: email, Phone: phone }).filter(
		([, value]) => value,
	);
}

function personKeys(sobject: SObject, values: FieldValues): MatchKey[] {
	const fields = KEY_FIELDS.flatMap((name) => fieldOf(sobject, name) ?? []);
	return keysOf(
		sobject,
		fields.map((field) => [field]),
		{ values },
	);
}

/** `given` holds the provider's details of the caller, and `values` also holds what was said. */
function newLeadKeys(sobject: SObject, given: FieldValues, values: FieldValues): MatchKey[] {
	const keys = [
		...personKeys(sobject, given),
		// An address or number that the caller only said aloud is also a key, so that a known person is
		// not created again.
		...personKeys(sobject, values).filter(([{ field }]) => !given[field.name]),
	];
	if (keys.length > 0 || !values.LastName || !values.Company) return keys;
	const byName = ['FirstName', 'LastName', 'Company']
		.filter((name) => values[name])
		.map((name) => requireField(sobject, name));
	return keysOf(sobject, [byName], { values });
}

export interface NewLead {
	result: WriteOutcome;
	/**
	 * `isBySpeech` is set if the record was not matched on the provider's phone number or email
	 * address, so that only the caller's words identify them.
	 */
	isBySpeech: boolean;
}

/**
 * A Lead is created for a caller whom Find did not find. The result is undefined if the user cannot
 * see Leads, or if the Lead would have no email, phone, or name and company to find it by.
 */
export async function createLead(
	run: NodeRun,
	settings: CreateSettings,
	input: CallInput,
	isSaved: (field: string) => boolean,
	ownerId?: string,
): Promise<NewLead | undefined> {
	const sobject = await describeTargetIfVisible(run.salesforce, NEW_PERSON_OBJECT);
	if (!sobject) return undefined;
	const [caller = { name: input.call.customerName ?? '', email: '', phone: '' }] = input.attendees;
	const said = input.said.filter(({ field: name, doubt, mode }) => {
		const field =
			(input.described.object || sobject.name) === sobject.name && fieldOf(sobject, name);
		return (
			field &&
			!doubt &&
			mode !== 'suggest' &&
			isSaved(field.name) &&
			!(input.records.length === 0 && input.attendees.length > 1 && isPersonal(sobject, field))
		);
	});
	const given = readEach(sobject, settings, contactDetails(caller));
	const values: FieldValues = {
		...readEach(
			sobject,
			settings,
			said.map(({ field, value }) => [field, value]),
		),
		...given,
		...(ownerId && { OwnerId: ownerId }),
	};
	const keys = newLeadKeys(sobject, given, values);
	if (keys.length === 0) return undefined;
	const Company = input.account?.name || mailDomainOf(values.Email) || NOT_PROVIDED;
	const amounts = said.flatMap(({ field: name, saidCurrencies: currencies }) => {
		const field = fieldOf(sobject, name);
		return field?.type === 'currency' && currencies ? [[field.name, currencies] as const] : [];
	});
	const request = {
		...plainRequest(sobject, keys, values),
		...(amounts.length > 0 && {
			currencies: Object.fromEntries(amounts),
			skipsOtherCurrency: true,
		}),
		defaults: { LastName: NOT_PROVIDED, Company },
	};
	const policy = creating(
		sobject,
		settings,
		Boolean(await describeIfVisible(run.salesforce, CUSTOMER_OBJECT)),
	);
	const result = await writeWhatFits(run, policy, request);
	return {
		result,
		isBySpeech:
			!(result instanceof Failure) &&
			!result.matchedBy.some((name) => KEY_FIELDS.includes(name) && given[name]),
	};
}

/**
 * The missing attendees are those who have the customer's mail domain and are not in Salesforce.
 * Partners and advisers have other domains, and are left out.
 */
export function missingAttendees({
	attendees,
	person,
	account,
	dealAccountId,
	isOtherAccount,
}: CallInput): Person[] {
	const known = attendees.filter(({ id }) => id && id === person?.id);
	const domains = [
		siteOf(account?.website ?? '')?.domain,
		...known.map(({ email }) => mailDomainOf(email)),
	].filter(Boolean);
	if (isOtherAccount || !(dealAccountId || account)) return [];
	return attendees.filter(
		({ id, problem, email }) => !id && !problem && domains.includes(mailDomainOf(email)),
	);
}

/** A new Contact belongs to the owner of its Account, if that is an active user. */
export async function createContacts(
	run: NodeRun,
	settings: CreateSettings,
	input: CallInput,
	people: Person[],
): Promise<WriteOutcome[]> {
	const { salesforce } = run;
	const AccountId = input.dealAccountId || (input.account?.id ?? '');
	const sobject = await describeTarget(salesforce, CUSTOMER_OBJECT);
	const [account] = await queryVisibleRecords(salesforce, [
		`SELECT OwnerId FROM Account WHERE Id = ${quoted(AccountId)}`,
	]);
	const OwnerId = (await OrgUsers.of(salesforce)).withId(account?.OwnerId)?.Id ?? null;
	const requests = people.map((person) => {
		const values = readEach(sobject, settings, contactDetails(person));
		const keys = personKeys(sobject, { Email: values.Email ?? person.email });
		return {
			...plainRequest(sobject, keys, { ...values, AccountId, OwnerId }),
			defaults: { LastName: NOT_PROVIDED },
		};
	});
	return await writeRequests(run, creating(sobject, settings), requests);
}
