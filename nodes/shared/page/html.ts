import { escapeUTF8 } from 'entities/escape';

/**
 * Markup is HTML that is safe to send. It is the only thing that the `html` template does not
 * escape.
 */
export class Markup {
	constructor(readonly text: string) {}
}

export type MarkupPart = Markup | string | number | false | null | undefined | MarkupPart[];

function markupOf(part: MarkupPart): string {
	if (part instanceof Markup) return part.text;
	if (Array.isArray(part)) return part.map(markupOf).join('');
	return part || part === 0 ? escapeUTF8(String(part)) : '';
}

/**
 * The `html` template escapes every value that is put into it, so that the value is safe inside
 * elements and quoted attributes.
 */
export function html(template: TemplateStringsArray, ...parts: MarkupPart[]): Markup {
	return new Markup(template.map((text, at) => text + markupOf(parts[at])).join(''));
}

export function hidden(name: string, value: string): Markup {
	return html`<input type="hidden" name="${name}" value="${value}" />`;
}
