import type { Field, FieldValue } from '../../fields/Field';
import { splitSelection } from '../../fields/splitSelection';
import { append, separatorOf } from '../../upsert/fieldRules/append';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import { merge } from '../../upsert/fieldRules/merge';
import { textOf } from '../../values';
import { isRunning } from './runningText';

/** This gives the rule by which a field would take an addition. */
export function addingRuleOf(field: Field): FieldRule {
	return field.type === 'multipicklist' ? merge : append;
}

/** Where the user has set no rule, multi-selects and running text grow. */
export function growsByDefault(field: Field): boolean {
	return field.type === 'multipicklist' || isRunning(field);
}

function linesOf(stored: FieldValue | undefined): string {
	return textOf(stored).replace(/\r\n?/g, '\n');
}

/** This gives the part of a grown field's new content that the old one lacks. */
export function addedPart(field: Field, from: FieldValue, to: FieldValue): string {
	if (field.type !== 'multipicklist')
		return textOf(to).slice(from === null ? 0 : textOf(from).length + separatorOf(field).length);
	const before = splitSelection(from);
	return splitSelection(to)
		.filter((option) => !before.includes(option))
		.join(';');
}

/**
 * This takes an addition out of a field again, and leaves all else. It gives undefined if the field
 * does not hold the addition as it was made.
 */
export function withoutAdded(
	field: Field,
	stored: FieldValue | undefined,
	added: string,
): string | null | undefined {
	if (field.type === 'multipicklist') {
		const [selected, ours] = [splitSelection(stored), splitSelection(added)];
		if (!ours.every((option) => selected.includes(option))) return undefined;
		return selected.filter((option) => !ours.includes(option)).join(';') || null;
	}
	const separator = separatorOf(field);
	const [whole, part] = [linesOf(stored), linesOf(added)].map(
		(text) => separator + text + separator,
	);
	const at = whole.lastIndexOf(part);
	if (at < 0) return undefined;
	const rest = whole.slice(0, at + separator.length) + whole.slice(at + part.length);
	return rest.slice(separator.length, -separator.length) || null;
}
