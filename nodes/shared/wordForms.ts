/**
 * `withoutMarks` takes the accents and other combining marks off every letter, so that "José"
 * becomes "Jose".
 */
export function withoutMarks(text: string): string {
	return text.normalize('NFD').replace(/\p{M}/gu, '');
}

/**
 * `withoutEnding` takes a common English ending off a word, so that "note", "notes" and "noted"
 * compare as equal.
 */
export function withoutEnding(word: string): string {
	return word.replace(/(?<=.{3})(?:ing|ed|es|s|e)$/, '');
}
