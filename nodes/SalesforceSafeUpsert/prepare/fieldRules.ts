import { invalid } from '../../shared/Failure';
import { isFreeText, type ObjectModel } from '../../shared/fields/Field';
import type { Rule } from '../Job';
import { requireKey } from './resolveKey';

export interface GivenRule {
	field: string;
	rule: Rule;
}

export function fieldRulesOf(model: ObjectModel, given: GivenRule[]): Map<string, Rule> {
	const rules = new Map<string, Rule>();
	for (const { field: key, rule } of given) {
		const field = requireKey(model, key);
		const refuse = (why: string): Error =>
			invalid('INVALID_RULE', `${field.name} ${why}. Change its rule.`, [field.name]);
		if (rule === 'append' && !isFreeText(field))
			throw refuse('is not text, so nothing can be appended');
		if (rule === 'merge' && field.type !== 'multipicklist')
			throw refuse('is not a multi-select, so nothing can be merged');
		if ((rules.get(field.name) ?? rule) !== rule) throw refuse('has two rules');
		rules.set(field.name, rule);
		// A full name is written as its parts, so its rule has to hold for them.
		if (field.name === 'Name' && !field.updateable) {
			for (const part of ['Salutation', 'FirstName', 'MiddleName', 'LastName', 'Suffix']) {
				if (!rules.has(part)) rules.set(part, rule);
			}
		}
	}
	return rules;
}
