import { parseName } from 'humanparser';
import { matchingPicklistValues } from '../../fields/readOption';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { bareName } from './bareName';

const TITLE =
	/^(mr|mrs|ms|mx|miss|dr|prof|professor|rev|sir|dame|herr|frau|mme|mlle|(dipl|dr)\.-\w+|ing|dott|mag)\.?$/i;

/** The library takes these for credentials even in Jack Ma. */
const NOT_SUFFIXES = ['ma', 'pe', 'md', 'apr', 'qc', 'kc'];

export function isSalutation(text: string): boolean {
	return TITLE.test(text);
}

export function salutationOf(sobject: SObject, titles: string[]): string | undefined {
	const field = fieldOf(sobject, 'Salutation');
	return field && titles.flatMap((title) => matchingPicklistValues(field, title))[0];
}

/** A last name can show by its capitals, as in "MOREL Claire", or by a small word, as in "Uwe zur Linde". */
function splitByCase(words: string[]): Partial<ReturnType<typeof parseName>> | undefined {
	const isCapitalized = (word: string): boolean => /^\p{Lu}.*\p{Ll}/u.test(word);
	if (words.some((word) => /[,.]/.test(word)) || !isCapitalized(words[words.length - 1]))
		return undefined;
	const first = words.findIndex(isCapitalized);
	const capitals = words.slice(0, first).join(' ');
	// Two or three capitals can be initials, as in "JJ Abrams", and then have no vowel after the first.
	if (/^[\p{Lu}' -]{3,}$/u.test(capitals) && /.[AEIOUYÀ-Ü]/.test(capitals))
		return { firstName: words.slice(first).join(' '), lastName: capitals };
	const particle = words.findIndex((word) => /^\p{Ll}+$/u.test(word) && !/^[yie]$/.test(word));
	if (first > 0 || particle < 1) return undefined;
	return {
		firstName: words[0],
		middleName: words.slice(1, particle).join(' '),
		lastName: words.slice(particle).join(' '),
	};
}

/**
 * `splitName` splits a full name into the object's name fields. A part with no field of its own
 * joins its neighbour.
 */
export function splitName(sobject: SObject, fullName: string): Record<string, string> {
	const { name: bare, credentials } = bareName(fullName);
	const words = bare.split(' ');
	const titles: string[] = [];
	while (words.length > 1 && TITLE.test(words[0])) titles.push(...words.splice(0, 1));
	const rest = words.join(' ');
	const parsed =
		words.length > 1 ? (splitByCase(words) ?? parseName(rest, NOT_SUFFIXES)) : undefined;
	if (parsed?.salutation) titles.push(parsed.salutation);

	const own = (name: string, part?: string): string | undefined =>
		fieldOf(sobject, name) ? part : undefined;
	const joined = (...parts: Array<string | undefined>): string => parts.filter(Boolean).join(' ');
	const [first, last] = parsed?.lastName
		? [parsed.firstName, parsed.lastName]
		: [undefined, parsed?.firstName || rest];
	const [MiddleName, Suffix] = [
		own('MiddleName', parsed?.middleName),
		own('Suffix', parsed?.suffix),
	];
	const parts = {
		Salutation: salutationOf(sobject, titles),
		FirstName: joined(first, MiddleName ? '' : parsed?.middleName),
		MiddleName,
		LastName: joined(last, Suffix || last === rest ? '' : parsed?.suffix),
		Suffix: Suffix ?? own('Suffix', credentials[0]),
	};
	return Object.fromEntries(
		Object.entries(parts).filter((part): part is [string, string] => Boolean(part[1])),
	);
}
