const NOTE_WORDS = [
	'summar(?:y|ies|ization)|overview|recap|abstract|gist|synopsis|tl;?dr|outline|agenda|minutes|purpose',
	'notes?|details|highlights?|takeaways?|insights?|points|moments?|decisions?|outcomes?|conclusions?',
	'topics?|chapters?|key ?words|tags|questions|objections|risks|analysis|sentiment|scorecard',
	'comments|chat(?: messages| log)?|bookmarks|attachments',
	'zusammenfassung|notizen|résumé|synthèse|resumen|notas|resumo|riepilogo|riassunto|samenvatting|要約|概要|摘要',
].join('|');
const TASK_WORDS = [
	'action (?:items?|points?)|actions|next steps?|follow[ -]?ups?|to[ -]?dos?|tasks',
	'nächste schritte|aufgaben|prochaines étapes|étapes suivantes|próximos pas+os|prossimi passi|actiepunten',
].join('|');
const QUALIFIERS = String.raw`(?:(?:ai|auto|generated|automatic|smart|quick|short|brief|detailed|executive|general|key|main|open|suggested|private|my|call|meeting|conversation|discussion|transcript|summary|default|deal)[ -]){0,3}`;
const TITLE = `${QUALIFIERS}(?:${NOTE_WORDS}|${TASK_WORDS})`;

const NOTES_TITLE = new RegExp(
	String.raw`^${TITLE}(?: (?:and|&) ${TITLE})?(?: discussed| by \p{L}+| ?\([^()]{0,40}\))?$`,
	'iu',
);
const TASKS_TITLE = new RegExp(`(?:${TASK_WORDS})`, 'iu');
const NOTES_KEY = new RegExp(`(?:^| )(?:${NOTE_WORDS}|${TASK_WORDS}|prompt|entities)(?: |$)`, 'iu');
const MACHINE =
	/^(?:system|dtmf|node_transition|webhook|(?:tool|function)(?:[ _-].*)?|(?:agent|assistant|bot)[ _-](?:action|tool).*)$/i;

/** An error message uses these words for the lines that `isMachine` leaves out. */
export const MACHINE_LINES = "a prompt or tools' lines";

/**
 * `isNotesTitle` tells whether a heading or a label, such as "AI Summary", names what was written
 * about a call.
 */
export function isNotesTitle(title: string): boolean {
	return NOTES_TITLE.test(title);
}

/** A list of tasks names its owners as a transcript names its speakers. */
export function isTasksTitle(title: string): boolean {
	return isNotesTitle(title) && TASKS_TITLE.test(title);
}

/**
 * `isNotesKey` tells whether a JSON key, such as `default_summary` or `actionItems`, names notes on
 * a call.
 */
export function isNotesKey(key: string): boolean {
	const words = key.slice(0, 80).replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, ' ');
	// Services wrap whole calls in keys such as `call_details`.
	return NOTES_KEY.test(words) && !/details$/i.test(words);
}

/** `isMachine` tells whether a speaker's label marks a prompt, or a line that a tool wrote. */
export function isMachine(speaker: string): boolean {
	return MACHINE.test(speaker);
}
