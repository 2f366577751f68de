import { yieldToEventLoop } from '../yieldToEventLoop';
import { MAX_SPEECH_CHARACTERS, tooMuchSpeech } from './limits';
import { isMachine, MACHINE_LINES } from './notSpeech';
import type { Turn } from './Turn';
import { visibleText } from './visibleText';

const MAX_NAME_LENGTH = 200;
/**
 * Pieces are joined into one turn only up to this length, because a turn's single timestamp says
 * little about words that come minutes later.
 */
const MAX_JOINED_LENGTH = 1000;
const LENGTH_TO_END_AT_SENTENCE = 800;
/**
 * The pattern leaves single spaces unmatched, as replacing each with itself is most of the work.
 */
const UNTIDY_SPACE = /[\s\p{Cc}]{2,}|[^\S ]|\p{Cc}/gu;

function oneLine(text: string): string {
	return visibleText(text).toWellFormed().replace(UNTIDY_SPACE, ' ').trim();
}

export function endsSentence(text: string): boolean {
	return /[.!?。！？]/.test(text.slice(-1));
}

function continues(turn: Turn, piece: Turn): boolean {
	if (turn.speaker !== piece.speaker) return false;
	if (turn.text.length + piece.text.length >= MAX_JOINED_LENGTH) return false;
	return turn.text.length < LENGTH_TO_END_AT_SENTENCE || !endsSentence(turn.text);
}

/**
 * Every reader puts what was said into a TurnCollector, which tidies it, drops what nobody said and
 * enforces the size limit.
 */
export class TurnCollector {
	readonly turns: Turn[] = [];
	/**
	 * The set holds the kinds of text that were skipped, so that an error can say why there is no
	 * turn.
	 */
	readonly leftOut = new Set<string>();
	/** This many lines were left out although they read like speech. */
	doubtfulLines = 0;
	private characters = 0;

	leaveOut(kind: string): undefined {
		this.leftOut.add(kind);
		return undefined;
	}

	/** `add` adds a cue, line, sentence or word, which may continue the turn before it. */
	async add(given: Turn): Promise<void> {
		await yieldToEventLoop();
		const piece = this.admit(given);
		if (!piece) return;
		const last = this.turns.at(-1);
		if (last && continues(last, piece)) {
			this.count(' ');
			last.text += ` ${piece.text}`;
		} else {
			this.turns.push(piece);
		}
	}

	async addWholeTurn(given: Turn): Promise<void> {
		await yieldToEventLoop();
		const turn = this.admit(given);
		if (turn) this.turns.push(turn);
	}

	private admit({ speaker, text: untidy, seconds }: Turn): Turn | undefined {
		if (untidy.length > MAX_SPEECH_CHARACTERS) throw tooMuchSpeech();
		const text = oneLine(untidy);
		if (!text) return undefined;
		const turn: Turn = { speaker: oneLine(speaker.slice(0, MAX_NAME_LENGTH)), text };
		if (isMachine(turn.speaker)) return this.leaveOut(MACHINE_LINES);
		this.count(text);
		if (Number.isFinite(seconds)) turn.seconds = Number(seconds?.toFixed(3));
		return turn;
	}

	private count(text: string): void {
		this.characters += text.length;
		if (this.characters > MAX_SPEECH_CHARACTERS) throw tooMuchSpeech();
	}
}
