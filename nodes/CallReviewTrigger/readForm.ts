import { VALUE_ACTIONS, type ValueChoice } from '../shared/callSync/review/ValueChoice';
import type { Submission } from '../shared/callSync/review/reviewCall';
import { isObject } from '../shared/values';

export type FormFields = Record<string, string>;

/** A form field that is given twice or is not text cannot come from our page, and is ignored. */
export function fieldsOf(body: unknown): FormFields {
	const entries = Object.entries(isObject(body) ? body : {});
	return Object.fromEntries(
		entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
	);
}

/**
 * Each value on the page has a version field, whether or not the rep has chosen anything for it.
 */
function choicesIn(fields: FormFields, otherwise: ValueChoice['action']): ValueChoice[] {
	return Object.entries(fields).flatMap(([name, version]) => {
		const key = /^version-(\w+)$/.exec(name)?.[1];
		if (!key) return [];
		const given = fields[`choice-${key}`];
		const action = given ? (VALUE_ACTIONS.find((each) => each === given) ?? 'leave') : otherwise;
		return { key, action, version, typed: fields[`typed-${key}`] ?? '' };
	});
}

/** The result is undefined for a form that none of the page's buttons has sent. */
export function readForm(fields: FormFields): Submission | undefined {
	const { action, record, version = '' } = fields;
	if (record) return { action: 'place', recordId: record, version };
	if (action === 'none' || action === 'undo') return { action, version };
	if (action === 'revoke') return { action };
	if (action !== 'save' && action !== 'acceptAll') return undefined;
	return { action: 'values', choices: choicesIn(fields, action === 'save' ? 'leave' : 'accept') };
}
