import type { DateTime } from 'luxon';
import type { FieldType } from '../../../nodes/shared/fields/Field';
import { wordsOf } from '../../../nodes/TranscriptFieldExtractor/evidence/words';
import { compareSpoken } from '../../../nodes/TranscriptFieldExtractor/spoken/compareSpoken';
import { detectLanguage } from '../../../nodes/TranscriptFieldExtractor/spoken/Language';
import { isContradiction } from '../../../nodes/TranscriptFieldExtractor/spoken/Verdict';
import { CALL_TIME } from '../check';

export { CALL_TIME };

/** The outcome is `open` if the wording neither states the value nor gives another. */
export type Outcome = 'confirmed' | 'open' | 'rejected';

export function verdictOn(
	type: FieldType,
	value: string | number,
	said: string | string[],
	callTime: DateTime = CALL_TIME,
) {
	const passages = [said].flat();
	const language = detectLanguage(wordsOf(passages.join(' ')).map(({ key }) => [key, 1]));
	return compareSpoken(type, String(value), passages, { callTime, language }).verdict;
}

export function outcome(...given: Parameters<typeof verdictOn>): Outcome {
	const verdict = verdictOn(...given);
	if (isContradiction(verdict)) return 'rejected';
	return verdict === 'confirmed' ? verdict : 'open';
}

/** A row holds some wording and the values that it confirms, contradicts and leaves open. */
export type Row<T> = [said: string | string[], confirmed: T[], rejected: T[], open?: T[]];

/** This lists the values of a row that get another outcome than the row states. */
export function surprises<T>(
	[, confirmed, rejected, open = []]: Row<T>,
	outcomeOf: (value: T) => Outcome,
): string[] {
	return Object.entries({ confirmed, rejected, open }).flatMap(([expected, values]) =>
		values
			.filter((value) => outcomeOf(value) !== expected)
			.map((value) => `${value} is ${outcomeOf(value)}, not ${expected}`),
	);
}
