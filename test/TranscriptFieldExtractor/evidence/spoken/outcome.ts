import { DateTime } from 'luxon';
import {
	compareWithQuotes,
	type Check,
} from '../../../../nodes/TranscriptFieldExtractor/evidence/compareWithQuotes';
import type { FieldType } from '../../../../nodes/shared/fields/Field';
import { Unfit } from '../../../../nodes/shared/fields/Unfit';

export type Outcome = Check | 'rejected';

/** A Wednesday, four days before the clocks go forward in New York. */
export const CALL_TIME = DateTime.fromISO('2027-03-10T10:00', { zone: 'America/New_York' });

export function compare(
	type: FieldType,
	value: string | number,
	said: string | string[],
	callTime: DateTime = CALL_TIME,
): Check | Unfit {
	const quotes = [said]
		.flat()
		.map((text) => ({ text, speaker: null, start: 0, end: text.length, seconds: null }));
	return compareWithQuotes({ name: 'Value', label: 'Value', type }, value, quotes, callTime);
}

export function outcome(...given: Parameters<typeof compare>): Outcome {
	const check = compare(...given);
	return check instanceof Unfit ? 'rejected' : check;
}

/** Wording, then the values that it confirms, rejects and merely allows. */
export type Row<T> = [said: string | string[], confirmed: T[], rejected: T[], quoted?: T[]];

/** The values of a row that get another outcome than the row states. */
export function surprises<T>(
	[, confirmed, rejected, quoted = []]: Row<T>,
	outcomeOf: (value: T) => Outcome,
): string[] {
	return Object.entries({ confirmed, rejected, quoted }).flatMap(([expected, values]) =>
		values
			.filter((value) => outcomeOf(value) !== expected)
			.map((value) => `${value} is ${outcomeOf(value)}, not ${expected}`),
	);
}
