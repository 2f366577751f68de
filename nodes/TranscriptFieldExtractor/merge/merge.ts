import type { AskedField } from '../../shared/fields/Field';
import { splitSelection } from '../../shared/fields/readOption';
import { unique } from '../../shared/values';
import {
	distinctQuotes,
	isAccepted,
	isRejected,
	type Accepted,
	type Verdict,
} from '../evidence/Verdict';

/** Prose about one field on which the chunks differ, from first to last. */
export interface Conflict {
	field: AskedField;
	drafts: Accepted[];
}

function saidAt({ quotes }: Verdict): number {
	return Math.max(-1, ...quotes.map(({ start }) => start));
}

function united(selections: Accepted[]): Accepted {
	return {
		field: selections[0].field,
		value: unique(selections.flatMap(({ value }) => splitSelection(value))).join(';'),
		quotes: distinctQuotes(selections.flatMap(({ quotes }) => quotes)),
		check: selections.every(({ check }) => check === 'confirmed') ? 'confirmed' : 'quoted',
	};
}

function mergeField(field: AskedField, verdicts: Verdict[]): Accepted | Conflict | undefined {
	const inOrder = verdicts.toSorted((a, b) => saidAt(a) - saidAt(b));
	const accepted = inOrder.filter(isAccepted);
	const latest = accepted.at(-1);
	if (!latest) return undefined;
	if (field.type === 'multipicklist') return united(accepted);
	if (field.type === 'textarea') {
		const byText = new Map(accepted.map((draft) => [String(draft.value).toLowerCase(), draft]));
		const drafts = accepted.filter(
			(draft) => byText.get(String(draft.value).toLowerCase()) === draft,
		);
		return drafts.length > 1 ? { field, drafts } : latest;
	}
	// Something else was really said later. The earlier value may be the one that it corrects.
	const isOutdated = inOrder
		.filter(isRejected)
		.some(
			(later) => saidAt(later) > saidAt(latest) && String(later.value) !== String(latest.value),
		);
	return isOutdated ? undefined : latest;
}

/** One value for each field, except for prose that only a model can combine. */
export function merge(
	fields: AskedField[],
	verdicts: Verdict[],
): { settled: Accepted[]; conflicts: Conflict[] } {
	const byField = Map.groupBy(verdicts, ({ field }) => field);
	const merged = fields.flatMap((field) => mergeField(field, byField.get(field.name) ?? []) ?? []);
	return {
		settled: merged.filter((each) => 'check' in each),
		conflicts: merged.filter((each) => 'drafts' in each),
	};
}
