import type { AskedField } from '../../shared/fields/Field';
import { splitSelection } from '../../shared/fields/splitSelection';
import { unique } from '../../shared/values';
import {
	distinctQuotes,
	isAccepted,
	isHeld,
	isRejected,
	holdForSecondReading,
	type Accepted,
	type CheckedValue,
	type Held,
} from '../evidence/CheckedValue';
import type { ExtractionJob } from '../ExtractionJob';
import { isJudgment, readLevel } from '../judgments/Judgment';

/** A conflict holds the differing texts that the chunks gave for one field, from first to last. */
export interface ConflictBetweenParts {
	field: AskedField;
	drafts: Array<Accepted | Held>;
}

const OUTDATED = 'may be outdated, since a later part of the call gives another value';

function saidAt({ quotes }: CheckedValue): number {
	return Math.max(-1, ...quotes.map(({ start }) => start));
}

function combineSelections(selections: Accepted[]): Accepted {
	return {
		...selections[0],
		value: unique(selections.flatMap(({ value }) => splitSelection(value))).join(';'),
		quotes: distinctQuotes(selections.flatMap(({ quotes }) => quotes)),
		check: selections.every(({ check }) => check === 'confirmed') ? 'confirmed' : 'quoted',
	};
}

/** A later part of the call replaces a level only with a higher one, or with a loss. */
function levelAfter(earlier: Accepted, later: Accepted): Accepted {
	const [before, after] = [earlier, later].map(({ value }) => readLevel(String(value)));
	return after.isLoss || after.level > before.level ? later : earlier;
}

/** Of values that differ only in case, the last is kept. */
function distinctValues<T extends CheckedValue>(checkedValues: T[]): T[] {
	const byText = new Map(checkedValues.map((each) => [String(each.value).toLowerCase(), each]));
	return checkedValues.filter((each) => byText.get(String(each.value).toLowerCase()) === each);
}

function mergeField(
	field: AskedField,
	checkedValues: CheckedValue[],
	hasSecondReading: boolean,
): Array<Accepted | Held | ConflictBetweenParts> {
	const inOrder = checkedValues.toSorted((a, b) => saidAt(a) - saidAt(b));
	const accepted = inOrder.filter(isAccepted);
	const isOther = ({ value }: CheckedValue): boolean =>
		!accepted.some((each) => String(each.value) === String(value));
	const held = distinctValues(inOrder.filter(isHeld).filter(isOther));
	if (field.type === 'textarea') {
		// A doubted text is combined with the accepted ones, since the second reading will check the
		// result.
		const joining = held.filter(({ doubt }) => hasSecondReading && doubt);
		const drafts = distinctValues([...accepted, ...joining].sort((a, b) => saidAt(a) - saidAt(b)));
		const others = held.filter((each) => !joining.includes(each));
		return [...(drafts.length > 1 ? [{ field, drafts }] : drafts), ...others];
	}
	const latest = accepted.at(-1);
	if (!latest) return held;
	if (field.type === 'multipicklist') return [combineSelections(accepted), ...held];
	if (isJudgment(field) && field.element) return [accepted.reduce(levelAfter)];
	const isLater = (other: CheckedValue): boolean =>
		saidAt(other) > saidAt(latest) && String(other.value) !== String(latest.value);
	// If a later chunk gave another value that was held or rejected, that value may be a correction,
	// so the accepted one is doubted.
	const isOutdated = inOrder.some(
		(other) => isLater(other) && (isRejected(other) || (isHeld(other) && !other.isSaidInPassing)),
	);
	return [
		isOutdated ? holdForSecondReading(field, latest, OUTDATED) : latest,
		...held.filter(isLater),
	];
}

/**
 * Merging gives one value for each field, along with the held values. Prose that only a model can
 * combine comes back as conflicts.
 */
export function merge(
	{ fields, secondReading }: ExtractionJob,
	checkedValues: CheckedValue[],
): { decided: Array<Accepted | Held>; conflicts: ConflictBetweenParts[] } {
	const byField = Map.groupBy(checkedValues, ({ field }) => field);
	const merged = fields.flatMap((field) =>
		mergeField(field, byField.get(field.name) ?? [], secondReading),
	);
	return {
		decided: merged.filter((each) => 'outcome' in each),
		conflicts: merged.filter((each) => 'drafts' in each),
	};
}
