import { isProperName } from './labels';

const MAX_NOTICE_LENGTH = 300;

const EVENT =
	/^([^:]{2,80}?) (?:has )?(?:(?:started|stopped|paused|resumed) (?:the )?(?:transcription|recording|screen ?shar(?:e|ing)|sharing(?: their screen)?)|(?:joined|left) the (?:meeting|call|conversation))\.?$/;
const NOTICES = [
	/^(?:transcription|meeting) ended after \d+:\d\d/i,
	/^this (?:editable )?(?:transcript(?:ion)?|summary|file|document) (?:was|is|has been|may) .{0,40}(?:generated|created|produced|transcribed|exported|errors)/i,
	/^(?:ai[- ]generated content|ai can make mistakes|you should review gemini.s notes)/i,
	/^(?:transcript |notes )?(?:auto-?|automatically )?(?:[Tt]ranscribed|[Gg]enerated|[Pp]owered|[Ee]xported|[Ss]ummari[sz]ed) (?:by|with|using|from|via) (?:https?:\S+|\S+\.(?:ai|com|io|app)\b.{0,80}|[^\s.]{2,20}(?: AI)?\.?)$/i,
	/^[-=[(* ]{0,8}(?:end of (?:the )?(?:transcript(?:ion)?|recording|call|meeting)|(?:recording|transcription|call|meeting|screen shar(?:e|ing)) (?:started|stopped|ended|paused|resumed)|page \d+(?: of \d+)?)(?: at [\d:]+)?[-=\])* ]{0,8}$/i,
	/^(?:©|\(c\) \d{4}|copyright \d{4})/i,
];
/** Teams says in the user's language who started or stopped the transcription. */
const TRANSCRIPTION_EVENT =
	/^(\p{Lu}[^:]{1,80}?)(?: \p{Ll}[\p{Ll}'’]*){1,3} (?:[Tt]rans[ck]ription|transcripción|transcrição|trascrizione|transcriptie)(?: \p{Ll}+)?$/u;
/**
 * Fathom writes markers, such as action items, into the speech. Each ends in a WATCH link, whose
 * URL may be lost in a copy.
 */
const MARK =
	/[*[]{0,3}\b[A-Z][A-Z -]{3,30}:[^\n]{0,400}?[-–—][ +*[]{1,5}WATCH\b(?:(?::? |\]\()?[<(]?https?:\/\/\S+|[\]*+]{0,4})/g;

/** A notice is a line that the recorder wrote, and that no speaker said. */
export function isNotice(text: string): boolean {
	if (text.length > MAX_NOTICE_LENGTH) return false;
	const event = EVENT.exec(text) ?? TRANSCRIPTION_EVENT.exec(text);
	return (event !== null && isProperName(event[1])) || NOTICES.some((notice) => notice.test(text));
}

export function withoutFathomMarks(text: string): string {
	return text.includes('WATCH') ? text.replace(MARK, '').trim() : text;
}
