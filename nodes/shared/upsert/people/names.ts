import type { FieldValue, FieldValues } from '../../fields/Field';
import { textOf } from '../../values';
import type { UpsertRequest } from '../UpsertRequest';
import { withoutMarks } from '../../wordForms';

export const NAME_PARTS = ['Salutation', 'FirstName', 'MiddleName', 'LastName', 'Suffix'];

/**
 * `NO_NAME` matches what an earlier workflow or form filled in for a person whose name it did not
 * know.
 */
const NO_NAME = /^\P{L}*$|unknown|anonymous|caller|not provided|^n\/a$|@/iu;

/** The words are in lower case and without accents. A placeholder name has no words. */
export function wordsOf(...names: Array<FieldValue | undefined>): string[] {
	return names
		.map(textOf)
		.filter((name) => !NO_NAME.test(name))
		.flatMap(
			(name) =>
				withoutMarks(name)
					.replace(/['’]/g, '')
					.toLowerCase()
					.match(/[\p{L}\p{N}]+/gu) ?? [],
		);
}

/** `storedWordsOf` gives the stored name's words, unless it is only the default for new records. */
export function storedWordsOf(
	stored: FieldValues,
	defaults: FieldValues | undefined,
	...parts: string[]
): string[] {
	return wordsOf(...parts.map((part) => (stored[part] === defaults?.[part] ? null : stored[part])));
}

/** A guess at where a full name divides never replaces a stored name that says as much or more. */
export function keepingStoredName(request: UpsertRequest, stored: FieldValues): UpsertRequest {
	const { fullName, values, defaults } = request;
	if (!fullName) return request;
	const given = wordsOf(values.FirstName, values.MiddleName, values.LastName);
	const known = storedWordsOf(stored, defaults, 'FirstName', 'MiddleName', 'LastName', 'Suffix');
	const isKnown = given.every((word) =>
		known.some((each) => (word.length === 1 ? each[0] : each) === word),
	);
	const isPart = !values.FirstName && wordsOf(stored.FirstName).length > 0 && known.length > 1;
	if (!isKnown && !isPart) return request;
	const { FirstName: _first, MiddleName: _middle, LastName: _last, ...others } = values;
	const skipped = isKnown
		? request.skipped
		: [...request.skipped, { field: 'Name', reason: 'partOfName' }];
	return { ...request, values: others, skipped };
}
