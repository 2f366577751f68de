import type { PlacedTurn, Transcript } from '../transcript/layOut';
import { withoutFillers } from './fillers';
import { WordIndex, type Span } from './WordIndex';
import { wordsOf, type Word } from './words';

export interface Quote extends Span {
	/** The transcript's own wording, not the model's copy of it. */
	text: string;
	speaker: string | null;
	/** When the turn began. */
	seconds: number | null;
}

/** No quote holds this word, so none can run from one person's words into another's. */
const CHANGE_OF_SPEAKER = '\n';

/** Finds a model's quotes in a transcript, whatever their case, punctuation and fillers. */
export class QuoteFinder {
	private readonly words: Word[];
	private readonly verbatim: WordIndex;
	private tidied?: WordIndex;

	constructor(private readonly transcript: Transcript) {
		this.words = transcript.turns.flatMap(({ speaker, text, lineStart, textStart }, index) => {
			const spoken = wordsOf(text, textStart);
			if (speaker === transcript.turns[index - 1]?.speaker) return spoken;
			return [{ key: CHANGE_OF_SPEAKER, start: lineStart, end: lineStart }, ...spoken];
		});
		this.verbatim = new WordIndex(this.words, transcript.text);
	}

	/**
	 * One passage, or one for each line of a quote that covers several turns; none if any part was
	 * not said. Of repeated words, the first after the offset `from` is preferred.
	 */
	find(quote: string, from = 0): Quote[] {
		const whole = this.findPassage(quote, from);
		if (whole) return [whole];
		const passages: Quote[] = [];
		for (const line of quote.split('\n').filter((each) => each.trim())) {
			const passage = this.findPassage(line, passages.at(-1)?.end ?? from);
			if (!passage) return [];
			passages.push(passage);
		}
		return passages;
	}

	private findPassage(quote: string, from: number): Quote | undefined {
		const spans = this.spansOf(quote);
		const found = spans.length > 0 ? spans : this.spansWithName(quote.trim());
		const span = found.find(({ start }) => start >= from) ?? found.at(-1);
		return span && this.quoteAt(span, quote.trim());
	}

	private spansOf(quote: string): Span[] {
		const wanted = wordsOf(quote);
		const exact = this.verbatim.find(wanted);
		if (exact.length > 0) return exact;
		const { text } = this.transcript;
		this.tidied ??= new WordIndex(withoutFillers(this.words, text), text);
		return this.tidied.find(withoutFillers(wanted, quote));
	}

	/** Models often copy the name before the words. It has to be that of the one who said them. */
	private spansWithName(quote: string): Span[] {
		const [name, ...rest] = quote.split(':');
		const said = rest.join(':');
		const isNamed = ({ speaker }: PlacedTurn): boolean =>
			speaker !== '' && speaker.toLowerCase() === name.trim().toLowerCase();
		if (said) return this.spansOf(said).filter(({ start }) => isNamed(this.turnAt(start)));
		const turn = this.transcript.turns.find(isNamed);
		return turn ? [{ start: turn.lineStart, end: turn.lineStart + turn.speaker.length }] : [];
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
