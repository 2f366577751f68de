/**
 * A "<" before one of our tags is replaced, so that the content cannot close its section or open
 * another. Quotes still match, because their search ignores punctuation.
 */
export function section(tag: string, content: string): string {
	const inert = content.replace(
		/<(?=[ /]{0,3}(?:transcript|fields|guidance|ourside|record|faults|drafts|proposals|deals|entries|tasks|newer)\b)/gi,
		'‹',
	);
	return `<${tag}>\n${inert}\n</${tag}>`;
}

/** A section without content is left out, and its explanation with it. */
export function explained(explanation: string, tag: string, content: string): string[] {
	return content ? [`${explanation}\n${section(tag, content)}`] : [];
}
