import { escapeUTF8 } from 'entities/escape';

/** Markup is text that `html` has made, and is the only text that is not escaped. */
export class Markup {
	constructor(readonly text: string) {}
}

export type MarkupPart = Markup | string | number | false | null | undefined | MarkupPart[];

function markupOf(part: MarkupPart): string {
	if (part instanceof Markup) return part.text;
	if (Array.isArray(part)) return part.map(markupOf).join('');
	return part || part === 0 ? escapeUTF8(String(part)) : '';
}

/** This escapes all that is put into the template, so that text stays text in elements and in quoted attributes. */
export function html(template: TemplateStringsArray, ...parts: MarkupPart[]): Markup {
	return new Markup(template.map((text, at) => text + markupOf(parts[at])).join(''));
}

export function hidden(name: string, value: string): Markup {
	return html`<input type="hidden" name="${name}" value="${value}" />`;
}
