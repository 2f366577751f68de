import { preview } from '../../shared/values';
import { isAccepted, isHeld, isRejected, type CheckedValue } from './CheckedValue';
import type { Rejection } from '../../shared/contracts/extraction';

/**
 * The messages do not say which answer would pass, because a model would repeat it whether or not
 * it is right.
 */
const FAULTS: Partial<Record<Rejection['code'], string>> = {
	INVALID_VALUE: "does not keep to the field's format, length or options",
	NO_QUOTE: 'came without a quote',
	QUOTE_NOT_FOUND: 'has a quote that is not word for word in the transcript',
	NOT_IN_QUOTE: 'is not what its quote says',
};

/**
 * This gives, by field name, what the model is told about each answer that asking again may fix.
 */
export function faultsIn(
	checkedValues: CheckedValue[],
	hasSecondReading: boolean,
): Map<string, string> {
	return new Map(
		checkedValues.flatMap((checked): Array<[string, string]> => {
			const isLeft = isAccepted(checked) || (hasSecondReading && isHeld(checked) && checked.doubt);
			const fault = !isLeft && FAULTS[checked.code];
			return fault
				? [[checked.field, `${checked.field}: ${preview(checked.value)} ${fault}.`]]
				: [];
		}),
	);
}

/**
 * `afterRepair` chooses between the first answer and the repaired one. The same value may get a
 * better quote. A different value is taken only if the first was rejected and the second is
 * accepted.
 */
export function afterRepair(first: CheckedValue, second?: CheckedValue): CheckedValue {
	if (!second || isRejected(second)) return first;
	const isSame = String(second.value) === String(first.value);
	if (isSame) return second;
	return isHeld(first) || isHeld(second) ? first : second;
}
