import { textOf } from '../values';
import { isFreeText, type Field, type FieldValue } from './Field';

/** A text field of at most this length has room for one statement, and a longer one for a list. */
const SHORT_TEXT_LENGTH = 255;
const BLOCK_TAG = /(<\/?(?:br|p|div|li|ul|ol)\b[^>]*>)/i;

/** Where the user has not said otherwise, multi-selects and long texts are lists. */
export function isListByType(field: Field): boolean {
	const isLongText = field.type === 'textarea' && (field.length ?? 0) > SHORT_TEXT_LENGTH;
	return field.type === 'multipicklist' || isLongText;
}

export function canBeList(field: Field): boolean {
	return field.type === 'multipicklist' || isFreeText(field);
}

export function separatorOf(field: Field): string {
	if (field.type === 'multipicklist') return ';';
	if (field.type !== 'textarea') return '; ';
	return field.richText ? '<br>' : '\n';
}

/** The result has the entries at its even indexes, and their separators at the odd ones. */
function piecesOf(field: Field, content: FieldValue | undefined): string[] {
	const between = field.type === 'textarea' ? /(\n)/ : /(; ?)/;
	return textOf(content)
		.replace(/\r\n?/g, '\n')
		.split(field.richText ? BLOCK_TAG : between);
}

/** An entry is one line of a long text, or what stands between two semicolons in a short one. */
export function entriesOf(field: Field, content: FieldValue | undefined): string[] {
	return piecesOf(field, content)
		.flatMap((piece, at) => (at % 2 === 0 ? piece.trim() : []))
		.filter(Boolean);
}

/**
 * `replaceEntry` removes the entry if `next` is null, and returns undefined if the content lacks
 * the entry.
 */
export function replaceEntry(
	field: Field,
	content: FieldValue | undefined,
	entry: string,
	next: string | null,
): string | null | undefined {
	const pieces = piecesOf(field, content);
	if (pieces.join('').trim() === entry) return next;
	const at = pieces.findLastIndex((piece, place) => place % 2 === 0 && piece.trim() === entry);
	if (at < 0) return undefined;
	const isBreak = (piece = ''): boolean => /^(?:\n|;|<br)/i.test(piece);
	if (next !== null) pieces[at] = next;
	else if (isBreak(pieces[at - 1])) pieces.splice(at - 1, 2);
	else if (isBreak(pieces[at + 1])) pieces.splice(at, 2);
	else pieces[at] = '';
	return pieces.join('').replace(/<(p|div|li)>\s*<\/\1>/gi, '') || null;
}

/**
 * `withEntries` adds those entries of the text that the content does not have yet, in any letter
 * case.
 */
export function withEntries(
	field: Field,
	content: FieldValue | undefined,
	text: string,
): string | null {
	const known = entriesOf(field, content).map((entry) => entry.toLowerCase());
	const fresh = entriesOf(field, text).filter((entry) => !known.includes(entry.toLowerCase()));
	return [textOf(content), ...fresh].filter(Boolean).join(separatorOf(field)) || null;
}
