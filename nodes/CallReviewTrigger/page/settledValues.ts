import { keyOf, versionOf } from '../../shared/callSync/review/ValueChoice';
import { isToPutBack } from '../../shared/callSync/journal/entries';
import { canTakeBack } from '../../shared/callSync/review/limits';
import { valuesToDecide, waitingValues } from '../../shared/callSync/review/questions';
import type { Proposal } from '../../shared/contracts/journalEntry';
import { isOptOut } from '../../shared/upsert/people/consent';
import { hidden, html, type Markup, type MarkupPart } from '../../shared/page/html';
import type { ShownValues } from './ShownValues';

function row(shown: ShownValues, proposal: Proposal, more?: MarkupPart): Markup {
	const why = shown.words.why(proposal);
	return html`<li>
		<h3>${shown.shortName(proposal)}</h3>
		<div dir="auto">${shown.change(proposal)}</div>
		${why && html`<div class="soft">${why}</div>`}${more}
	</li>`;
}

function list(title: string, rows: Markup[]): MarkupPart {
	return (
		rows.length > 0 &&
		html`<h2>${title}</h2>
			<ul class="card rows">
				${rows}
			</ul>`
	);
}

function takeBackBox(shown: ShownValues, proposal: Proposal): Markup {
	const key = keyOf(proposal);
	return html`${hidden(`version-${key}`, versionOf(proposal))}
		<label class="pick small"
			><input
				type="checkbox"
				name="choice-${key}"
				value="takeBack"
				aria-label="Take back ${shown.words.label(proposal)}"
			/>Take back</label
		>`;
}

function savedValues(shown: ShownValues, written: Proposal[]): MarkupPart {
	const { entry, records } = shown.review;
	const isUndone = entry.state === 'undone';
	const open = written.filter(
		(each) =>
			!isUndone &&
			records.some(({ Id }) => Id === each.recordId) &&
			canTakeBack(each, shown.words.fieldOf(each)),
	);
	const rows = written.map((each) =>
		row(shown, each, [
			html`<div class="tools">
				${
					each.quotes.length > 0 &&
					html`<details>
						<summary>What was said</summary>
						${shown.quotes(each)}
					</details>`
				}${open.includes(each) && takeBackBox(shown, each)}
			</div>`,
			isOptOut(each.field) &&
				!each.reason &&
				html`<div class="soft">An opt-out cannot be taken back here.</div>`,
		]),
	);
	const saved = list(isUndone ? 'Still in Salesforce' : 'Saved in Salesforce', rows);
	if (open.length === 0) return saved;
	return html`<form method="post">
		${saved}
		<div class="bar ticked">
			<button class="main" name="action" value="save">Take back the ticked values</button>
		</div>
	</form>`;
}

/**
 * The settled values are those that the call has written, followed by those that were taken back or
 * never saved.
 */
export function settledValues(shown: ShownValues): MarkupPart {
	const { entry } = shown.review;
	const asked = [...valuesToDecide(entry), ...waitingValues(entry)];
	const withStatus = (...statuses: Array<Proposal['status']>): Proposal[] =>
		entry.proposals.filter((each) => statuses.includes(each.status) && !asked.includes(each));
	const rows = (...statuses: Array<Proposal['status']>): Markup[] =>
		withStatus(...statuses).map((each) => row(shown, each));
	const written = withStatus('written');
	const isLeft = (each: Proposal): boolean => each.leftDealId !== undefined || !isToPutBack(each);
	return [
		savedValues(
			shown,
			written.filter((each) => !isLeft(each)),
		),
		list(
			'Not taken back',
			written.filter(isLeft).map((each) => row(shown, each)),
		),
		list('Taken back', rows('undone')),
		list('Not saved yet', rows('failed', 'pending')),
		list('Not saved', rows('refused', 'held')),
	];
}
