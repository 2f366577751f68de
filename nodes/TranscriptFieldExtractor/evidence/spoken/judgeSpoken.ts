import type { DateTime } from 'luxon';
import type { FieldType } from '../../../shared/fields/Field';
import { inDigits, tidied } from './inDigits';
import { judgeEmail } from './judgeEmail';
import { calendarDay, judgeDateTime, judgeDay, judgeTimeOfDay } from './judgeMoment';
import { judgeNumber } from './judgeNumber';
import { judgePhone } from './judgePhone';
import { isOtherLanguage } from './language';
import { isContradiction, type Verdict } from './Verdict';

/** Minutes of talk. So much holds nearly any value, and reading it would block other work. */
const MAX_CHARACTERS = 2000;
/** No wording runs across this from one quote into the next. */
const BETWEEN_QUOTES = ' | ';

function judge(
	type: FieldType,
	value: string,
	text: string,
	callTime: DateTime,
	isEnglish: boolean,
): Verdict {
	if (type === 'email') return judgeEmail(value, text);
	const digits = inDigits(text);
	switch (type) {
		case 'phone':
			return judgePhone(value, digits);
		case 'date':
			return judgeDay(value, digits, callTime);
		case 'time':
			return judgeTimeOfDay(value, digits, callTime, isEnglish);
		case 'datetime':
			return judgeDateTime(value, digits, callTime, isEnglish);
		default:
			return judgeNumber(Number(value), type, digits, calendarDay(callTime));
	}
}

/** Compares a number, date, time, email address or phone number with what was said. */
export function judgeSpoken(
	type: FieldType,
	value: string,
	quotes: string[],
	callTime: DateTime,
): Verdict {
	if (quotes.reduce((sum, { length }) => sum + length, 0) > MAX_CHARACTERS) return 'silent';
	const isEnglish = !quotes.some(isOtherLanguage);
	const verdict = judge(type, value, quotes.map(tidied).join(BETWEEN_QUOTES), callTime, isEnglish);
	return isContradiction(verdict) && !isEnglish ? 'silent' : verdict;
}
