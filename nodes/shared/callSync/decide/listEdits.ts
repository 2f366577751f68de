import type { Proposal } from '../../contracts/journalEntry';
import type { Field, FieldValue } from '../../fields/Field';
import { entriesOf, replaceEntry, withEntries } from '../../fields/listEntries';
import { append } from '../../upsert/fieldRules/append';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import { merge } from '../../upsert/fieldRules/merge';

type Content = FieldValue | undefined;

/**
 * A list edit with only `added` adds entries, one with only `entry` removes that entry, and one
 * with both replaces it.
 */
export type ListEdit = Pick<Proposal, 'added' | 'entry' | 'isList'>;

/** A list edit changes single entries, and leaves the rest of its field as it is. */
export function isListEdit({ added, entry }: ListEdit): boolean {
	return added !== undefined || entry !== undefined;
}

export function addingRuleOf(field: Field): FieldRule {
	return field.type === 'multipicklist' ? merge : append;
}

export function hasEntry(field: Field, content: Content, entry: string): boolean {
	return replaceEntry(field, content, entry, null) !== undefined;
}

/**
 * The added part consists of the entries that the field's new content has and its old content
 * lacks.
 */
export function addedPart(field: Field, from: Content, to: Content): string {
	const rest = entriesOf(field, from).reduce<Content>(
		(content, entry) =>
			hasEntry(field, content, entry) ? replaceEntry(field, content, entry, null) : content,
		to,
	);
	return String(rest ?? '');
}

export function hasEdit(field: Field, content: Content, { added, entry }: ListEdit): boolean {
	const isAdded = entriesOf(field, added).every((each) => hasEntry(field, content, each));
	return isAdded && (entry === undefined || !hasEntry(field, content, entry));
}

/**
 * The result is the field's new content, or undefined if the entry to be changed is no longer
 * there.
 */
export function applyEdit(field: Field, content: Content, { added, entry }: ListEdit): Content {
	if (entry === undefined) return withEntries(field, content, added ?? '');
	// If the list has the new text already, the old entry is only removed, so that the text does not
	// appear twice.
	const isThere = added !== undefined && hasEntry(field, content, added);
	return replaceEntry(field, content, entry, isThere ? null : (added ?? null));
}

/**
 * Reverting an edit leaves the field's other entries alone. The result is undefined if nothing of
 * the edit is left in the field.
 */
export function revertEdit(
	field: Field,
	content: Content,
	{ added, entry, isList }: ListEdit,
): Content {
	if (entry !== undefined && added !== undefined) return replaceEntry(field, content, added, entry);
	if (entry !== undefined)
		return isList || !content ? withEntries(field, content, entry) : undefined;
	const present = entriesOf(field, added).filter((each) => hasEntry(field, content, each));
	if (present.length === 0) return undefined;
	return present.reduce<Content>(
		(rest, each) => replaceEntry(field, rest, each, null) ?? null,
		content,
	);
}
