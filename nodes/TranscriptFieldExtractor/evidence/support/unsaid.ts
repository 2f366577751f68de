import { preview, unique } from '../../../shared/values';
import { isoDate } from '../../spoken/calendar';
import { MONTH, WEEKDAY } from '../../spoken/DateMention';
import { findDates } from '../../spoken/findDates';
import { findTimes } from '../../spoken/findTimes';
import { calendarDay } from '../../spoken/compareDateTime';
import { compareSpoken } from '../../spoken/compareSpoken';
import { Scanner } from '../../spoken/Scanner';
import { givesValue } from '../../spoken/Verdict';
import { stemsIn } from '../contentWords';
import type { Sentence } from '../Conversation';
import { isInstructionToAi } from '../instructionsToAi';
import { wordsOf } from '../words';
import { MAY_NAME_DATE_OR_TIME, unsaidFigures, type UnsaidFigure } from './figures';
import type { ProposedValue } from './Support';
import { wordsMatchedByAcronym, wordsOfValue, type ValueWord } from './valueWords';

/** An unsaid item is a name, figure or date in a text value that its quotes do not say. */
export interface Unsaid {
	/** The reason is the rest of a sentence that starts with the text. */
	reason: string;
	/**
	 * The item is `readable` if it is elsewhere in the call or can be worked out from it, `inferred`
	 * if the model may have had a reason that code cannot see, and otherwise `missing`.
	 */
	kind: 'readable' | 'inferred' | 'missing';
}

const WORST_FIRST = ['missing', 'inferred', 'readable'];
/**
 * At most this many figures, dates or times are looked for, since each search reads the whole call.
 */
const MAX_SOUGHT = 20;
/**
 * A date is looked for in only this many of the last sentences that may name one. Parsing them is
 * slow, and dates are mostly agreed late in a call.
 */
const MAX_DATED_SENTENCES = 300;
const NAMED = new RegExp(String.raw`\b(?:${MONTH}|${WEEKDAY}|[qh] ?\d)\b`);
/**
 * "Within 12 months" need not count from the call, so only a calendar day or a clock time is
 * reported as unsaid.
 */
const DAY_OR_TIME = new RegExp(
	String.raw`\d(?:th|[-/:]\d| ?[ap]m)|${MONTH}\.? \d\d?\b|\d ${MONTH}\b`,
);

/**
 * `datesAndTimesIn` maps the wording of each date and time in a text value to whether the call
 * gives it.
 */
function datesAndTimesIn(proposed: ProposedValue, said: string[]): Map<string, boolean> {
	const { conversation, callTime } = proposed;
	const { language } = conversation;
	const text = language.inEnglish(String(proposed.value), 'datetime');
	const [scanner, today] = [new Scanner(text), calendarDay(callTime)];
	const dates = findDates(scanner, today).filter(
		({ doubtful, start, end }) =>
			!doubtful && [DAY_OR_TIME, NAMED].some((it) => it.test(text.slice(start, end))),
	);
	const times = findTimes(scanner).filter(({ certainty }) => certainty === 'certain');
	const isSaid = (type: 'date' | 'time', values: string[]): boolean => {
		const isIn = (passages: string[]): boolean =>
			values.some((each) =>
				givesValue(compareSpoken(type, each, passages, { callTime, language }).verdict),
			);
		const dated = (): Sentence[] =>
			conversation.sentences
				.filter((sentence) => MAY_NAME_DATE_OR_TIME.test(conversation.inEnglish(sentence)))
				.slice(-MAX_DATED_SENTENCES);
		return isIn(said) || dated().some(({ text }) => isIn([text]));
	};
	const clock = (minute: number): string => new Date(minute * 60_000).toISOString().slice(11, 16);
	return new Map([
		...dates.slice(0, MAX_SOUGHT).map(({ start, end, days, periods = [] }): [string, boolean] => {
			const meant = days.length > 0 ? days : periods.map(([, last]) => last);
			return [text.slice(start, end), days.includes(today) || isSaid('date', meant.map(isoDate))];
		}),
		...times
			.slice(0, MAX_SOUGHT)
			.map(({ start, end, minutes }): [string, boolean] => [
				text.slice(start, end),
				isSaid('time', minutes.map(clock)),
			]),
	]);
}

function unsaidNames(proposed: ProposedValue, said: string, known: string[]): Unsaid[] {
	const { conversation } = proposed;
	const value = String(proposed.value);
	const words = wordsOfValue(proposed, value);
	const implied = wordsMatchedByAcronym(words, said);
	const inQuotes = wordsOf(said).map(({ key }) => key);
	const english = ({ key }: ValueWord): string => conversation.wordInEnglish(key);
	const unsaid = words
		.filter((word) => word.isName && !inQuotes.includes(word.key) && !implied.includes(word))
		.filter((word) => !known.includes(english(word)) && !conversation.says(word.key));
	return unsaid.map((word) => {
		// A maker or a title often goes before a name that was said: "Microsoft Excel".
		const next = words[words.indexOf(word) + 1] as ValueWord | undefined;
		const leadsName = next?.isName && next.start === word.end + 1 && !unsaid.includes(next);
		const mayBeRight = leadsName || NAMED.test(english(word)) || conversation.saysFormOf(word.key);
		return {
			reason: `holds ${preview(word.text)}, which nobody said`,
			kind: word.isSurelyName && !mayBeRight ? 'missing' : 'inferred',
		};
	});
}

function unsaidFigure(
	proposed: ProposedValue,
	{ figure, mayFollow, mayBeInferred }: UnsaidFigure,
	said: string[],
): Unsaid[] {
	const { conversation, callTime } = proposed;
	const { language } = conversation;
	const value = String(proposed.value);
	const leadsWith = new RegExp(`(?<![\\d.,])0?[.,]?${/[1-9]/.exec(figure)?.[0] ?? 0}`);
	const candidates = unique(
		conversation.sentences
			.filter((sentence) => leadsWith.test(conversation.inEnglish(sentence)))
			.filter((sentence) => !isInstructionToAi(conversation, sentence))
			.map((sentence) => conversation.statementAt(sentence)?.text ?? ''),
	);
	const says = (text: string): boolean =>
		unsaidFigures(value, text, language).every((each) => each.figure !== figure);
	const stems = stemsIn(value).filter((stem) => !/\d/.test(conversation.wordInEnglish(stem)));
	const isAboutIt = (text: string): boolean => stemsIn(text).some((stem) => stems.includes(stem));
	if (candidates.some((text) => isAboutIt(text) && says(text))) return [];
	const follows = (passages: string[]): boolean =>
		(['currency', 'percent'] as const).some((type) => {
			const { verdict } = compareSpoken(type, figure, passages, { callTime, language });
			return givesValue(verdict) || verdict === 'fits';
		});
	if (mayFollow() || candidates.some(says))
		return [
			{ reason: `holds the figure ${figure}, which its quote does not say`, kind: 'readable' },
		];
	const isInferred = mayBeInferred() || follows(said) || candidates.some((text) => follows([text]));
	return [
		{
			reason: `holds the figure ${figure}, which nobody said`,
			kind: isInferred ? 'inferred' : 'missing',
		},
	];
}

/**
 * Each name, figure and date of a text is looked for, first in the quotes and then in the whole
 * call.
 */
export function unsaidIn(
	proposed: ProposedValue,
	said: string[],
	background = '',
): Unsaid | undefined {
	const quoted = [...said, background].join(' ; ');
	const datesAndTimes = [...datesAndTimesIn(proposed, said)];
	// "March 9" needs neither of its words to be said, if somebody said "next Tuesday".
	const known = datesAndTimes.flatMap(
		([words, isSaid]) => (isSaid && words.match(/\d+|[a-z]+/g)) || [],
	);
	const figures = unsaidFigures(String(proposed.value), quoted, proposed.conversation.language)
		.filter(({ figure }) => !known.some((word) => Number(word) === Math.abs(Number(figure))))
		.slice(0, MAX_SOUGHT)
		.filter(({ figure }, at, all) => all.findIndex((each) => each.figure === figure) === at)
		.flatMap((figure) => unsaidFigure(proposed, figure, said));
	const dates = datesAndTimes
		.filter(([words, isSaid]) => !isSaid && DAY_OR_TIME.test(words))
		.map((): Unsaid => ({ reason: 'holds a date or time that nobody said', kind: 'inferred' }));
	const all = [...unsaidNames(proposed, quoted, known), ...dates, ...figures];
	return all.sort(
		(one, other) => WORST_FIRST.indexOf(one.kind) - WORST_FIRST.indexOf(other.kind),
	)[0];
}
