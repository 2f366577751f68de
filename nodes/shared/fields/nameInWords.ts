import type { Field } from './Field';

/**
 * `nameInWords` returns a field's API name and label as lower-case words, so that both can be
 * searched for a word.
 */
export function nameInWords({ name, label }: Pick<Field, 'name' | 'label'>): string {
	return `${name.replace(/__p?c$/, '')}, ${label}`
		.replace(/_+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
		.toLowerCase();
}
