import { isTasksTitle } from '../notSpeech';
import { endsSentence } from '../TurnCollector';
import { isNotice } from './exportNotices';
import { endOfHeader, isHeaderField } from './header';
import { hasRecurringSpeaker, type Layout } from './Layout';
import type { Line } from './Line';
import { awaitsSpeech, type TurnStart } from './TurnStart';
import { CONVERSATION_PATTERN } from './talk';
import { isTitleLike, isTranscriptTitle, notesTitleOf } from './titles';

const NOTES = 'a summary or notes';
const HEADER = 'a header or notices';

/** A line is classified either as speech, or as the kind of text that it is instead. */
type ClassifiedLine =
	Pick<TurnStart, 'speaker' | 'seconds' | 'text'> | typeof NOTES | typeof HEADER;

interface Notes {
	/** The title is empty for a heading of unknown wording. */
	title: string;
	index: number;
}

const LOOK_AHEAD_LINES = 40;
/** A turn may start this many lines below a line that repeats its heading. */
const REPEAT_OFFSETS = [1, 2, 3, 4];
const MAX_REPEAT_LENGTH = 80;

function readsLikeSpeech({ text, mark }: Line): boolean {
	return !mark && CONVERSATION_PATTERN.test(text) && !isNotice(text) && !text.includes('://');
}

/** After chapters or highlights, the times start over. */
function timesStartOver(turnStarts: TurnStart[]): 'fromStart' | 'partly' | 'no' {
	const times = turnStarts.flatMap(({ seconds }) => seconds ?? []);
	const again = times.find((time, at) => time < times[at - 1]);
	if (again === undefined) return 'no';
	return again <= times[0] ? 'fromStart' : 'partly';
}

/**
 * This class walks a text once, and tells its speech from the header, notes and footer around it.
 */
export class SpokenLines {
	/** This many of the lines that were left out so far read like speech. */
	doubtfulLines = 0;
	private readonly lines: Line[];
	private readonly turnStarts: Layout['turnStarts'];
	/** `notes` is set while the lines being read belong to notes. */
	private notes?: Notes;
	private hasSpeech = false;
	private awaitsSpeech = false;
	/** The seconds are those of the latest turn that has a time. */
	private seconds = 0;
	private lastTurnStart = -1;

	constructor(private readonly layout: Layout) {
		({ lines: this.lines, turnStarts: this.turnStarts } = layout);
		for (const index of this.turnStarts.keys()) this.lastTurnStart = index;
	}

	*[Symbol.iterator](): Generator<ClassifiedLine> {
		const start = endOfHeader(this.layout);
		if (start > 0) yield this.lines.slice(0, start).some(notesTitleOf) ? NOTES : HEADER;
		this.doubtfulLines += this.lines.slice(0, start).filter(readsLikeSpeech).length;
		for (let index = start; index < this.lines.length;) {
			const turnStart = this.turnStarts.get(index);
			const classified = turnStart
				? this.classifyTurnStart(turnStart, index)
				: this.classifyLine(index);
			const line = this.lines[index];
			const isMidCall = this.hasSpeech && index < this.lastTurnStart;
			const isSentence = isMidCall && classified === NOTES && !line.mark && endsSentence(line.text);
			if (typeof classified === 'string' && (isSentence || readsLikeSpeech(line)))
				this.doubtfulLines++;
			yield classified;
			index += turnStart?.lines ?? 1;
		}
	}

	/**
	 * Notes also quote speakers and give times, so a turn start ends the notes only if there are
	 * further signs that the call has resumed.
	 */
	private endsNotes(turnStart: TurnStart, index: number, notes: Notes): boolean {
		if (turnStart.seconds !== undefined && this.hasSpeech) return turnStart.seconds >= this.seconds;
		const lines = this.lines.slice(index, index + LOOK_AHEAD_LINES);
		const ahead = lines.flatMap((_, step) => this.turnStarts.get(index + step) ?? []);
		const isRecurring = hasRecurringSpeaker(turnStart, this.layout.turnCounts);
		const talks = CONVERSATION_PATTERN.test(turnStart.text);
		const talkFollows = lines.some(({ text }) => CONVERSATION_PATTERN.test(text));
		if (turnStart.seconds !== undefined) {
			const startsOver = timesStartOver(ahead);
			return isRecurring ? startsOver !== 'fromStart' : startsOver === 'no' && talkFollows;
		}

		const isTasks = isTasksTitle(notes.title);
		if (!this.hasSpeech) {
			if (talks) return isRecurring || ahead.length > 1;
			// In an unbroken list of tasks, a name is that of a task's owner.
			const below = this.lines.slice(notes.index + 2, index + 1);
			const isOwner = isTasks && !below.some((line) => line.followsBlank || line.mark === 'rule');
			return isRecurring && talkFollows && !isOwner;
		}
		if (isTasks) return (isRecurring || talks) && ahead.some(({ text }) => /[?？]/.test(text));
		if (talks) return true;
		const isAside = !notes.title || this.lines[notes.index].text.includes(': ');
		return isAside ? isRecurring || index < this.lastTurnStart : isRecurring && talkFollows;
	}

	private classifyTurnStart(turnStart: TurnStart, index: number): ClassifiedLine {
		if (this.notes && !this.endsNotes(turnStart, index, this.notes)) return NOTES;
		const isOutside = !this.hasSpeech || !hasRecurringSpeaker(turnStart, this.layout.turnCounts);
		if (isNotice(this.lines[index].text) || (isOutside && isHeaderField(this.layout, index)))
			return HEADER;
		this.notes = undefined;
		this.hasSpeech = true;
		this.awaitsSpeech = awaitsSpeech(turnStart);
		this.seconds = turnStart.seconds ?? this.seconds;
		return turnStart;
	}

	/**
	 * Text copied from a recorder's window repeats the speaker's initials, the name or the time on a
	 * line above each turn.
	 */
	private isRepeatedHeading(index: number): boolean {
		const { text } = this.lines[index];
		const speaker = REPEAT_OFFSETS.map((step) => this.turnStarts.get(index + step)?.speaker).find(
			Boolean,
		);
		if (!speaker || text.length > MAX_REPEAT_LENGTH) return false;
		const isInitials = /^\p{Lu}{1,3}$/u.test(text) && speaker.toUpperCase().startsWith(text[0]);
		// The time comes in words and then in digits: "1 minute 5 seconds1:05".
		const isTime =
			/^\d[\w ]{5,40}s?\d+:\d\d(?::\d\d)?$/.test(text) && /(?:second|minute)s?\d/.test(text);
		return isInitials || text === speaker || isTime;
	}

	private classifyLine(index: number): ClassifiedLine {
		const line = this.lines[index];
		if (this.awaitsSpeech && line.text) {
			this.awaitsSpeech = false;
			return line;
		}
		if (isTranscriptTitle(line)) this.notes = undefined;
		if (isTranscriptTitle(line) || isNotice(line.text) || this.isRepeatedHeading(index))
			return HEADER;
		const title = this.isSpokenLabel(index) ? undefined : notesTitleOf(line);
		// A note of one line in the midst of a turn does not end that turn.
		if (title && this.isMidCall(index) && /: *\S/.test(line.text) && !this.lines[index + 1].mark)
			return NOTES;
		if (title) this.notes = { title, index };
		else if (this.startsAside(index)) this.notes ??= { title: '', index };
		if (this.notes) return NOTES;
		return line.mark === 'heading' ? HEADER : line;
	}

	private isMidCall(index: number): boolean {
		return this.hasSpeech && !this.notes && index < this.lastTurnStart;
	}

	/** "Next steps: I send you the quote" in the midst of a call is a paragraph of speech. */
	private isSpokenLabel(index: number): boolean {
		const { text } = this.lines[index];
		return (
			this.isMidCall(index) && /^\p{Lu}[\p{Ll} ]+: /u.test(text) && CONVERSATION_PATTERN.test(text)
		);
	}

	/**
	 * An aside is a block of notes whose title is not a known one. It starts at any heading between
	 * turns, or at a title after the last turn.
	 */
	private startsAside(index: number): boolean {
		const line = this.lines[index];
		if (!this.hasSpeech) return line.mark === 'heading' && this.lines[index + 1]?.mark === 'bullet';
		if (line.mark === 'heading' || line.mark === 'rule') return true;
		const isApart = line.followsBlank && endsSentence(this.lines[index - 1].text);
		return (
			index > this.lastTurnStart &&
			isApart &&
			isTitleLike(line) &&
			this.turnStarts.size > 2 &&
			index < this.lines.length - 1
		);
	}
}
