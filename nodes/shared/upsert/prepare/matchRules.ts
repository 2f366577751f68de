import { Failure, invalid } from '../../Failure';
import type { Field } from '../../fields/Field';
import { requireField } from '../../salesforce/requireField';
import type { SObject } from '../../salesforce/SObject';
import { preview, unique } from '../../values';
import { whyUnusableAsKey } from '../identity/whyUnusableAsKey';
import { hasPersonAccounts } from '../people/personAccounts';
import type { MatchKey } from '../UpsertRequest';
import { explicitLookup } from './readLookup';
import type { RecordValues } from './readValues';
import { requireKey, resolveKey } from './resolveKey';
import { isFullName } from './sortKeys';

/** SOQL refuses a longer string in a condition. */
const MAX_KEY_LENGTH = 4000;

export type MatchRule = Field[];

type KeyValues = Pick<RecordValues, 'values'> & Partial<Pick<RecordValues, 'asGiven'>>;

export function matchField(sobject: SObject, name: string): Field {
	const lookup = resolveKey(sobject, name) instanceof Failure && explicitLookup(sobject, name, '');
	const field = lookup ? lookup.field : requireKey(sobject, name);
	if (field.filterable && field.type !== 'multipicklist') return field;
	throw invalid(
		'UNUSABLE_MATCH_FIELD',
		`${field.name} cannot be matched on: long text, encrypted text and multi-selects cannot be searched for a value. Choose another field.`,
		[field.name],
	);
}

export function matchRulesOf(sobject: SObject, rules: string[][]): MatchRule[] {
	const given = rules.filter((names) => names.length > 0);
	if (given.length > 0)
		return given.map((names) => unique(names.map((name) => matchField(sobject, name))));
	throw invalid(
		'NO_MATCH_FIELDS',
		'No field to match on is chosen. Choose one that identifies a record, such as Email or Id.',
	);
}

function keyOf(
	sobject: SObject,
	rule: MatchRule,
	{ values, asGiven }: KeyValues,
): MatchKey | undefined {
	const key: MatchKey = [];
	for (const ruleField of rule) {
		const isName =
			isFullName(sobject, ruleField) ||
			(ruleField.name === 'Name' && !values.Name && hasPersonAccounts(sobject));
		const field = isName ? requireField(sobject, 'LastName') : ruleField;
		const value = values[field.name] ?? null;
		if (value === null || whyUnusableAsKey(field, value)) return undefined;
		if (String(value).length > MAX_KEY_LENGTH) {
			throw invalid(
				'KEY_TOO_LONG',
				`${field.name} is too long to match on: the limit is ${MAX_KEY_LENGTH} characters.`,
				[field.name],
			);
		}
		// A name of one word has no first name, and matches only a record that has none.
		if (isName)
			key.push({ field: requireField(sobject, 'FirstName'), value: values.FirstName ?? null });
		key.push({ field, value, asGiven: asGiven?.[field.name] });
	}
	return key;
}

/**
 * `keysOf` gives a key for each rule that the record has every value for. A blank never matches,
 * nor does a value that identifies nobody.
 */
export function keysOf(sobject: SObject, rules: MatchRule[], read: KeyValues): MatchKey[] {
	return rules.map((rule) => keyOf(sobject, rule, read)).filter((key) => key !== undefined);
}

export function requireKeys(sobject: SObject, rules: MatchRule[], read: KeyValues): MatchKey[] {
	const keys = keysOf(sobject, rules, read);
	if (keys.length > 0) return keys;
	const names = rules.map((rule) => rule.map(({ name }) => name));
	const reasons = unique(rules.flat()).flatMap((field) => {
		const given = read.values[field.name] ?? read.asGiven?.[field.name];
		const why =
			given !== undefined &&
			(whyUnusableAsKey(field, given) ?? (read.values[field.name] ? '' : 'is no exact value'));
		return why ? [`${field.name} ${preview(given)} ${why}. `] : [];
	});
	throw invalid(
		'BLANK_MATCH_KEY',
		`${reasons.join('')}The record has no ${reasons.length > 0 ? 'usable ' : ''}value for ${names.map((rule) => rule.join(' and ')).join(', or for ')}, so it cannot be matched. Fill it in, or have the workflow match on another field too.`,
		unique(names.flat()),
	);
}
