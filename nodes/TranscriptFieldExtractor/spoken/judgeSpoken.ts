import type { DateTime } from 'luxon';
import type { FieldType } from '../../shared/fields/Field';
import { judgeEmail } from './judgeEmail';
import { calendarDay, judgeDateTime, judgeDay, judgeTimeOfDay } from './judgeMoment';
import { judgeNumber } from './judgeNumber';
import { judgePhone } from './judgePhone';
import type { Language } from './Language';
import { judgementOf, type Judgement } from './Verdict';
import type { ValueKind } from './wordOrder';

export interface SpokenContext {
	callTime: DateTime;
	language: Language;
	/**
	 * The preceding remark is what was said just before. A bare "sixty" takes its thousands from it.
	 */
	lead?: string;
}

/**
 * A text of more characters than this is not parsed. It would allow nearly any value, and parsing
 * it would block other work.
 */
const MAX_CHARACTERS = 2000;
/** No rule matches across this separator from one passage into the next. */
export const PASSAGE_SEPARATOR = '|';

/** This compares a number, date, time, email or web address or phone number with what was said. */
export function judgeSpoken(
	type: FieldType,
	value: string,
	passages: string[],
	{ callTime, language, lead = '' }: SpokenContext,
): Judgement {
	const said = passages
		.map((passage) => passage.replaceAll(PASSAGE_SEPARATOR, ','))
		.join(` ${PASSAGE_SEPARATOR} `);
	if (said.length > MAX_CHARACTERS) return judgementOf([], 'fits');
	const text = (valueKind?: ValueKind): string => language.inEnglish(said, valueKind);
	switch (type) {
		case 'email':
		case 'url':
			return judgeEmail(value, said, language);
		case 'phone':
			return judgePhone(value, text());
		case 'date':
			return judgeDay(value, text(type), callTime);
		case 'time':
			return judgeTimeOfDay(value, text(type), callTime, language);
		case 'datetime':
			return judgeDateTime(value, text(type), callTime, language);
		default:
			return judgeNumber(Number(value), type, text('amount'), {
				today: calendarDay(callTime),
				lead: language.inEnglish(lead, 'amount'),
			});
	}
}
