import type { Span } from '../spoken/Span';
import { areJoined, type Word } from './words';

/**
 * `lastAtOrBefore` gives the index of the last item that begins at or before an offset. The items
 * must be sorted by where they begin.
 */
export function lastAtOrBefore<T>(
	items: T[],
	offset: number,
	startOf: (item: T) => number,
): number {
	let [low, high] = [0, items.length - 1];
	while (low < high) {
		const middle = Math.ceil((low + high) / 2);
		if (startOf(items[middle]) <= offset) low = middle;
		else high = middle - 1;
	}
	return low;
}

/** The index finds runs of words in a text. */
export class WordIndex {
	private readonly places = new Map<string, number[]>();

	private readonly words: Word[] = [];

	/** The words must come after those that the index already holds. */
	add(words: Word[]): void {
		for (const word of words) {
			const { key } = word;
			const place = this.words.push(word) - 1;
			const known = this.places.get(key);
			if (known) known.push(place);
			else this.places.set(key, [place]);
		}
	}

	*counts(): Generator<[key: string, times: number]> {
		for (const [key, { length }] of this.places) yield [key, length];
	}

	/**
	 * `matches` yields every passage with exactly these words, unless its edges cut through a word
	 * such as "40k".
	 */
	*matches(wanted: Word[]): Generator<Span> {
		const { words } = this;
		let rarest: { index: number; places: number[] } | undefined;
		for (let index = 0; index < wanted.length; index++) {
			const places = this.places.get(wanted[index].key);
			if (!places) return;
			if (!rarest || places.length < rarest.places.length) rarest = { index, places };
		}
		if (!rarest) return;
		for (const place of rarest.places) {
			const first = place - rarest.index;
			const last = first + wanted.length - 1;
			if (!wanted.every(({ key }, index) => words[first + index]?.key === key)) continue;
			if (areJoined(words[first - 1], words[first]) || areJoined(words[last], words[last + 1])) {
				continue;
			}
			yield { start: words[first].start, end: words[last].end };
		}
	}
}
