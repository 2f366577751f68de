import { yieldToEventLoop } from '../../yieldToEventLoop';
import { CLOCK, secondsOfClock } from '../clock';
import { MAX_SPEECH_CHARACTERS, tooMuchSpeech } from '../limits';

export interface Cue {
	seconds?: number;
	/** Webex names the speaker in the cue's ID. */
	speaker?: string;
	lines: string[];
}

export interface Captions {
	cues: Cue[];
	/** A subtitle file has WebVTT's header or SRT's numbers. */
	isSubtitleFile: boolean;
	/** This many cues before the first one have a time that could not be read. */
	lostCues: number;
}

const SAMPLE_LINES = 20;
const HEADER = /^WEBVTT(\s|$)/;
/** Some tools write a cue's time as bare seconds during the first minute. */
const CUE_TIME = String.raw`(?:${CLOCK}|\d{1,6}[.,]\d{1,9})`;
const TIMING = new RegExp(
	String.raw`^(-?)(${CUE_TIME})\s{0,8}-->\s{0,8}-?${CUE_TIME}(?:\s{1,8}[a-z]{1,9}\d?:\S{1,40}){0,8}$`,
	'i',
);
const SIDE_BLOCK = /^(NOTE(\s|$)|STYLE$|REGION$)/;
const CUE_NUMBER = /^\d{1,9}$/;
const NAMED_CUE_ID = /^\d{1,9} "([^"]{1,100})"(?: \(\d{1,20}\))?$/;
const TEAMS_CUE_ID = /^[\da-f]{8}-[\da-f-]{27}([/-]\d{1,9}){0,2}$/;

/**
 * In a file without a WebVTT header, a cue's times need seconds or a fraction, which tells them
 * from "10:00 --> 11:00" in somebody's notes.
 */
function hasCues(lines: string[]): boolean {
	const isTiming = (line: string): boolean => /[.,]|:\d+:/.test(TIMING.exec(line)?.[2] ?? '');
	return hasHeader(lines) || lines.slice(0, SAMPLE_LINES).some(isTiming);
}

function hasHeader(lines: string[]): boolean {
	return lines.slice(0, SAMPLE_LINES).some((line) => HEADER.test(line));
}

function startOf([, minus, clock]: RegExpExecArray): number | undefined {
	if (minus) return 0;
	if (!clock.includes(':')) return Number(clock.replace(',', '.'));
	// Teams drops leading zeros from the milliseconds too: 0:0:2.90 is 2.090 seconds.
	const unpadded = /^(\d:\d+:\d+\.)(\d\d?)$/.exec(clock);
	return secondsOfClock(unpadded ? unpadded[1] + unpadded[2].padStart(3, '0') : clock);
}

/**
 * `splitCues` splits WebVTT, SRT and the Teams Word layout at their time lines, and leaves out ids
 * and notes. Blank lines are only a hint, as editors both remove and double them.
 */
async function splitCues(lines: string[]): Promise<Cue[]> {
	const isWebVtt = hasHeader(lines);
	const cues: Cue[] = [];
	let body: string[] = [];
	let isNumbered = false;
	for (const [index, line] of lines.entries()) {
		await yieldToEventLoop();
		const timing = TIMING.exec(line);
		if (timing) {
			const before = body.at(-1) ?? '';
			if (cues.length === 0) isNumbered = CUE_NUMBER.test(before);
			const opensBlock = lines[index - 1] && lines[index - 2] === '';
			const speaker = NAMED_CUE_ID.exec(before)?.[1];
			const isId = speaker || (isNumbered && CUE_NUMBER.test(before)) || TEAMS_CUE_ID.test(before);
			if (isId || (opensBlock && (isWebVtt || CUE_NUMBER.test(before)))) body.pop();
			body = [];
			cues.push({ seconds: startOf(timing), speaker, lines: body });
		} else if (isWebVtt && lines[index - 1] === '' && SIDE_BLOCK.test(line)) {
			body = [];
		} else if (line) {
			body.push(line);
		}
	}
	return cues;
}

/** `captionsIn` returns undefined unless the lines are those of a file of captions. */
export async function captionsIn(lines: string[]): Promise<Captions | undefined> {
	if (!hasCues(lines)) return undefined;
	return {
		cues: await splitCues(lines),
		lostCues: lines
			.slice(
				0,
				Math.max(
					0,
					lines.findIndex((line) => TIMING.test(line)),
				),
			)
			.filter((line) => line.includes('-->')).length,
		isSubtitleFile: hasHeader(lines) || /^\d+$/.test(lines[0]),
	};
}

export function textOfCue({ lines }: Cue): string {
	const length = lines.reduce((sum, line) => sum + line.length, 0);
	if (length > MAX_SPEECH_CHARACTERS) throw tooMuchSpeech();
	return lines.join(' ');
}
