import { targetOf } from '../../shared/callSync/journal/entries';
import { callVersionOf } from '../../shared/callSync/review/decideWholeCall';
import { questionOf, waitingValues } from '../../shared/callSync/review/questions';
import type { CallReview } from '../../shared/callSync/review/reviewCall';
import { showDate } from '../../shared/callSync/task/plainText';
import type { StoredRecord } from '../../shared/salesforce/query';
import { textOf } from '../../shared/values';
import { hidden, html, type Markup, type MarkupPart } from '../../shared/page/html';
import type { ShownValues } from './ShownValues';

function callForm({ entry }: CallReview, content: MarkupPart): Markup {
	return html`<form method="post">${hidden('version', callVersionOf(entry))}${content}</form>`;
}

function recordButton(id: string, label: string, detail = ''): Markup {
	return html`<button class="wide" name="record" value="${id}">
		${label} <span class="record soft">${detail}</span>
	</button>`;
}

function dealButton({ Id, Name, StageName, CloseDate }: StoredRecord, start = ''): Markup {
	const details = [textOf(StageName), CloseDate && `closes ${showDate(textOf(CloseDate))}`];
	return recordButton(Id, `${start}${textOf(Name)}`, details.filter(Boolean).join(', '));
}

/**
 * One press answers the question, and the values that waited for it are then saved or held as
 * usual.
 */
export function question(shown: ShownValues): MarkupPart {
	const { review } = shown;
	const { entry, deals } = review;
	const asked = questionOf(entry);
	if (!asked) return undefined;
	const { id = null, name = 'this record' } = targetOf(entry) ?? {};
	const isPerson = asked.about === 'person';
	const waiting = waitingValues(entry).map(
		(each) =>
			html`<li>
				<h3>${shown.name(each)}</h3>
				${shown.comparison(each)}${shown.quotes(each)}
			</li>`,
	);
	const buttons = [
		id &&
			!deals.some(({ Id }) => Id === id) &&
			recordButton(id, isPerson ? `Yes, it was ${name}` : name),
		deals.map((deal) => dealButton(deal, isPerson ? 'Yes, and it was about ' : '')),
		html`<button class="wide" name="action" value="none">
			${isPerson ? 'No, it was somebody else' : 'None of these'}
		</button>`,
	];
	return html`<section class="card">
			<h2>${isPerson ? `Was the caller ${name}?` : 'Which deal was this call about?'}</h2>
			<p class="soft" dir="auto">${isPerson ? asked.text.replace(/^.*?\? /, '') : asked.text}</p>
			${callForm(review, buttons)}
		</section>
		${
			waiting.length > 0 &&
			html`<h2>Waiting for your answer</h2>
				<ul class="card rows">
					${waiting}
				</ul>`
		}`;
}

function folded(review: CallReview, title: string, text: string, buttons: MarkupPart): Markup {
	return html`<details>
		<summary>${title}</summary>
		<p>${text}</p>
		${callForm(review, buttons)}
	</details>`;
}

/** Move, Undo and Revoke are folded away, so that nobody triggers one with a single stray tap. */
export function wholeCall(review: CallReview): Markup {
	const { entry, deals } = review;
	const isUndone = entry.state === 'undone';
	const others = questionOf(entry)
		? []
		: deals.filter(({ Id }) => isUndone || Id !== targetOf(entry)?.id);
	const move = isUndone
		? ['Save it again on a deal', "The call's values are saved on the deal that you choose."]
		: [
				'Move it to another deal',
				'Its values are taken off this deal, and saved on the one that you choose.',
			];
	return html`<h2 id="call">The whole call</h2>
		<div class="card">
			${
				others.length > 0 &&
				folded(
					review,
					move[0],
					move[1],
					others.map((deal) => dealButton(deal)),
				)
			}
			${!isUndone && folded(review, 'Undo it', 'Each value gets back what it had before, unless somebody has changed it since. Opt-outs, new people and the Task of the call stay.', html`<button name="action" value="undo">Undo the call</button>`)}
			${folded(review, 'Revoke this link', 'Do this if the link has reached somebody who should not have it. Nobody can use it afterwards, and neither can you.', html`<button name="action" value="revoke">Revoke the link</button>`)}
		</div>`;
}
