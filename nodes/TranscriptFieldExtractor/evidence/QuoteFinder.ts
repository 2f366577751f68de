import { breathe } from '../../shared/breathe';
import type { PlacedTurn, Transcript } from '../transcript/layOut';
import { withoutFillers } from './fillers';
import { WordIndex, type Span } from './WordIndex';
import { wordBatches, wordsOf, type Word } from './words';

export interface Quote extends Span {
	/** The transcript's own wording, not the model's copy of it. */
	text: string;
	speaker: string | null;
	/** When the turn began. */
	seconds: number | null;
}

/** No quote holds this word, so none can run from one person's words into another's. */
const CHANGE_OF_SPEAKER = '\n';

/** The first span that begins at `from` or later; failing that, the last one. */
function nearest(spans: Iterable<Span>, from: number): Span | undefined {
	let last: Span | undefined;
	for (last of spans) if (last.start >= from) break;
	return last;
}

/** Finds a model's quotes in a transcript, whatever their case, punctuation and fillers. */
export class QuoteFinder {
	private readonly batches: Word[][] = [];
	private verbatim?: Promise<WordIndex>;
	private tidied?: Promise<WordIndex>;

	constructor(private readonly transcript: Transcript) {}

	/**
	 * One passage, or one for each line of a quote that covers several turns; none if any part was
	 * not said. Of repeated words, the first after the offset `from` is preferred.
	 */
	async find(quote: string, from = 0): Promise<Quote[]> {
		const whole = await this.findPassage(quote.trim(), from);
		if (whole) return [whole];
		const passages: Quote[] = [];
		for (const line of quote.split('\n').filter((each) => each.trim())) {
			const passage = await this.findPassage(line.trim(), passages.at(-1)?.end ?? from);
			if (!passage) return [];
			passages.push(passage);
		}
		return passages;
	}

	private async indexVerbatim(): Promise<WordIndex> {
		const { turns, text } = this.transcript;
		const index = new WordIndex([], text);
		for (const [place, turn] of turns.entries()) {
			const change = { key: CHANGE_OF_SPEAKER, start: turn.lineStart, end: turn.lineStart };
			let lead = turn.speaker === turns[place - 1]?.speaker ? [] : [change];
			for (const spoken of wordBatches(turn.text, turn.textStart)) {
				const words = lead.concat(spoken);
				lead = [];
				this.batches.push(words);
				index.add(words);
				await breathe();
			}
		}
		return index;
	}

	private async indexTidied(): Promise<WordIndex> {
		const { text } = this.transcript;
		const index = new WordIndex([], text);
		for (const words of this.batches) {
			index.add(withoutFillers(words, text));
			await breathe();
		}
		return index;
	}

	private async findPassage(quote: string, from: number): Promise<Quote | undefined> {
		const span = (await this.spanOf(quote, from)) ?? (await this.spanWithName(quote, from));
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
			search(await (this.verbatim ??= this.indexVerbatim()), wanted) ??
			search(await (this.tidied ??= this.indexTidied()), withoutFillers(wanted, quote))
		);
	}

	/** Models often copy the name before the words. It has to be that of the one who said them. */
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
		let [low, high] = [0, turns.length - 1];
		while (low < high) {
			const middle = Math.ceil((low + high) / 2);
			if (turns[middle].lineStart <= offset) low = middle;
			else high = middle - 1;
		}
		return turns[low];
	}

	private quoteAt({ start, end: lastWordEnd }: Span, asked: string): Quote {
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
