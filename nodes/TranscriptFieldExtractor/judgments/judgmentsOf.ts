import type { CallKind, Extraction, StateOfEntry } from '../../shared/contracts/extraction';
import type { AskedField } from '../../shared/fields/Field';
import { isAccepted, isHeld, type CheckedValue } from '../evidence/CheckedValue';
import type { Conversation } from '../evidence/Conversation';
import { answerTo, doubtOf } from './answers';
import { DEAL, isJudgment, KIND, readState, type Judgment } from './Judgment';
import { levelsOf } from './levelsOf';

/**
 * A doubted change is passed on with its doubt, for a person to decide. A doubted "same" is
 * dropped.
 */
function statesOf({ name, subject }: Judgment, checkedValues: CheckedValue[]): StateOfEntry[] {
	const checked = answerTo(name, checkedValues);
	const state = checked && readState(String(checked.value));
	if (!subject || !checked || !state || (isHeld(checked) && state.state === 'same')) return [];
	const doubt = doubtOf(checked);
	return [{ ...subject, ...state, quotes: checked.quotes, ...(doubt && { doubt }) }];
}

export function judgmentsOf(
	fields: AskedField[],
	checkedValues: CheckedValue[],
	conversation: Conversation,
): Pick<Extraction, 'kind' | 'deal' | 'entries' | 'levels' | 'champion'> {
	const judgments = fields.filter(isJudgment);
	if (judgments.length === 0) return {};
	const [kind, deal] = [KIND, DEAL].map((name) =>
		checkedValues.filter(isAccepted).find(({ field }) => field === name),
	);
	const { options = [], dealIds = [] } = judgments.find(({ name }) => name === DEAL) ?? {};
	const id = dealIds[options.findIndex(({ value }) => value === deal?.value)] ?? null;
	return {
		...(kind && { kind: { value: kind.value as CallKind, quotes: kind.quotes } }),
		...(deal && { deal: { id, quotes: deal.quotes } }),
		entries: judgments.flatMap((each) => statesOf(each, checkedValues)),
		...levelsOf(judgments, checkedValues, conversation),
	};
}
