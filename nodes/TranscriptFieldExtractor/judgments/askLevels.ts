import type { Given } from '../../shared/contracts/readContract';
import type { ScoringMethod } from '../../shared/contracts/method';
import { CHAMPION, judgment, type Judgments } from './Judgment';

const LEVELS = `The fields named _level ask what this call shows of how far the deal has come. You do not see the earlier calls, whose levels are kept.
- Give the highest "level" whose description the other side's own words in this call meet, and quote those words. What only our side says, hopes or sums up counts for nothing, and a polite noise in reply does not confirm it.
- Give a "back" option only if the call takes away something that held before, as when money is frozen, a date is given up or a person leaves. Choose it by what is left, and quote the loss.
- Give null if the call does not touch the element.`;

const CHAMPION_STATES = [
	{
		value: 'left',
		label:
			'Their main supporter of this purchase has left, or is leaving, the company or the project',
	},
	{
		value: 'active',
		label: 'No supporter is leaving, and somebody on their side works to get this purchase through',
	},
];

/**
 * Each call's levels are judged without the earlier calls, so that calls can arrive in any order,
 * and be undone or moved.
 */
export function askLevels({ elements = [] }: Given<ScoringMethod> = {}): Judgments {
	if (elements.length === 0) return { questions: [], background: [] };
	const questions = elements.map(({ name = '', levels = [] }, at) => {
		const options = [
			...levels.map(({ text = '' }, below) => ({ value: `level${below + 1}`, label: text })),
			...levels.map((_, left) => ({
				value: `back${left}`,
				label: `A loss, after which ${left === 0 ? 'nothing' : `only level${left}`} holds`,
			})),
		];
		return judgment(`_level${at + 1}`, `What does the call show of "${name}"?`, {
			options,
			element: name,
		});
	});
	const question = 'What does the call show of the person who backs this purchase on their side?';
	return {
		questions: [...questions, judgment(CHAMPION, question, { options: CHAMPION_STATES })],
		background: [LEVELS],
	};
}
