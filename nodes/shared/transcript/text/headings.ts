import { secondsOfClock, TIMESTAMP_PATTERN } from '../clock';
import { couldBeName, isProperName } from './labels';
import type { Line } from './Line';
import type { TurnStart } from './TurnStart';

const MAX_NAME_LENGTH = 80;
const DATE = String.raw`(?:\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{2,4}),?[ T]`;
/** This pattern source matches a time with its brackets, and with the end of a range. */
export const TIME = String.raw`[[(<@]? ?(?:${DATE})?(?<time>${TIMESTAMP_PATTERN})(?: ?(?:-->|->|[-–—~]|to) ?${TIMESTAMP_PATTERN})? ?[\])>]?`;
const GAP = String.raw`(?<gap>\s{0,16}[-–—|•·,:]\s{1,16}|\s{1,16}|(?=[[(])|(?<=[\])]))`;
const NAME = String.raw`(?<name>[\p{L}+[(][^:\t|]{0,79}?|\d{1,3}|\(?\d[\d ()-]{6,18})`;

const NAME_FIRST = new RegExp(`^${NAME}${GAP}${TIME}(?<rest>.*)$`, 'su');
const TIME_FIRST = new RegExp(
	String.raw`^${TIME}${GAP}${NAME}(?<rest>:|(?:\t|\s{2,16}| [-–—|] |(?<=\]) ).*)?$`,
	'su',
);
const TIME_ALONE = new RegExp(`^${TIME}:?$`, 'u');
const TIME_AND_TEXT = new RegExp(String.raw`^${TIME}(?:\s{0,8}[-–—|:])?\s(?<rest>.*)$`, 'su');
const SEPARATOR = /^\s{0,16}[-–—|:]?(?:\s{1,16}|$)/;

function isName(name: string): boolean {
	if (name.length > MAX_NAME_LENGTH || /[?!。]|[,;]$/.test(name)) return false;
	// An initial or "Jr." ends in a full stop too.
	if (/\p{Ll}{3}\.$|\bNo\.$/u.test(name)) return false;
	return couldBeName(name) || name.split(' ').length <= 3;
}

function bareName(name: string): string {
	return name.replace(/^\[(.*)\]$/, '$1').trim();
}

function gapShape(gap: string): string {
	return gap.trim().replace(/[–—]/, '-') || (gap === ' ' ? ' ' : gap && '  ');
}

function timeShape(line: string, time: string): string {
	return /[[(]/.test(line[line.indexOf(time) - 1] ?? '') ? '[T]' : 'T';
}

function headingOf(text: string, pattern: RegExp): TurnStart | undefined {
	const { name, gap, time, rest = '' } = pattern.exec(text)?.groups ?? {};
	if (name === undefined || !isName(bareName(name))) return undefined;
	const parts = [name.startsWith('[') ? '[N]' : 'N', gapShape(gap), timeShape(text, time)];
	const shape = (pattern === TIME_FIRST ? parts.reverse() : parts).join('');
	const speech = rest.replace(SEPARATOR, '');
	// "Meet Dana 10:30 tomorrow" is speech. Text out of a Word file loses the break after a wide gap.
	if (speech && shape === 'N T' && !/^(?::|\t|\s\s| [-–—|] )/.test(rest)) return undefined;
	if (speech && shape === 'N:T') return { ...stamped(time, speech), speaker: name, shape: 'N:T x' };
	return { ...stamped(time, speech), speaker: bareName(name), shape };
}

function stamped(time: string, text = ''): TurnStart {
	return { seconds: secondsOfClock(time), text, lines: 1, shape: 'T' };
}

/** `stampOf` reads a time with no speaker, alone on its line or before speech. */
export function stampOf(text: string): TurnStart | undefined {
	const { time, rest } = (TIME_ALONE.exec(text) ?? TIME_AND_TEXT.exec(text))?.groups ?? {};
	if (time === undefined) return undefined;
	return { ...stamped(time, rest), shape: timeShape(text, time) + (rest ? ' x' : '') };
}

function loneName(line: Line | undefined): string | undefined {
	const name = bareName(line?.text.replace(/:$/, '') ?? '');
	return /^[\p{L}+]/u.test(name) && !name.includes(':') && isName(name) ? name : undefined;
}

/** `headingsAt` lists every way to read the line at `index` as the heading of a turn. */
export function headingsAt(lines: Line[], index: number): TurnStart[] {
	const [{ text }, next] = [lines[index], lines[index + 1]];
	const [name, stamp] = [loneName(lines[index]), stampOf(text)];
	const found = /\d/.test(text) ? [headingOf(text, NAME_FIRST), headingOf(text, TIME_FIRST)] : [];
	const stampBelow = name && next && stampOf(next.text);
	const nameBelow = stamp && !stamp.text && loneName(next);
	if (stampBelow)
		found.push({ ...stampBelow, speaker: name, lines: 2, shape: `N\n${stampBelow.shape}` });
	if (nameBelow) found.push({ ...stamp, speaker: nameBelow, lines: 2, shape: 'T\nN' });
	if (name && isProperName(name) && !text.endsWith(':'))
		found.push({ speaker: name, text: '', lines: 1, shape: 'N' });
	return [...found, stamp].filter((turnStart) => turnStart !== undefined);
}
