import type { Extraction } from '../../shared/contracts/extraction';
import type { Accepted, CheckedValue, Held } from '../evidence/CheckedValue';
import type { Conversation } from '../evidence/Conversation';
import { answerTo, doubtOf } from './answers';
import { CHAMPION, readLevel, type Judgment } from './Judgment';

const ONLY_OUR_SIDE = 'Only our side has said it.';

type LevelEvidence = Pick<Accepted, 'quotes'> & { doubt?: string };

/** A second reading may lift a doubt with any words of the call, so the speakers are checked after it. */
function evidenceOf(checked: Accepted | Held, { ours }: Conversation): LevelEvidence {
	const theirs = checked.quotes.filter(({ speaker }) => !ours.has(speaker ?? ''));
	if (theirs.length === 0) return { quotes: checked.quotes, doubt: ONLY_OUR_SIDE };
	const doubt = doubtOf(checked);
	return { quotes: theirs, ...(doubt && { doubt }) };
}

/** A doubted level is passed on with its doubt, so that scoring does not count it. */
export function levelsOf(
	judgments: Judgment[],
	checkedValues: CheckedValue[],
	conversation: Conversation,
): Pick<Extraction, 'levels' | 'champion'> {
	if (!judgments.some(({ name }) => name === CHAMPION)) return {};
	const levels = judgments.flatMap(({ name, element }) => {
		const checked = element && answerTo(name, checkedValues);
		return checked
			? { element, ...readLevel(String(checked.value)), ...evidenceOf(checked, conversation) }
			: [];
	});
	const champion = answerTo(CHAMPION, checkedValues);
	return {
		levels,
		...(champion && {
			champion: { hasLeft: champion.value === 'left', ...evidenceOf(champion, conversation) },
		}),
	};
}
