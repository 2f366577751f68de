import { CURRENCY_WORDS } from '../../shared/fields/currencyNames';
import type { Lexicon } from './lexicons/Lexicon';
import { numberEntries, type Part } from './NumberGrammar';
import { splitWords, withoutAccents } from './spelling';

/** These words are written alike in every language. */
const SHARED = [...splitWords('k m h pm min q x cet cest gmt utc'), ...CURRENCY_WORDS];
const IN_COMPOUNDS = /^(?:and|thousand|million|billion|and a half)$/;
const LONGEST_COMPOUND = 80;
export const LONGEST_PHRASE = 4;

function entriesOf(table: Record<string, string> = {}): Array<[string, string]> {
	return Object.entries(table).flatMap(([english, phrases]) =>
		phrases.split(',').map((phrase): [string, string] => [phrase, english]),
	);
}

/**
 * Each phrase is also indexed without its accents, but an exact spelling wins, because "si" and
 * "sí" are different words.
 */
function mapOf<T>(entries: Array<[string, T]>): Map<string, T> {
	const exact = entries.map(([phrase, meaning]): [string, T] => [
		phrase.replace(/['-]/g, ' ').trim(),
		meaning,
	]);
	return new Map([
		...exact.map(([key, meaning]): [string, T] => [withoutAccents(key), meaning]),
		...exact,
	]);
}

/** A dictionary indexes a lexicon so that words can be looked up. */
export class Dictionary {
	readonly signs: Map<string, string>;
	readonly afterDigits: Map<string, string>;
	private readonly meanings: Map<string, Part>;
	private readonly phraseStarts: Set<string>;
	private readonly known: Set<string>;
	private readonly spellings: Set<string>;
	private readonly pieces: Array<[string, Part]>;

	constructor(private readonly lexicon: Lexicon) {
		const entries: Array<[string, Part]> = [
			...entriesOf(lexicon.words),
			...(lexicon.numbers ? numberEntries(lexicon.numbers) : []),
		];
		const own = mapOf(entries);
		this.meanings = new Map([...SHARED.map((word): [string, Part] => [word, word]), ...own]);
		this.signs = mapOf(entriesOf(lexicon.signs));
		this.afterDigits = mapOf(entriesOf(lexicon.afterDigits));
		const keys = [...own.keys()];
		this.phraseStarts = new Set(
			keys.filter((key) => key.includes(' ')).map((key) => withoutAccents(key.split(' ')[0])),
		);
		this.known = new Set(
			[...splitWords(lexicon.common), ...keys.flatMap((key) => key.split(' '))]
				.concat([...this.signs.keys()], CURRENCY_WORDS)
				.map(withoutAccents),
		);
		this.spellings = new Set(
			entries.map(([phrase]) => phrase.trim()).concat(splitWords(lexicon.common)),
		);
		this.pieces = [...own]
			.filter(([, part]) => typeof part === 'object' || IN_COMPOUNDS.test(part))
			.sort(([one], [other]) => other.length - one.length);
	}

	knows(word: string): boolean {
		return (
			this.known.has(withoutAccents(word)) || this.numberIn(withoutAccents(word)) !== undefined
		);
	}

	/** `spells` tells whether the lexicon spells the word exactly so, accents included. */
	spells(word: string): boolean {
		return this.spellings.has(word);
	}

	beginsPhrase(word: string): boolean {
		return this.phraseStarts.has(withoutAccents(word));
	}

	meaningOf(phrase: string): Part[] | undefined {
		const part = this.meanings.get(phrase) ?? this.meanings.get(withoutAccents(phrase));
		return part === undefined ? this.numberIn(withoutAccents(phrase)) : [part];
	}

	private numberIn(word: string): Part[] | undefined {
		const { compounds, ordinalEnding } = this.lexicon.numbers ?? {};
		if (!compounds || word.length > LONGEST_COMPOUND) return undefined;
		const stem = ordinalEnding ? word.replace(ordinalEnding, '') : word;
		const parts = this.split(stem) ?? [];
		const last = parts.at(-1);
		if (last === undefined || last === 'and' || parts[0] === 'and') return undefined;
		if (stem === word || typeof last === 'string') return parts;
		return parts.with(-1, { ...last, isOrdinal: true });
	}

	/** `deadEnds` keeps a word of many overlapping pieces from taking exponential time. */
	private split(word: string, deadEnds = new Set<string>()): Part[] | undefined {
		if (word === '') return [];
		if (deadEnds.has(word)) return undefined;
		for (const [piece, part] of this.pieces) {
			const rest = word.startsWith(piece) && this.split(word.slice(piece.length), deadEnds);
			if (rest) return [part, ...rest];
		}
		deadEnds.add(word);
		return undefined;
	}
}
