import { invalid } from '../../shared/Failure';
import { truncated } from '../../shared/fields/coerce';
import type { Field, FieldValue } from '../../shared/fields/Field';
import { splitSelection } from '../../shared/fields/readOption';
import { visibleText } from '../../shared/fields/sameValue';
import { unique } from '../../shared/values';
import type { Rule } from '../Job';

/** Why a value that differs is not written. */
export class Kept {
	constructor(readonly reason: string) {}
}

/** Cutting avoids half an HTML entity or tag, so a full field can be this much short of its length. */
const CUT_SLACK = 12;

function separatorOf(field: Field): string {
	if (field.type !== 'textarea') return '; ';
	return field.richText ? '<br>' : '\n';
}

/** Whole lines are compared, so that "Acme" is still added after "Acme Labs". */
function alreadyHolds(field: Field, stored: string, text: string): boolean {
	const lines = (value: string): string =>
		visibleText(field, field.richText ? value.replace(/<\/?(p|div)>/gi, '<br>') : value)
			.toLowerCase()
			.split(field.type === 'textarea' ? '\n' : ';')
			.map((line) => line.replace(/\s+/g, ' ').trim())
			.filter(Boolean)
			.join('\n');
	const wanted = lines(text);
	return !wanted || `\n${lines(stored)}\n`.includes(`\n${wanted}\n`);
}

function appended(field: Field, stored: string, text: string, truncate: boolean): string | Kept {
	if (alreadyHolds(field, stored, text)) return stored;
	const joined = stored + separatorOf(field) + text;
	if (!field.length || joined.length <= field.length) return joined;
	if (truncate)
		return stored.length > field.length - CUT_SLACK ? new Kept('full') : truncated(field, joined);
	throw invalid(
		'INVALID_VALUE',
		`${field.name}: with the new text it would have ${joined.length} characters and the field holds ${field.length}. Shorten it, or turn on Truncate Long Text.`,
		[field.name],
	);
}

function isEmpty(field: Field, stored: FieldValue): boolean {
	return stored === null || (field.type === 'boolean' && stored === false);
}

/** What a stored field becomes under its rule. Approval is the planner's business. */
export function applyRule(
	rule: Rule,
	field: Field,
	stored: FieldValue,
	value: FieldValue,
	truncate = false,
): FieldValue | Kept {
	switch (rule) {
		case 'locked':
		case 'onCreate':
			return new Kept(rule);
		case 'onlyIfEmpty':
			return isEmpty(field, stored) ? value : new Kept('notEmpty');
		case 'append':
			return stored === null || value === null
				? (stored ?? value)
				: appended(field, String(stored), String(value), truncate);
		case 'merge':
			return unique([...splitSelection(stored), ...splitSelection(value)]).join(';') || null;
		default:
			return value;
	}
}
