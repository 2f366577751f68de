import type { DateTime } from 'luxon';
import type { FieldType } from '../../shared/fields/Field';
import { compareEmail } from './compareEmail';
import { calendarDay, compareDateTime, compareDay, compareTimeOfDay } from './compareDateTime';
import { compareNumber } from './compareNumber';
import { comparePhone } from './comparePhone';
import type { Language } from './Language';
import { comparisonOf, type Comparison } from './Verdict';
import type { ValueKind } from './wordOrder';

export interface SpokenContext {
	callTime: DateTime;
	language: Language;
	/**
	 * The preceding remark is what was said just before. A bare "sixty" takes its thousands from it.
	 */
	precedingRemark?: string;
}

/**
 * A text of more characters than this is not parsed. It would allow nearly any value, and parsing
 * it would block other work.
 */
const MAX_CHARACTERS = 2000;
/** No rule matches across this separator from one passage into the next. */
export const PASSAGE_SEPARATOR = '|';

/**
 * `compareSpoken` compares a number, date, time, email or web address or phone number with what was
 * said.
 */
export function compareSpoken(
	type: FieldType,
	value: string,
	passages: string[],
	{ callTime, language, precedingRemark = '' }: SpokenContext,
): Comparison {
	const said = passages
		.map((passage) => passage.replaceAll(PASSAGE_SEPARATOR, ','))
		.join(` ${PASSAGE_SEPARATOR} `);
	if (said.length > MAX_CHARACTERS) return comparisonOf([], 'fits');
	const text = (valueKind?: ValueKind): string => language.inEnglish(said, valueKind);
	switch (type) {
		case 'email':
		case 'url':
			return compareEmail(value, said, language);
		case 'phone':
			return comparePhone(value, text());
		case 'date':
			return compareDay(value, text(type), callTime);
		case 'time':
			return compareTimeOfDay(value, text(type), callTime, language);
		case 'datetime':
			return compareDateTime(value, text(type), callTime, language);
		default:
			return compareNumber(Number(value), type, text('amount'), {
				today: calendarDay(callTime),
				precedingRemark: language.inEnglish(precedingRemark, 'amount'),
			});
	}
}
