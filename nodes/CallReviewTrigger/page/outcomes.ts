import { isRejected } from '../../shared/callSync/decide/openValues';
import { targetOf } from '../../shared/callSync/journal/entries';
import { keyOf, type ValueChoice } from '../../shared/callSync/review/ValueChoice';
import type { Submission } from '../../shared/callSync/review/reviewCall';
import type { Proposal } from '../../shared/contracts/journalEntry';
import { html, type MarkupPart } from '../../shared/page/html';
import type { ShownValues } from './ShownValues';

interface ValueOutcome {
	isDone: boolean;
	text: string;
}

/**
 * The outcome is read from the value's status, so it tells what happened and not what was asked
 * for.
 */
function outcomeOf(
	{ review, words }: ShownValues,
	proposal: Proposal,
	{ key, action }: ValueChoice,
): ValueOutcome | undefined {
	const { status, id } = proposal;
	const why = words.why(proposal, review.problems.get(key));
	const isNew = review.decisions.some(({ proposalId }) => proposalId === id);
	const isSaved = status === 'written' || status === 'confirmed';
	const done = (now: string, earlier: string, isWanted: boolean): ValueOutcome => ({
		isDone: isWanted,
		text: isNew ? now : earlier,
	});
	if (action === 'leave' && (status !== 'refused' || isRejected(proposal))) return undefined;
	if (status === 'undone')
		return done('Taken back.', 'It had been taken back already.', action === 'takeBack');
	if (action === 'takeBack') return { isDone: false, text: `Not taken back. ${why}` };
	if (isSaved) return done('Saved.', 'It had been decided and saved already.', action !== 'reject');
	if (isRejected(proposal))
		return done('Rejected.', 'It had been rejected already.', action === 'reject');
	return { isDone: false, text: `Not saved. ${why}` };
}

function valueOutcomes(shown: ShownValues, choices: ValueChoice[]): MarkupPart {
	const rows = choices.flatMap((choice) => {
		const proposal = shown.review.entry.proposals.find((each) => keyOf(each) === choice.key);
		if (!proposal)
			return choice.action === 'leave'
				? []
				: html`<li class="bad">
						One value was not saved, because the call has been moved or read again.
					</li>`;
		const outcome = outcomeOf(shown, proposal, choice);
		if (!outcome) return [];
		return html`<li>
			<h3>${shown.shortName(proposal)}</h3>
			<div dir="auto">
				${choice.action === 'correct' && shown.review.problems.has(choice.key) ? choice.typed : shown.change(proposal)}
			</div>
			<div class="${outcome.isDone ? 'good' : 'bad'}">${outcome.text}</div>
		</li>`;
	});
	return rows.length > 0
		? html`<ul class="rows">
				${rows}
			</ul>`
		: html`<p>You chose nothing, so nothing was changed.</p>`;
}

function callOutcome(
	{ review: { entry, problem } }: ShownValues,
	{ action }: Submission,
): MarkupPart {
	if (problem) return html`<p class="bad">${problem}</p>`;
	if (action === 'none')
		return html`<p class="good">The values that waited for your answer were not saved.</p>`;
	const text =
		action === 'undo'
			? 'The call was undone.'
			: `The call is now on ${targetOf(entry)?.name ?? 'that record'}.`;
	return html`<p class="good">${text}</p>
		<p>What became of each value is listed below.</p>`;
}

export function outcomes(shown: ShownValues, submission: Submission): MarkupPart {
	return html`<section class="card result" role="status">
		<h2>What happened</h2>
		${submission.action === 'values' ? valueOutcomes(shown, submission.choices) : callOutcome(shown, submission)}
	</section>`;
}
