const wordSet = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

/** Common in English, and rare in other languages with the same alphabet. */
const ENGLISH = wordSet(`
	the and it its it's that that's this these those our ours you your they their there we we're we'll
	we've i'm i'd i'll my she his are were be been have has need needs would could should can with
	without from about around roughly approximately maybe just only say let's yes yeah not what which
	when how at by to of up out off than then or but if is for each every total plus dot point next last
	past half quarter end today tomorrow day days week weeks month months year years morning afternoon
	evening night noon o'clock hundred thousand dollars bucks pounds percent seats users people
	employees licenses licences price call please works sounds good fine one two three four five
	seven eight nine twenty thirty forty fifty monday tuesday wednesday thursday friday saturday sunday
	january february march june july october december`);

/** Common in German, French, Spanish, Portuguese, Italian, Dutch or the Nordic languages. */
const FOREIGN = wordSet(`
	der das den dem und ist sind wir ich sie ein eine einen nicht mit bis etwa uhr halb viertel nach vor
	morgen woche prozent haben im zum le la les des du et est nous vous une pour avec environ heures heure
	demi demie moins mars el los las es son una unos por para con tenemos hasta tarde media medio menos de
	del que y um uma os dos temos horas meia il di che sono alle ore mezza circa abbiamo het een van zijn
	hebben uur om och og vi har klockan klokken kl`);

/** With this many words and none of them known, a quote is not taken for English. */
const ENOUGH_TO_TELL = 3;
const UNKNOWN_SCRIPT = /[^\P{L}\p{sc=Latin}]/u;

/** Whether English wording rules may misread the quote, and so must not reject anything. */
export function isOtherLanguage(quote: string): boolean {
	const prose = quote.replaceAll('’', "'").split(/\s+/);
	const words = prose
		.filter((each) => !each.includes('@'))
		.flatMap((each) => each.match(/[\p{L}\p{M}][\p{L}\p{M}']*/gu) ?? []);
	const english = words.filter((word) => ENGLISH.has(word.toLowerCase())).length;
	// An accent in a word with a capital is as likely to be in a name.
	const foreign = words.filter(
		(word) =>
			(FOREIGN.has(word.toLowerCase()) && (word.toLowerCase() !== 'um' || english === 0)) ||
			UNKNOWN_SCRIPT.test(word) ||
			(/^\p{Ll}/u.test(word) && /[^a-z']/i.test(word)),
	).length;
	if (foreign > 0) return foreign * 2 > english;
	return english === 0 && words.filter(({ length }) => length > 2).length >= ENOUGH_TO_TELL;
}
