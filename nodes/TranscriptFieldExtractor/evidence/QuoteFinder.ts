import type { EvidenceQuote } from '../../shared/contracts/extraction';
import { yieldToEventLoop } from '../../shared/yieldToEventLoop';
import type { Span } from '../spoken/Span';
import type { PlacedTurn, Transcript } from '../Transcript';
import { isInterjection, withoutFillers } from './fillers';
import { lastAtOrBefore, WordIndex } from './WordIndex';
import { wordBatches, wordsOf, type Word } from './words';

/**
 * This marker is indexed between speakers. No quote contains it, so a match cannot run from one
 * person's words into another's.
 */
const CHANGE_OF_SPEAKER = '\n';

const changeAt = ({ lineStart }: PlacedTurn): Word => ({
	key: CHANGE_OF_SPEAKER,
	start: lineStart,
	end: lineStart,
});

/** `nearest` gives the first span that begins at `from` or later, or else the last span. */
function nearest(spans: Iterable<Span>, from: number): Span | undefined {
	let last: Span | undefined;
	for (last of spans) if (last.start >= from) break;
	return last;
}

/**
 * The finder locates a model's quotes in a transcript, and ignores case, punctuation and fillers.
 */
export class QuoteFinder {
	private readonly spoken: Array<{ turn: PlacedTurn; batches: Word[][] }> = [];
	private readonly verbatim = new WordIndex();
	private tidied?: Promise<WordIndex>;
	/** One quote often backs several fields, so the result of each search is kept. */
	private readonly searched = new Map<string, Span | undefined>();

	static async of(transcript: Transcript): Promise<QuoteFinder> {
		const finder = new QuoteFinder(transcript);
		await finder.indexVerbatim();
		return finder;
	}

	private constructor(private readonly transcript: Transcript) {}

	wordCounts(): Iterable<[key: string, times: number]> {
		return this.verbatim.counts();
	}

	/**
	 * `find` gives the passage that a quote matches, or one for each line if the quote covers several
	 * turns. The list is empty if any part was not said. If the words were said more than once, the
	 * first place at or after the offset `from` is preferred.
	 */
	async find(quote: string, from = 0): Promise<EvidenceQuote[]> {
		const whole = await this.findPassage(quote.trim(), from);
		if (whole) return [whole];
		const passages: EvidenceQuote[] = [];
		for (const line of quote.split('\n').filter((each) => each.trim())) {
			const passage = await this.findPassage(line.trim(), passages.at(-1)?.end ?? from);
			if (!passage) return [];
			passages.push(passage);
		}
		return passages;
	}

	private async indexVerbatim(): Promise<void> {
		for (const turn of this.transcript.turns) {
			if (turn.speaker !== this.spoken.at(-1)?.turn.speaker) this.verbatim.add([changeAt(turn)]);
			const batches: Word[][] = [];
			this.spoken.push({ turn, batches });
			for (const words of wordBatches(turn.text, turn.textStart)) {
				batches.push(words);
				this.verbatim.add(words);
				await yieldToEventLoop();
			}
		}
	}

	/** The tidied index leaves out fillers, noise and the other side's "mhm". */
	private async indexTidied(): Promise<WordIndex> {
		const { text } = this.transcript;
		const index = new WordIndex();
		let last: PlacedTurn | undefined;
		for (const { turn, batches } of this.spoken) {
			if (turn.speaker !== last?.speaker) {
				if (last && isInterjection(turn.text, last.text)) continue;
				index.add([changeAt(turn)]);
			}
			last = turn;
			for (const words of batches) {
				index.add(withoutFillers(words, text));
				await yieldToEventLoop();
			}
		}
		return index;
	}

	private async findPassage(quote: string, from: number): Promise<EvidenceQuote | undefined> {
		const key = `${from} ${quote}`;
		if (!this.searched.has(key))
			this.searched.set(
				key,
				(await this.spanOf(quote, from)) ?? (await this.spanWithName(quote, from)),
			);
		const span = this.searched.get(key);
		return span && this.quoteAt(span, quote);
	}

	private async spanOf(
		quote: string,
		from: number,
		isWanted: (span: Span) => boolean = () => true,
	): Promise<Span | undefined> {
		const search = (index: WordIndex, words: Word[]): Span | undefined =>
			nearest(index.matches(words).filter(isWanted), from);
		const wanted = wordsOf(quote);
		return (
			search(this.verbatim, wanted) ??
			search(await (this.tidied ??= this.indexTidied()), withoutFillers(wanted, quote))
		);
	}

	/**
	 * Models often copy the speaker's name before the words. The name has to be that of the person
	 * who said them.
	 */
	private async spanWithName(quote: string, from: number): Promise<Span | undefined> {
		const [name, ...rest] = quote.split(':');
		const said = rest.join(':');
		const isNamed = ({ speaker }: PlacedTurn): boolean =>
			speaker !== '' && speaker.toLowerCase() === name.trim().toLowerCase();
		if (said) return await this.spanOf(said, from, ({ start }) => isNamed(this.turnAt(start)));
		const turn = this.transcript.turns.find(isNamed);
		return turn && { start: turn.lineStart, end: turn.lineStart + turn.speaker.length };
	}

	private turnAt(offset: number): PlacedTurn {
		const { turns } = this.transcript;
		return turns[lastAtOrBefore(turns, offset, ({ lineStart }) => lineStart)];
	}

	private quoteAt({ start, end: lastWordEnd }: Span, asked: string): EvidenceQuote {
		const { text } = this.transcript;
		const { speaker, seconds } = this.turnAt(start);
		const closing = /[.!?。]$/.test(asked) && text[lastWordEnd] === asked.at(-1);
		const end = closing ? lastWordEnd + 1 : lastWordEnd;
		return {
			text: text.slice(start, end),
			speaker: speaker || null,
			start,
			end,
			seconds: seconds ?? null,
		};
	}
}
