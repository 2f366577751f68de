import { attempt, Failure, invalid, toFailure } from '../../Failure';
import type { Salesforce } from '../../salesforce/Salesforce';
import type { SObject } from '../../salesforce/SObject';
import { asInSandbox } from '../../salesforce/userEmail';
import { preview, unique } from '../../values';
import { whyUnusableAsKey } from '../identity/whyUnusableAsKey';
import { findRecords } from '../match/findRecords';
import { RecordSet, type TrackedRecord } from '../match/RecordSet';
import { describeTargetIfVisible } from '../people/describeTarget';
import { matchField } from '../prepare/matchRules';
import type { Lookup } from '../prepare/readLookup';
import { readValue } from '../prepare/readValue';
import type { RecordValues } from '../prepare/readValues';
import type { MatchKey } from '../UpsertRequest';
import { CANDIDATE_COLUMNS, chooseCandidate } from './candidates';

/** An owner is a user or a queue, and a name is a Contact or a Lead. A Task's related record can be nearly anything. */
const MAX_GUESSED_OBJECTS = 2;

interface Resolving {
	lookup: Lookup;
	read: RecordValues;
	candidates: TrackedRecord[];
	/** These failures say why an object could not be searched. */
	problems: Failure[];
	searched: boolean;
}

function objectsToSearch({
	field: { name, referenceTo = [], relationshipName },
	object,
}: Lookup): string[] {
	const named = referenceTo.filter(
		(each) => !object || each.toLowerCase() === object.toLowerCase(),
	);
	if (named.length > 0 && named.length <= MAX_GUESSED_OBJECTS) return named;
	throw invalid(
		'AMBIGUOUS_LOOKUP',
		`${name} ${object ? `cannot point to ${preview(object)}` : 'can point to many objects'}. Name one, as in ${relationshipName}: {"attributes": {"type": "${referenceTo[0]}"}, "Name": "…"}.`,
		[name],
	);
}

function keyOf(sobject: SObject, { field: lookupField, by }: Lookup): MatchKey {
	return Object.entries(by).map(([name, input]) => {
		const field = matchField(sobject, name);
		const value = readValue({ sobject, coercion: {}, keyFields: new Set([field]) }, field, input);
		if (value instanceof Failure) throw value;
		const why = value === null ? 'is blank' : whyUnusableAsKey(field, value);
		if (!why) return { field, value, asGiven: String(input) };
		throw invalid(
			'INVALID_VALUE',
			`${lookupField.name}: ${preview(input)} ${why}. Give a value that identifies the ${sobject.name}.`,
			[lookupField.name],
		);
	});
}

function sandboxKeys(object: string, key: MatchKey): MatchKey[] {
	const [{ field, value }] = key;
	const isUsersEmail = object === 'User' && key.length === 1 && field.name === 'Email';
	return isUsersEmail ? [[{ field, value: asInSandbox(String(value)) }]] : [];
}

async function searchObject(
	salesforce: Salesforce,
	object: string,
	all: Resolving[],
): Promise<void> {
	const sobject = await describeTargetIfVisible(salesforce, object);
	const keyed = all.flatMap((each) => {
		const key = sobject
			? attempt(() => keyOf(sobject, each.lookup))
			: invalid('NOT_FOUND', `This user cannot see any ${object}. Give it Read access.`, [
					each.lookup.field.name,
				]);
		if (!(key instanceof Failure)) return [{ each, keys: [key, ...sandboxKeys(object, key)] }];
		each.problems.push(key);
		return [];
	});
	if (!sobject || keyed.length === 0) return;
	const set = new RecordSet(
		await findRecords(salesforce, {
			sobject,
			requests: keyed,
			names: CANDIDATE_COLUMNS,
			onlyVisible: true,
		}),
	);
	for (const { each, keys } of keyed) {
		each.searched = true;
		each.candidates.push(
			...(keys.map((key) => set.withKey(key)).find(({ length }) => length > 0) ?? []),
		);
	}
}

/**
 * `resolveLookups` puts the ID of each lookup among its record's values, with one search for each
 * related object. It returns the records that failed.
 */
export async function resolveLookups(
	salesforce: Salesforce,
	sobject: SObject,
	reads: RecordValues[],
): Promise<Map<RecordValues, Failure>> {
	const failures = new Map<RecordValues, Failure>();
	const wanted = reads.flatMap((read) =>
		read.lookups.flatMap((lookup) => {
			const objects = attempt(() => objectsToSearch(lookup));
			const each: Resolving = { lookup, read, candidates: [], problems: [], searched: false };
			if (!(objects instanceof Failure)) return objects.map((object) => ({ object, each }));
			failures.set(read, objects);
			return [];
		}),
	);
	for (const [object, alike] of Map.groupBy(wanted, (one) => one.object)) {
		const all = alike.map(({ each }) => each);
		const failure = await searchObject(salesforce, object, all).catch(toFailure);
		if (failure) for (const { read } of all) failures.set(read, failure);
	}
	for (const { lookup, read, candidates, problems, searched } of unique(
		wanted.map(({ each }) => each),
	)) {
		if (failures.has(read)) continue;
		const id = searched
			? chooseCandidate(sobject, lookup, candidates)
			: problems[problems.length - 1];
		if (id instanceof Failure) failures.set(read, id);
		else read.values[lookup.field.name] = id;
	}
	return failures;
}
