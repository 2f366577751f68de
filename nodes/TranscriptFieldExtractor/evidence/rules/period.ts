import type { Mention } from '../../spoken/Verdict';
import { clauseAfter, clauseBefore } from './clauses';
import type { Rule } from './Rule';

const per = (unit: string, words: string): RegExp =>
	new RegExp(String.raw`(?:\b(?:an?|per|each|every) |/ ?)(?:${unit})\b|\b(?:${words})\b`);

const PERIODS: Array<[name: string, wording: RegExp]> = [
	['a year', per('year|yr|annum', 'yearly|annual|annually|arr|acv|for the year')],
	['a month', per('month|mo', 'monthly|mrr')],
	['a quarter', per('quarter', 'quarterly')],
	['a week', per('week', 'weekly')],
	['a day', per('day', 'daily')],
	[
		'several years',
		/\b(?:over|for|across) (?:the (?:next )?)?(?:[2-9] years?|(?:[2-9]\d|1[3-9]) months?)\b|\b[2-9][ -]+year\b|\b(?:both|all [2-9]|[2-9]) years\b(?! ago)|\b(?:tcv|total contract|(?:whole|full|entire) term)\b/,
	],
];
const EACH =
	/\b(?:(?:per|an?|each) (?:seat|user|head|person|licen[cs]e|unit|employee|rep)|apiece)\b|^(?: \w+)? each\W*$/;

/** `periodIn` finds the period, such as "a month", that the text names first. */
function periodIn(text: string): string | undefined {
	const found = PERIODS.map(([name, wording]) => ({ name, at: text.search(wording) }));
	return found.filter(({ at }) => at >= 0).sort((one, other) => one.at - other.at)[0]?.name;
}

function periodOf(mention: Mention): string | undefined {
	// Words after the next figure belong to that figure, unless it is a number of years or months.
	const own = clauseAfter(mention).replace(/\d(?!\d*[ -]+(?:year|month)).*/, '');
	const tag = /^[^.,\d]{0,12}, ([^.,\d]{0,20})/.exec(mention.after)?.[1] ?? '';
	return (
		periodIn(own) ??
		periodIn(clauseBefore(mention).replace(/.*\d(?![ -]+year)/, '')) ??
		periodIn(tag)
	);
}

export const period: Rule = ({ field, mention, meaning, instructions }) => {
	if (field.type !== 'currency') return undefined;
	const isAsSaid = mention.verdict === 'confirmed';
	if (
		isAsSaid &&
		EACH.test(clauseAfter(mention)) &&
		!/\b(?:per|each|unit|price|rate)\b/.test(field.label.toLowerCase()) &&
		!EACH.test(meaning)
	) {
		return 'is the price of one, and the field is a total';
	}
	const [wanted, said] = [periodIn(meaning) ?? periodIn(instructions), periodOf(mention)];
	if (!wanted || !said) return undefined;
	if (isAsSaid)
		return wanted === said ? undefined : `was said for ${said}, and the field is for ${wanted}`;
	const isAlone = !/\d/.test(mention.before + mention.after);
	return wanted === said && isAlone && /thousand|k|\d{3}/.test(mention.said)
		? `is worked out from a figure that was already for ${said}`
		: undefined;
};
