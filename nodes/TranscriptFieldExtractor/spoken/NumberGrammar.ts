import type { NumberWords } from '../../shared/transcript/numberWords';
import { splitWords } from './spelling';

/** A part is a word or a piece of one: a number, or English wording such as "and" or "thousand". */
export type Part = { value: number; isOrdinal?: boolean } | string;

interface ParsedNumber {
	value: number;
	/** `end` is the index of the part after the number. */
	end: number;
}

/** `numberEntries` lists each spelling of a number word with what it stands for. */
export function numberEntries(words: NumberWords): Array<[spelling: string, part: Part]> {
	const entries = (list: string, partAt: (place: number) => Part): Array<[string, Part]> =>
		splitWords(list).flatMap((spellings, place) =>
			spellings.split('|').map((spelling): [string, Part] => [spelling, partAt(place)]),
		);
	return [
		...entries(words.small, (value) => ({ value })),
		...entries(words.tens, (place) => ({ value: (place + 2) * 10 })),
		...entries(words.hundreds, (place) => ({ value: (place + 1) * 100 })),
		...entries(words.ordinals, (place) => ({ value: place + 1, isOrdinal: true })),
		[words.and, 'and'],
	];
}

/**
 * The grammar adds up number words below a thousand. It leaves larger scales to the English rules.
 */
export class NumberGrammar {
	constructor(
		private readonly parts: Part[],
		private readonly words: NumberWords,
	) {}

	/** `inDigits` writes the parts in English, with each number in digits. */
	inDigits(): string {
		const said: string[] = [];
		for (let at = 0; at < this.parts.length;) {
			const { value, end } = this.belowThousand(at) ?? { value: this.parts[at], end: at + 1 };
			const last = this.parts[end - 1];
			said.push(typeof last === 'object' && last.isOrdinal ? `${value}th` : `${value}`);
			at = end;
		}
		return said.join(' ');
	}

	private valueAt(at: number): number {
		const part = this.parts[at];
		return typeof part === 'object' ? part.value : NaN;
	}

	private pastAnd(at: number): number {
		return this.parts[at] === 'and' ? at + 1 : at;
	}

	private belowHundred(at: number): ParsedNumber | undefined {
		const first = this.valueAt(at);
		if (!(first < 100)) return undefined;
		const next = this.pastAnd(at + 1);
		const second = this.valueAt(next);
		const [tens, units] = this.words.unitsFirst ? [second, first] : [first, second];
		const room = this.words.longTens?.includes(tens) ? 20 : 10;
		const isJoined = !this.words.unitsFirst || next > at + 1;
		const isOne =
			isJoined && tens >= 20 && tens < 100 && tens % 10 === 0 && units > 0 && units < room;
		return isOne ? { value: tens + units, end: next + 1 } : { value: first, end: at + 1 };
	}

	private belowThousand(at: number): ParsedNumber | undefined {
		const low = this.belowHundred(at);
		const hundredAt = low?.end ?? at;
		const hundred = this.valueAt(hundredAt);
		if (low ? hundred !== 100 || low.value === 0 : !(hundred >= 100)) return low;
		const value = (low?.value ?? 1) * hundred;
		const rest = this.belowHundred(this.pastAnd(hundredAt + 1));
		// In "two hundred and three hundred", the three begins a number of its own.
		return rest && rest.value > 0 && this.valueAt(rest.end) !== 100
			? { value: value + rest.value, end: rest.end }
			: { value, end: hundredAt + 1 };
	}
}
