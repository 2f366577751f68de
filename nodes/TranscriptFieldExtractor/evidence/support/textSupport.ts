import { preview, unique } from '../../../shared/values';
import { MONTH } from '../../spoken/DateMention';
import type { Span } from '../../spoken/Span';
import { withoutAccents } from '../../spoken/spelling';
import type { Verdict } from '../../spoken/Verdict';
import { stemOf } from '../contentWords';
import type { Statement } from '../Conversation';
import { wordsOf, type Word } from '../words';
import { phraseFinder } from './findPhrase';
import {
	mentionInStatement,
	type ProposedValue,
	type QuotedMention,
	type Support,
} from './Support';
import { wordsMatchedByAcronym, wordsOfValue, type ValueWord } from './valueWords';

/**
 * If less than this share of a paraphrase's words is in its quote, no rule can tell it from
 * something made up.
 */
const MIN_SHARE_SAID = 0.3;
/** Every rule tests every mention, so only this many mentions of a long text are checked. */
const MAX_CITED_WORDS = 8;
/**
 * A value or its quotes are not checked beyond this many characters, about ten minutes of speech,
 * because each word of the value is looked for in all of its quotes.
 */
const MAX_LENGTH = 10_000;
const MONTH_NAME = new RegExp(`^${MONTH}$`);

interface Found {
	statement: Statement;
	span: Span;
}

/**
 * The finder gives the first two words of a text that are the plural of a name, or that have the
 * stem of any other word. Most values are found as they are spelled, so it reads the text late.
 */
function alikeFinder(text: string): (wanted: string, isName: boolean) => Span[] {
	let words: Word[] | undefined;
	let byKey: Map<string, Word[]> | undefined;
	let byStem: Map<string, Word[]> | undefined;
	return (wanted, isName) => {
		words ??= wordsOf(text);
		const key = withoutAccents(wanted.toLowerCase());
		const alike = isName
			? (byKey ??= Map.groupBy(words, (word) => withoutAccents(word.key))).get(`${key}s`)
			: (byStem ??= Map.groupBy(words, (word) => stemOf(word.key))).get(stemOf(key));
		return alike?.slice(0, 2) ?? [];
	};
}

/**
 * The search looks words up in the statements by their exact spelling or, unless they are names, by
 * stem.
 */
function searchOf(
	proposed: ProposedValue,
	statements: Statement[],
): (text: string, isName: boolean) => Found[] {
	const searched = statements.map((statement) => ({
		statement,
		find: phraseFinder(statement.text, proposed.conversation),
		findAlike: alikeFinder(statement.text),
	}));
	const search = (text: string, isName: boolean): Found[] =>
		searched.flatMap(({ statement, find, findAlike }) => {
			const exact = find(text);
			const spans = exact.length > 0 || /\s/.test(text) ? exact : findAlike(text, isName);
			return spans.map((span) => ({ statement, span }));
		});
	// Each search goes through all the statements, and a long value repeats its words.
	const known = new Map<string, Found[]>();
	return (text, isName) => {
		const key = `${isName} ${text}`;
		const found = known.get(key) ?? search(text, isName);
		known.set(key, found);
		return found;
	};
}

/**
 * `textSupport` checks a name, a short text or a paraphrase. `unsaidIn` checks its names and
 * figures.
 */
export function textSupport(proposed: ProposedValue, statements: Statement[]): Support {
	const { conversation } = proposed;
	const value = String(proposed.value);
	const unsupported = (verdict: Verdict, reason: string): Support => ({
		verdict,
		parts: [],
		reason,
	});
	const said = statements.map(({ text }) => text).join(' ; ');
	if (Math.max(value.length, said.length) > MAX_LENGTH) {
		return {
			...unsupported('fits', 'is too long, or has quotes too long, to be checked'),
			isTooLong: true,
		};
	}
	const asMentions = (places: Found[]): QuotedMention[] =>
		places
			.slice(0, MAX_CITED_WORDS)
			.map(({ statement, span }) => mentionInStatement(proposed, statement, span, 'confirmed'));
	const words = wordsOfValue(proposed, value);
	const search = searchOf(proposed, statements);
	const whole = search(value, true);
	if (words.length === 0 && !/\d/.test(conversation.inEnglish({ text: value }))) {
		return unsupported(whole.length > 0 ? 'fits' : 'silent', 'says nothing by itself');
	}
	if (whole.length > 0) return { verdict: 'confirmed', parts: [asMentions(whole)] };
	// A value such as "3D" is a code, which the figure 3 alone does not support. A value such as
	// "40k" is a figure.
	if (words.length === 0 && /\d\W?[^\P{L}km](?!\p{L})|(?<!\p{L})\p{L}\W?\d/iu.test(value))
		return unsupported('fits', 'is a code that its quote does not say');

	const found = new Map(words.map((word) => [word, search(word.text, word.isName)]));
	const speakers = statements.flatMap(({ sentences }) => wordsOf(sentences[0].turn.speaker));
	const implied = wordsMatchedByAcronym(words, said);
	const isSaid = (word: ValueWord): boolean =>
		found.get(word)?.length !== 0 ||
		implied.includes(word) ||
		speakers.some(({ key }) => key === word.key);
	// A date need not be said in the same words, and `unsaidIn` checks the day that it names.
	const isOfDate = ({ key }: ValueWord): boolean =>
		/\d/.test(value) && MONTH_NAME.test(conversation.wordInEnglish(key));
	const names = words.filter((word) => word.isName && !isOfDate(word));
	const elsewhere = names.find((word) => !isSaid(word));
	if (elsewhere && names.length === words.length)
		return unsupported('fits', `holds ${preview(elsewhere.text)}, which is not in its quote`);
	const figures = (value.match(/\d+/g) ?? []).length;
	const share = (words.filter(isSaid).length + figures) / (words.length + figures);
	if (!(share >= MIN_SHARE_SAID)) return unsupported('fits', 'has little in common with its quote');

	const mentionsOf = (word: ValueWord): Found[] => found.get(word) ?? [];
	const inFigures = unique(value.match(/\d[\d.,]*\d|\d/g) ?? [])
		.slice(0, MAX_CITED_WORDS)
		.map((figure) => search(figure, true));
	const anyWord = words.flatMap(mentionsOf);
	const parts = [anyWord, ...[...names.map(mentionsOf), ...inFigures].slice(0, MAX_CITED_WORDS)];
	return { verdict: 'derived', parts: parts.filter(({ length }) => length > 0).map(asMentions) };
}
