import type { Span } from './Span';

export type RegexGroups = Partial<Record<string, string>>;

/** `phrase` builds a pattern for wording that begins and ends at the edge of a word or number. */
export function phrase(source: string): RegExp {
	return new RegExp(String.raw`(?<!\w|\d[.,:/])(?:${source})(?!\w|[.,:/]\d)`, 'g');
}

const BLANK = '~';
const CONTEXT_LENGTH = 48;

/** A scanner reads each phrase once, so that the Friday of "Friday the 8th" is not a second date. */
export class Scanner {
	rest: string;

	constructor(private readonly text: string) {
		this.rest = text;
	}

	/**
	 * This blanks out each match that `read` makes sense of. The text keeps its length, so spans stay
	 * valid.
	 */
	take<T>(pattern: RegExp, read: (groups: RegexGroups, span: Span) => T | undefined): (T & Span)[] {
		const taken: (T & Span)[] = [];
		const text = this.rest;
		for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
			const span = { start: found.index, end: pattern.lastIndex };
			const reading = read(found.groups ?? {}, span);
			if (reading === undefined) continue;
			taken.push({ ...reading, ...span });
			this.blank(span);
		}
		return taken;
	}

	blank({ start, end }: Span): void {
		this.rest = this.rest.slice(0, start) + BLANK.repeat(end - start) + this.rest.slice(end);
	}

	/** `restore` puts back blanked wording that has a second meaning for another rule. */
	restore(pattern: RegExp): void {
		for (const { 0: found, index } of this.text.matchAll(pattern)) {
			this.rest = this.rest.slice(0, index) + found + this.rest.slice(index + found.length);
		}
	}

	before({ start }: Span): string {
		return this.rest.slice(Math.max(0, start - CONTEXT_LENGTH), start);
	}

	after({ end }: Span): string {
		return this.rest.slice(end, end + CONTEXT_LENGTH);
	}
}
