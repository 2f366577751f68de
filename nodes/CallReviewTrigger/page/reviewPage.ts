import { targetOf } from '../../shared/callSync/journal/entries';
import { needsRep, questionOf } from '../../shared/callSync/review/questions';
import type { CallReview, Submission } from '../../shared/callSync/review/reviewCall';
import { showTime } from '../../shared/callSync/task/plainText';
import { notesFor, subjectOf } from '../../shared/callSync/task/statements';
import { framed, type ServedPage } from '../../shared/page/frame';
import { heldValues } from './heldValues';
import { html, type MarkupPart } from '../../shared/page/html';
import { TITLE } from './messages';
import { outcomes } from './outcomes';
import { settledValues } from './settledValues';
import { ShownValues } from './ShownValues';
import { question, wholeCall } from './wholeCall';

function header({ entry }: CallReview): MarkupPart {
	const { call, notedAt, summary } = entry;
	const record = questionOf(entry) ? undefined : targetOf(entry)?.name;
	return html`<header>
		<h1 dir="auto">${subjectOf(entry)}</h1>
		<p class="soft">
			${showTime(call.startedAt ?? notedAt, call.timeZone)}${record && html`<br />${record} · <a href="#call">Move or undo</a>`}
		</p>
		${
			summary &&
			html`<details>
				<summary>Summary of the call</summary>
				<p dir="auto">${summary}</p>
			</details>`
		}
	</header>`;
}

function nothingToDecide({ entry, isTaskOpen }: CallReview): MarkupPart {
	if (needsRep(entry)) return undefined;
	const wasAsked = entry.task.review !== undefined || entry.decisions.length > 0;
	return html`<div class="card">
		<p class="good">
			${wasAsked ? 'Nothing is left to decide.' : 'There is nothing to decide in this call.'}
		</p>
		${isTaskOpen && html`<p>Please complete the review Task in Salesforce yourself, as this page may not edit it.</p>`}
	</div>`;
}

/**
 * The page shows the outcome of the last submission first, then what needs the rep, and then what
 * the call has changed.
 */
export function reviewPage(review: CallReview, submission?: Submission): ServedPage {
	const { entry } = review;
	const shown = new ShownValues(review);
	const notes = notesFor(entry).filter((note) => note !== questionOf(entry)?.text);
	const isTold = submission && submission.action !== 'values' && !review.problem;
	const until = showTime(entry.link?.expiresAt ?? 0, entry.call.timeZone);
	return framed(TITLE, 200, [
		header(review),
		submission && outcomes(shown, submission),
		notes
			.filter((note) => !isTold || entry.notes.includes(note))
			.map((note) => html`<p class="note" dir="auto">${note}</p>`),
		nothingToDecide(review),
		question(shown),
		heldValues(shown, submission?.action === 'values' ? submission.choices : []),
		settledValues(shown),
		wholeCall(review),
		html`<p class="soft">This link works until ${until}. Anyone who has it can use this page.</p>`,
	]);
}
