import { holds, isoDate, type Day } from './calendar';
import type { DateMention } from './DateMention';
import { mostFavourable, type Verdict } from './Verdict';

/** Wording about days that no calendar settles. It may be what the value rests on. */
const VAGUE =
	/\b(?:fiscal|fy ?\d*|financial year|spring|summer|autumn|winter|(?:the|this|next) fall|holidays?|christmas|easter|thanksgiving|new year|(?:labou?r|memorial) day|(?:few|several) (?:days|weeks|months)|(?:day|week|month|year)s? and a half|half (?:a )?(?:weeks?|months?|years?)|(?:day|week|month) (?:after|before) that|(?:following|next) day|[a-z]{3,6}day (?:after|before) (?:that|the))\b/;

function judgeOne(mention: DateMention, day: Day, all: DateMention[]): Verdict {
	const { days, periods = [], doubtful, recurs } = mention;
	if (days.includes(day)) return 'confirmed';
	const isNamedElsewhere =
		recurs?.isOn(day) &&
		all.some((other) =>
			other.periods?.some(
				(period) => !other.doubtful && holds(period, day) && period[1] - period[0] < recurs.length,
			),
		);
	if (isNamedElsewhere) return 'confirmed';
	if (periods.some((period) => holds(period, day))) return 'fits';
	if (doubtful) return 'silent';
	if (days.length > 0) return { says: days.map(isoDate) };
	return { says: periods.slice(0, 2).map((period) => period.map(isoDate).join(' to ')) };
}

export function judgeDate(day: Day, mentions: DateMention[], text: string): Verdict {
	const verdicts = mentions.map((mention) => judgeOne(mention, day, mentions));
	return mostFavourable(VAGUE.test(text) ? [...verdicts, 'fits'] : verdicts);
}
