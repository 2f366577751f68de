import { distance } from 'fastest-levenshtein';
import type { FieldValues } from '../../fields/Field';
import { isSameKey } from '../identity/canonical';
import { isWebsite } from '../identity/websites';
import { whyUnusableAsKey } from '../identity/whyUnusableAsKey';
import type { KeyPart, MatchKey, UpsertRequest } from '../UpsertRequest';
import { NAME_PARTS, storedWordsOf, wordsOf } from './names';

const TEAM_MAILBOX =
	/^(info|sales|office|contact|kontakt|hello|admin|support|team|mail|billing|accounts|accounting|marketing|enquiries|reception|service|hr|purchasing|finance|orders|it|legal|help)@/i;

/** Colleagues or a family can have such a key in common. */
function mayBeShared({ field, value }: KeyPart): boolean {
	return (
		field.type === 'phone' ||
		isWebsite(field) ||
		(field.type === 'email' && TEAM_MAILBOX.test(String(value)))
	);
}

/** The comparison allows for an initial, a short form and a misheard letter. */
function isAlike(one: string, other: string): boolean {
	return (
		one.startsWith(other) ||
		other.startsWith(one) ||
		distance(one, other) * 4 <= Math.min(one.length, other.length)
	);
}

/** Daniel and Daniela are two people where their emails differ. */
function isSameOrInitial(one: string, other: string): boolean {
	return one === other || one === other[0] || other === one[0];
}

/**
 * For each of the first and last name that both sides have, this says whether it plainly differs.
 */
function namesDiffer(
	values: FieldValues,
	defaults: FieldValues | undefined,
	stored: FieldValues,
	isSame: (one: string, other: string) => boolean,
): boolean[] {
	const known = storedWordsOf(stored, defaults, ...NAME_PARTS.slice(1, -1));
	return ['FirstName', 'LastName'].flatMap((part) => {
		const given = wordsOf(values[part]);
		if (given.length === 0 || storedWordsOf(stored, defaults, part).length === 0) return [];
		return [!given.some((word) => known.some((each) => isSame(word, each)))];
	});
}

/**
 * `isNamedForNeither` recognizes a mailbox such as accounts.payable@, which is named for neither of
 * two people.
 */
function isNamedForNeither(
	[{ field, value }, ...more]: MatchKey,
	...people: FieldValues[]
): boolean {
	const mailbox =
		field.type === 'email' && more.length === 0 && /^[a-z._-]{5,}(?=@)/.exec(String(value))?.[0];
	return (
		Boolean(mailbox) &&
		people.every(({ FirstName, LastName }) =>
			wordsOf(FirstName, LastName).every((word) => !String(mailbox).includes(word.slice(0, 3))),
		)
	);
}

function disagrees({ field, value }: KeyPart, stored: FieldValues): boolean {
	const own = stored[field.name] ?? null;
	return own !== null && !whyUnusableAsKey(field, own) && !isSameKey(field, value, own);
}

export type PersonCriteria = Pick<UpsertRequest, 'keys'> &
	Partial<Pick<UpsertRequest, 'values' | 'defaults'>>;

/**
 * `isSomeoneElse` says whether a record that has the key is another person all the same. One
 * changed name is a marriage or a nickname, unless an email or ID that was tried first differs too.
 */
export function isSomeoneElse(
	{ keys, values, defaults }: PersonCriteria,
	key: MatchKey,
	stored: FieldValues,
): boolean {
	const earlier = keys
		.slice(0, keys.indexOf(key))
		.filter((each) => each.length === 1 && !mayBeShared(each[0]));
	const hasOtherKey = earlier.some(([part]) => disagrees(part, stored));
	if (!values) return false;
	if (hasOtherKey) return namesDiffer(values, defaults, stored, isSameOrInitial).includes(true);
	const isShared = key.every(mayBeShared);
	if (
		!isShared &&
		(!values.FirstName ||
			values.FirstName === stored.FirstName ||
			!isNamedForNeither(key, values, stored))
	)
		return false;
	const differences = namesDiffer(values, defaults, stored, isAlike);
	return differences.length >= (isShared ? 1 : 2) && !differences.includes(false);
}
