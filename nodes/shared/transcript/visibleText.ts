// eslint-disable-next-line no-control-regex -- A terminal's colour codes start with one.
const INVISIBLE = /\x1b\[[\d;]{0,30}m|[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;
const OTHER_SPACE = /[\u00a0\u2002-\u200a\u202f]/g;

/**
 * `visibleText` removes the invisible characters that a terminal or a browser adds to copied text.
 */
export function visibleText(text: string): string {
	return text.replace(INVISIBLE, '').replace(OTHER_SPACE, ' ');
}
