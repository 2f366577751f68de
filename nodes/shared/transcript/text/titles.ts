import { isNotesTitle } from '../notSpeech';
import { splitLabel } from './labels';
import type { Line } from './Line';

const MAX_TITLE_LENGTH = 200;
const MAX_TITLE_WORDS = 8;
const TRANSCRIPT_WORD =
	'transcri(?:pt|ption|pción|ção|ptie)|transkript(?:ion)?|trascrizione|文字起こし';
const TRANSCRIPT = new RegExp(
	String.raw`^(?:(?:full|raw|complete|call|meeting|audio|video) ){0,2}(?:${TRANSCRIPT_WORD}|conversation|dialogue)(?: ?\(.{0,40}\))?$|[-–—] (?:${TRANSCRIPT_WORD})$`,
	'iu',
);
const PEOPLE = 'participants?|attendees?|speakers|invitees|invited|guests|people';
const PEOPLE_TITLE = new RegExp(String.raw`^(?:meeting |call )?(?:${PEOPLE})(?: ?\(\d+\))?$`, 'i');
const HEADER_FIELD = new RegExp(
	`^(?:(?:meeting|call|recording|audio|video|file|start|end|total) )?(?:${PEOPLE}|title|subject|name|date|time|date (?:and|&) time|date/time|duration|length|id|url|link|location|language|platform|source|status|direction|type|file|from|to|cc|organi[sz]er|(?:recorded|created|started|ended|exported|generated)(?: on| at| by)?|meeting|recording|datum|dauer|teilnehmer|fecha|durée)$`,
	'i',
);

/** The title is a heading's words, without the emoji, numbers, brackets and colon around them. */
function titleOf({ text }: Line): string {
	if (text.length > MAX_TITLE_LENGTH) return '';
	return text.replace(/^[^\p{L}]{1,24}/u, '').replace(/[\s:：=*\]_–—-]{1,24}$/, '');
}

export function isTitleLike({ text, mark }: Line): boolean {
	if (mark === 'heading' || mark === 'rule') return true;
	return (
		text.split(' ', MAX_TITLE_WORDS + 1).length <= MAX_TITLE_WORDS &&
		!/[.!?。！？,…"”)\]-]$/.test(text)
	);
}

export function isTranscriptTitle(line: Line): boolean {
	return line.mark !== 'bullet' && !/^\p{Ll}/u.test(line.text) && TRANSCRIPT.test(titleOf(line));
}

/**
 * `notesTitleOf` returns the title of the notes or the list of people that starts on this line,
 * alone or as a label.
 */
export function notesTitleOf(line: Line): string | undefined {
	if (line.mark === 'bullet' || /^\p{Ll}[^:]*$/u.test(line.text.slice(0, 60))) return undefined;
	const title = titleOf(line);
	if (isNotesTitle(title) || PEOPLE_TITLE.test(title)) return title;
	const label = splitLabel(line.text.replace(/^[^\p{L}\p{N}]{1,8}/u, ''))?.name;
	return label !== undefined && isNotesTitle(label) ? label : undefined;
}

/** A header field's label is a word such as "Date" in "Date: 4 March". */
export function isHeaderFieldLabel(label: string): boolean {
	return HEADER_FIELD.test(label);
}
