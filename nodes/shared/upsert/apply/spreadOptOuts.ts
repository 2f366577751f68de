import { Failure, invalid, toFailure } from '../../Failure';
import type { FieldValue } from '../../fields/Field';
import { requireField } from '../../salesforce/requireField';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { whyUnusableAsKey } from '../identity/whyUnusableAsKey';
import { findRecords } from '../match/findRecords';
import { RecordSet, type TrackedRecord } from '../match/RecordSet';
import { fail, type NodeRun } from '../NodeRun';
import { EMAIL_OPT_OUT, hiddenOptOut, personField } from '../people/consent';
import { convertedTo } from '../people/convertedLeads';
import { describeTargetIfVisible } from '../people/describeTarget';
import { hasPersonAccounts } from '../people/personAccounts';
import { isPerson, PERSON_OBJECTS } from '../people/personObjects';
import { ruleOf } from '../plan/Plan';
import type { UpsertResult } from '../UpsertResult';
import type { WorkItem } from '../WorkItem';
import type { Row } from '../write/Row';
import { writeRows } from '../write/writeRows';
import type { WritePolicy } from '../WritePolicy';

interface OptOut {
	item: WorkItem;
	result: UpsertResult | Failure;
	email: FieldValue;
}

/** An opt-out holds even if its item was refused for something else, such as two records with the address. */
const REFUSALS = ['ambiguous', 'validation', 'duplicate'];

function optOutOf({ stopsOnError }: NodeRun, item: WorkItem, policy: WritePolicy): OptOut[] {
	const { request, outcome: result } = item;
	const name = personField(policy.sobject, EMAIL_OPT_OUT)?.name;
	if (!name || request.values[name] !== true || !result) return [];
	const email = request.values.Email ?? request.values.PersonEmail ?? item.storedEmail;
	const rule = ruleOf(request, name, policy);
	if (!email || !rule.update || rule.needsApproval) return [];
	if (result instanceof Failure)
		return !stopsOnError && policy.mode !== 'createOnly' && REFUSALS.includes(result.category)
			? [{ item, result, email }]
			: [];
	// Where nothing can opt a person back in, even an opt-out that arrives late still holds.
	if (result.reason === 'alreadyExists' || (result.reason === 'olderEvent' && policy.allowOptIn))
		return [];
	return [{ item, result, email }];
}

async function describeSearchable(salesforce: Salesforce, object: string): Promise<SObject> {
	const sobject = await describeTargetIfVisible(salesforce, object);
	if (sobject && fieldOf(sobject, 'Email')) return sobject;
	throw invalid(
		'OPT_OUT_NOT_WRITABLE',
		`The opt-out cannot reach a ${object} with the same address, because this user cannot see ${object}.Email. Give it access, and replay the item.`,
	);
}

function rowFor({ sobject, id }: TrackedRecord): Row {
	const outcome = fieldOf(sobject, EMAIL_OPT_OUT)?.updateable
		? undefined
		: hiddenOptOut(sobject, EMAIL_OPT_OUT);
	return { sobject, id, values: { [EMAIL_OPT_OUT]: true }, outcome };
}

/**
 * `isCovered` says whether the item's own write has covered the record. A write to a Person Account
 * covers its Contact.
 */
function isCovered({ id, stored }: TrackedRecord, result: OptOut['result']): boolean {
	if (result instanceof Failure) return false;
	return (
		result.action !== 'skipped' &&
		result.id !== null &&
		(id === result.id || stored.AccountId === result.id)
	);
}

async function spread(run: NodeRun, policy: WritePolicy, optOuts: OptOut[]): Promise<void> {
	const people: SObject[] = [];
	for (const object of PERSON_OBJECTS)
		people.push(await describeSearchable(run.salesforce, object));
	const sobject = people.find(({ name }) => name === policy.sobject.name) ?? people[0];
	const field = requireField(sobject, 'Email');
	const keys = optOuts.map(({ email }) =>
		whyUnusableAsKey(field, email) ? [] : [[{ field, value: email }]],
	);
	const requests = keys.map((own) => ({ keys: own }));
	const set = new RecordSet(
		await findRecords(run.salesforce, {
			sobject,
			requests,
			names: [EMAIL_OPT_OUT],
			bothPeople: true,
		}),
	);
	const rows = new Map<TrackedRecord, Row>();
	const reached = optOuts.map(({ result }, index) =>
		keys[index]
			.flatMap((key) => set.withKey(key))
			.filter(
				(entry) =>
					!entry.stored[EMAIL_OPT_OUT] &&
					convertedTo(entry.sobject, entry.stored) === undefined &&
					!isCovered(entry, result),
			)
			.map((entry) => {
				if (!rows.has(entry)) rows.set(entry, rowFor(entry));
				return rows.get(entry) as Row;
			}),
	);
	const writable = [...rows.values()].filter(({ outcome }) => !outcome);
	if (!policy.dryRun)
		await writeRows({ ...run, halted: false }, { ...policy, runAssignmentRules: false }, writable);
	optOuts.forEach(({ item, result }, index) => {
		const failure = reached[index]
			.map(({ outcome }) => outcome)
			.find((outcome) => outcome instanceof Failure);
		if (result instanceof Failure) return;
		if (failure) fail(run, item, failure);
		else if (reached[index].length > 0)
			result.optedOut = reached[index].flatMap(({ id }) => id ?? []);
	});
}

/**
 * `spreadOptOuts` sets an email opt-out on every other Lead and Contact with the address. Repeating
 * it is harmless.
 */
export async function spreadOptOuts(
	run: NodeRun,
	policy: WritePolicy,
	items: WorkItem[],
): Promise<void> {
	const hasPeople = isPerson(policy.sobject) || hasPersonAccounts(policy.sobject);
	const optOuts = hasPeople ? items.flatMap((item) => optOutOf(run, item, policy)) : [];
	if (optOuts.length === 0) return;
	const failure = run.fatal ?? (await spread(run, policy, optOuts).catch(toFailure));
	if (failure)
		for (const { item, result } of optOuts)
			if (!(result instanceof Failure)) fail(run, item, failure);
}
