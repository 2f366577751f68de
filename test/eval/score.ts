import { coerce } from '../../nodes/shared/fields/coerce';
import { isFreeText, type Field } from '../../nodes/shared/fields/Field';
import { sameValue } from '../../nodes/shared/fields/sameValue';
import { Unfit } from '../../nodes/shared/fields/Unfit';
import { isBlank } from '../../nodes/shared/values';
import { wordsOf } from '../../nodes/TranscriptFieldExtractor/evidence/words';
import type { LabelledCall } from './labelledCalls';

export interface Counts {
	/** Values given, values labelled, and values given that are right. */
	given: number;
	labelled: number;
	right: number;
}

export type Scored = Pick<LabelledCall, 'fields' | 'callTime' | 'expected'>;

const spaced = (text: unknown) =>
	` ${wordsOf(String(text))
		.map(({ key }) => key)
		.join(' ')} `;

function isRight(field: Field, value: unknown, label: unknown, timeZone?: string): boolean {
	const [given, wanted] = [value, label].map((each) => coerce(field, each, { timeZone }));
	if (wanted instanceof Unfit)
		throw new Error(`The label ${label} of ${field.name} ${wanted.reason}.`);
	if (given instanceof Unfit) return false;
	// "Hal Brennan (COO)" is right for "Hal Brennan".
	return isFreeText(field)
		? spaced(given).includes(spaced(wanted))
		: sameValue(field, given, wanted);
}

/** By field type, and under "all". A wrong value counts against both precision and recall. */
export function score(results: Array<[Scored, Record<string, unknown>]>): Map<string, Counts> {
	const byType = new Map<string, Counts>();
	for (const [{ fields, expected, callTime }, values] of results) {
		for (const field of fields) {
			const [value, labels] = [values[field.name], [expected[field.name] ?? []].flat()];
			const isGiven = !isBlank(value);
			const zone = callTime.zoneName ?? undefined;
			const isCorrect = isGiven && labels.some((label) => isRight(field, value, label, zone));
			for (const type of ['all', field.type]) {
				const { given = 0, labelled = 0, right = 0 } = byType.get(type) ?? {};
				byType.set(type, {
					given: given + Number(isGiven),
					labelled: labelled + Number(labels.length > 0),
					right: right + Number(isCorrect),
				});
			}
		}
	}
	return byType;
}

export function precisionAndRecall({ given, labelled, right }: Counts): string[] {
	return [given, labelled].map((whole) =>
		whole ? `${Math.round((right / whole) * 100)} % of ${whole}` : '-',
	);
}
