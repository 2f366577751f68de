import type { Proposal } from '../../contracts/journalEntry';
import type { Field, FieldValue } from '../../fields/Field';
import { entriesOf, replaceEntry, withEntries } from '../../fields/listEntries';
import { append } from '../../upsert/fieldRules/append';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import { merge } from '../../upsert/fieldRules/merge';

type Content = FieldValue | undefined;

/** An edit adds entries to a field, replaces one with `added`, or removes one. */
export type ListEdit = Pick<Proposal, 'added' | 'entry' | 'isList'>;

/** This says whether a proposal leaves the rest of its field as it is. */
export function isListEdit({ added, entry }: ListEdit): boolean {
	return added !== undefined || entry !== undefined;
}

/** This gives the rule by which a field would take an addition. */
export function addingRuleOf(field: Field): FieldRule {
	return field.type === 'multipicklist' ? merge : append;
}

export function hasEntry(field: Field, content: Content, entry: string): boolean {
	return replaceEntry(field, content, entry, null) !== undefined;
}

/** This gives the entries of a field's new content that the old one lacks. */
export function addedPart(field: Field, from: Content, to: Content): string {
	const rest = entriesOf(field, from).reduce<Content>(
		(content, entry) =>
			hasEntry(field, content, entry) ? replaceEntry(field, content, entry, null) : content,
		to,
	);
	return String(rest ?? '');
}

export function holdsEdit(field: Field, content: Content, { added, entry }: ListEdit): boolean {
	const isAdded = entriesOf(field, added).every((each) => hasEntry(field, content, each));
	return isAdded && (entry === undefined || !hasEntry(field, content, entry));
}

/** This gives undefined if the entry to be changed is no longer there. */
export function applyEdit(field: Field, content: Content, { added, entry }: ListEdit): Content {
	if (entry === undefined) return withEntries(field, content, added ?? '');
	// A change to what another entry says already leaves that one alone.
	const isThere = added !== undefined && hasEntry(field, content, added);
	return replaceEntry(field, content, entry, isThere ? null : (added ?? null));
}

/** This takes an edit back and leaves all else. It gives undefined if nothing of the edit is left to take back. */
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
