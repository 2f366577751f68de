import { unique } from '../../shared/values';
import { yieldToEventLoop } from '../../shared/yieldToEventLoop';
import { detectLanguage, type Language } from '../spoken/Language';
import type { Span } from '../spoken/Span';
import { withoutAccents } from '../spoken/spelling';
import type { PlacedTurn, Transcript } from '../Transcript';
import { stemsIn } from './contentWords';
import { isInterjection, withoutNoise } from './fillers';
import { ourSpeakers } from './ourSide';
import { QuoteFinder } from './QuoteFinder';
import type { EvidenceQuote } from '../../shared/contracts/extraction';
import { sentencesIn } from './sentences';
import { lastAtOrBefore } from './WordIndex';

export interface Sentence extends Span {
	/** The place is the sentence's index in `Conversation.sentences`. */
	place: number;
	turn: PlacedTurn;
	/** The text has no marks for noise, such as [cough]. */
	text: string;
	lowerCase: string;
}

/**
 * A statement is what one speaker said in one breath: whole sentences, and whatever runs on without
 * a full stop.
 */
export interface Statement extends Span {
	sentences: Sentence[];
	text: string;
	isOurs: boolean;
	/**
	 * Some rules depend on English word order, and must know if the text is a word-for-word
	 * translation.
	 */
	isEnglish: boolean;
	/** The quote is the part of the statement that the model quoted. */
	quote?: Span;
}

/** A statement stops growing once it has run on for this many characters on a side of its quote. */
const MAX_RUN_ON = 300;
/**
 * A statement continues across at most this many interjections in a row, such as the other side's
 * "mhm".
 */
const MAX_INTERJECTIONS = 3;
/**
 * No word for one digit has more characters than this. The limit is needed because text without
 * spaces is one very long word.
 */
const MAX_DIGIT_LENGTH = 20;
const MAX_ENDING = 3;
const CLOSED = /[.!?。！？]["'”)]*$/;

const plainOf = (text: string): string => withoutAccents(text.toLowerCase());

/** A conversation holds a call's sentences, the speaker of each, and the call's language. */
export class Conversation {
	private readonly english = new Map<string, string>();
	private readonly stems = new Map<string, readonly string[]>();
	private plain?: string;

	static async of(
		transcript: Transcript,
		ourSide: string,
		theirNames: string[] = [],
	): Promise<Conversation> {
		const sentences: Sentence[] = [];
		for (const turn of transcript.turns) {
			for (const { start, end } of sentencesIn(turn.text)) {
				const text = withoutNoise(turn.text.slice(start, end));
				const span = { start: turn.textStart + start, end: turn.textStart + end };
				if (text)
					sentences.push({
						...span,
						place: sentences.length,
						turn,
						text,
						lowerCase: text.toLowerCase(),
					});
				await yieldToEventLoop();
			}
		}
		const finder = await QuoteFinder.of(transcript);
		const speakers = unique(transcript.turns.map(({ speaker }) => speaker));
		const language = detectLanguage(finder.wordCounts());
		const ours = ourSpeakers(speakers, ourSide, theirNames);
		const conversation = new Conversation(transcript, sentences, finder, language, ours);
		// The rules are synchronous, so the sentences are translated in advance, where the loop can
		// yield to the rest of n8n.
		for (const sentence of sentences) {
			conversation.inEnglish(sentence);
			await yieldToEventLoop();
		}
		return conversation;
	}

	private constructor(
		readonly transcript: Transcript,
		readonly sentences: Sentence[],
		readonly finder: QuoteFinder,
		readonly language: Language,
		readonly ours: Set<string>,
	) {}

	get speakers(): string[] {
		return unique(this.transcript.turns.map(({ speaker }) => speaker)).filter(Boolean);
	}

	isOurs({ turn }: Sentence): boolean {
		return this.ours.has(turn.speaker);
	}

	/** The rules ask for the same text many times, so its translation is kept. */
	inEnglish({ text }: Pick<Sentence, 'text'>): string {
		let english = this.english.get(text);
		if (english === undefined) {
			english = this.language.inEnglish(text);
			this.english.set(text, english);
		}
		return english;
	}

	/** Several rules ask for the stems of the same text, so they are kept. */
	stemsIn({ text }: Pick<Sentence, 'text'>): readonly string[] {
		let stems = this.stems.get(text);
		if (!stems) {
			stems = stemsIn(text);
			this.stems.set(text, stems);
		}
		return stems;
	}

	/** Translating is slow and words repeat, so this is `Language.wordInEnglish` with a cache. */
	wordInEnglish(word: string): string {
		return this.language.isEnglish
			? this.language.wordInEnglish(word)
			: this.inEnglish({ text: word });
	}

	/**
	 * `says` tells whether anyone says a word or is named by it, also as a plural or in pieces, as in
	 * "zen desk".
	 */
	says(word: string): boolean {
		const letters = [...plainOf(word).replace(/\P{L}|(?<=..)s$/gu, '')].join(`[ .'’-]?`);
		// In a script without spaces, a word may be found in the middle of other letters.
		const edge = /\p{sc=Latin}/u.test(word) ? String.raw`\p{sc=Latin}` : '$^';
		return new RegExp(`(?<!${edge})${letters}s?(?!${edge})`, 'u').test(this.plainText());
	}

	/** `saysFormOf` tells whether the call contains the word, apart from its ending. */
	saysFormOf(word: string): boolean {
		const start = plainOf(word).slice(0, -MAX_ENDING);
		return start.length > MAX_ENDING && this.plainText().includes(start);
	}

	/**
	 * `sentencesWithStems` gives the sentences that contain any of the stems. Those with the most
	 * stems come first, and in a tie the later sentence comes first.
	 */
	async sentencesWithStems(stems: string[]): Promise<Sentence[]> {
		const shared = new Map<Sentence, number>();
		for (const sentence of this.sentences.toReversed()) {
			if (!this.stems.has(sentence.text)) await yieldToEventLoop();
			const said = this.stemsIn(sentence);
			const count = stems.filter((stem) => said.includes(stem)).length;
			if (count > 0) shared.set(sentence, count);
		}
		return [...shared].sort(([, one], [, other]) => other - one).map(([sentence]) => sentence);
	}

	/**
	 * `statementAt` gives the whole statement around a passage, so that a clipped quote cannot change
	 * its meaning.
	 */
	statementAt(passage: Span): Statement | undefined {
		const [first, last] = [passage.start, passage.end - 1].map((offset) =>
			lastAtOrBefore(this.sentences, offset, ({ start }) => start),
		);
		const covered = this.sentences.slice(first, last + 1).filter(({ end }) => end > passage.start);
		const own = covered.filter(({ turn }) => turn.speaker === covered[0].turn.speaker);
		if (own.length === 0 || own[0].start >= passage.end) return undefined;
		const sentences = [
			...this.runOn(own[0], -1).reverse(),
			...own,
			...this.runOn(own[own.length - 1], 1),
		];
		const span = { start: sentences[0].start, end: sentences[sentences.length - 1].end };
		const text = this.textOf(sentences, span);
		return {
			...span,
			sentences,
			text,
			isOurs: this.isOurs(own[0]),
			isEnglish: this.language.isEnglish,
			quote: passage,
		};
	}

	/** `textOf` gives the words of the sentences that lie within a span. */
	textOf(sentences: Sentence[], { start, end }: Span): string {
		const pieces = sentences
			.map((each) =>
				this.transcript.text.slice(Math.max(start, each.start), Math.min(end, each.end)),
			)
			.map(withoutNoise)
			.filter(Boolean);
		if (pieces.length === 1) return pieces[0];
		// A sentence break between two single digits becomes a comma, which separates groups of digits.
		// Any other number may continue across the break, as in "forty / thousand".
		const isDigit = (word: string): boolean =>
			word.length <= MAX_DIGIT_LENGTH && /^\d$/.test(this.inEnglish({ text: word }));
		const isPause = (piece: string, next?: string): boolean =>
			next !== undefined &&
			isDigit(piece.slice(piece.lastIndexOf(' ') + 1)) &&
			isDigit(next.split(' ', 1)[0]);
		return pieces
			.map((piece, at) => (isPause(piece, pieces[at + 1]) ? `${piece},` : piece))
			.join(' ');
	}

	quoteOf({ sentences, start, end }: Statement): EvidenceQuote {
		const { speaker, seconds = null } = sentences[0].turn;
		const text = this.transcript.text.slice(start, end).trimEnd();
		return { text, speaker: speaker || null, start, end: start + text.length, seconds };
	}

	after({ sentences }: Statement, count = Infinity): Sentence[] {
		const next = sentences[sentences.length - 1].place + 1;
		return this.sentences.slice(next, next + count);
	}

	before({ sentences: [{ place }] }: Statement, count = Infinity): Sentence[] {
		return this.sentences.slice(Math.max(0, place - count), place);
	}

	/**
	 * The preceding remark is the last thing that someone else said before the statement, which
	 * usually answers it.
	 */
	precedingRemark(statement: Statement): Sentence | undefined {
		const { speaker } = statement.sentences[0].turn;
		return this.before(statement, MAX_INTERJECTIONS + 2).findLast(
			({ turn, text }) => turn.speaker !== speaker && !isInterjection(text),
		);
	}

	private plainText(): string {
		return (this.plain ??= plainOf(this.transcript.text));
	}

	private runOn(from: Sentence, step: 1 | -1): Sentence[] {
		const run: Sentence[] = [];
		let [edge, length] = [from, 0];
		for (let place = from.place + step; length < MAX_RUN_ON; place += step) {
			const next = this.sentences[place] as Sentence | undefined;
			if (!next || Math.abs(place - edge.place) > MAX_INTERJECTIONS + 1) break;
			if (next.turn.speaker !== from.turn.speaker) {
				if (isInterjection(next.text, this.sentences[place - 1]?.text)) continue;
				break;
			}
			if (CLOSED.test((step > 0 ? edge : next).text)) break;
			run.push(next);
			[edge, length] = [next, length + next.text.length];
		}
		return run;
	}
}
