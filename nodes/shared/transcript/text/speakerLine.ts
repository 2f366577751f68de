import { secondsOfClock } from '../clock';
import { stampOf, TIME } from './headings';
import { couldBeName, splitBracketLabel, splitLabel } from './labels';
import type { TurnStart } from './TurnStart';

/** A `Speaker: text` line has this shape, with or without a time. */
export const LABELLED = 'N: x';

const STAMP_AFTER_NAME = new RegExp(
	String.raw`^(?<name>[^:]{1,80}?)(?: ?(?=[[(])| [-–|] | )${TIME} ?:(?!\d)`,
	'u',
);
const NAME_IN_BRACKETS = /^\[([^[\]:]{1,80})\](?::|(?=\s\S))/;
const TIGHT_STAMP = new RegExp(String.raw`^(?=[[(])${TIME}(?=\p{L})`, 'u');
const SOUND =
	/^(?:inaudible|crosstalk|laugh(?:s|ter)?|music|applause|silence|pause|noise|pii|redacted)\b/i;

function labelled(speaker: string, text: string, seconds?: number): TurnStart {
	return { speaker, text, seconds, lines: 1, shape: LABELLED };
}

function splitSpeaker(line: string): TurnStart | undefined {
	const stamped = STAMP_AFTER_NAME.exec(line);
	const { name = '', time = '' } = stamped?.groups ?? {};
	if (stamped && couldBeName(name))
		return labelled(name, line.slice(stamped[0].length), secondsOfClock(time));
	const [bracketed, inner] = NAME_IN_BRACKETS.exec(line) ?? [];
	if (bracketed && !SOUND.test(inner) && (bracketed.endsWith(':') || /^\p{Lu}/u.test(inner)))
		return labelled(inner, line.slice(bracketed.length));
	const label = splitBracketLabel(line) ?? splitLabel(line);
	if (!label) return undefined;
	// Speechmatics puts "SPEAKER: S1" above each turn.
	if (/^speaker$/i.test(label.name) && /^ ?\w{1,3}$/.test(label.rest) && /\d|UU/.test(label.rest))
		return labelled(label.rest.trim(), '');
	const stamp = /^\s*[[(]/.test(label.rest) ? stampOf(label.rest.trim()) : undefined;
	return labelled(label.name, stamp?.text ?? label.rest, stamp?.seconds);
}

/**
 * `speakerLineOf` reads `Speaker: text`, with a time before it or beside the name. What it takes
 * for the speaker may turn out not to be a name.
 */
export function speakerLineOf(line: string): TurnStart | undefined {
	const stamp = stampOf(line.replace(TIGHT_STAMP, '$& '));
	if (!stamp) return splitSpeaker(line);
	const spoken = splitSpeaker(stamp.text);
	if (spoken && couldBeName(spoken.speaker ?? '')) return { ...spoken, seconds: stamp.seconds };
	// With no brackets, hours or name, a time is speech: "10:30", or "10:30 Tuesday works".
	const isStamp = stamp.shape.startsWith('[') || /^\d+:\d+:\d/.test(line);
	return isStamp ? { ...stamp, shape: LABELLED } : undefined;
}
