import { DateTime } from 'luxon';
import { canCorrect } from '../../shared/callSync/review/correction';
import { keyOf, versionOf, type ValueChoice } from '../../shared/callSync/review/ValueChoice';
import { isStage } from '../../shared/callSync/review/limits';
import { valuesToDecide } from '../../shared/callSync/review/questions';
import type { Proposal } from '../../shared/contracts/journalEntry';
import { isNumeric, type Field } from '../../shared/fields/Field';
import { visibleText } from '../../shared/fields/sameValue';
import { textOf } from '../../shared/values';
import { hidden, html, type Markup, type MarkupPart } from '../../shared/page/html';
import type { ShownValues } from './ShownValues';

function proposedText({ review }: ShownValues, proposal: Proposal, field: Field): string {
	const text = visibleText(field, textOf(proposal.added ?? proposal.to ?? proposal.value));
	if (field.type !== 'datetime') return text;
	return DateTime.fromISO(text, { zone: review.entry.call.timeZone }).toFormat(
		"yyyy-MM-dd'T'HH:mm",
	);
}

function correctionInput(
	shown: ShownValues,
	proposal: Proposal,
	field: Field,
	typed?: string,
): Markup {
	const name = `typed-${keyOf(proposal)}`;
	const text = typed ?? proposedText(shown, proposal, field);
	if (field.type === 'picklist' && field.options) {
		const options = field.options
			.filter(({ value }) => !isStage(proposal) || shown.review.openStages.includes(value))
			.map(
				({ value, label }) =>
					html`<option value="${value}" ${value === text && 'selected'}>${label}</option>`,
			);
		return html`<select name="${name}">
			${options}
		</select>`;
	}
	if (field.type === 'textarea') return html`<textarea name="${name}" rows="3">${text}</textarea>`;
	const type = { date: 'date', datetime: 'datetime-local' }[field.type as string] ?? 'text';
	const mode = isNumeric(field) ? 'decimal' : 'text';
	return html`<input
		name="${name}"
		type="${type}"
		inputmode="${mode}"
		value="${text}"
		autocomplete="off"
	/>`;
}

/** A correction that was not saved is shown again as the rep typed it. */
function controls(shown: ShownValues, proposal: Proposal, last?: ValueChoice): Markup {
	const field = shown.words.fieldOf(proposal);
	const typed = last?.action === 'correct' ? last.typed : undefined;
	const pick = (action: string, label: string, isChecked = false): Markup =>
		html`<label class="pick"
			><input
				type="radio"
				name="choice-${keyOf(proposal)}"
				value="${action}"
				${isChecked && 'checked'}
			/>${label}</label
		>`;
	const isCorrectable = field && canCorrect(proposal, field);
	return html`<div class="choices">
			${pick('accept', 'Accept')}${isCorrectable && pick('correct', 'Edit', typed !== undefined)}${pick('reject', 'Reject')}
		</div>
		${isCorrectable && html`<label class="fix">The right value ${correctionInput(shown, proposal, field, typed)}</label>`}`;
}

function card(shown: ShownValues, proposal: Proposal, choices: ValueChoice[]): Markup {
	const key = keyOf(proposal);
	const stopped = shown.review.stopped.get(proposal.id);
	const problem = shown.review.problems.get(key);
	const why = shown.words.why(proposal) || 'It was accepted, but could not be saved then.';
	const rest = stopped
		? html`<p class="bad">It cannot be saved here. ${stopped.explanation}</p>
				${hidden(`choice-${key}`, 'leave')}`
		: [
				problem && html`<p class="bad">Not saved. ${shown.words.why(proposal, problem)}</p>`,
				controls(
					shown,
					proposal,
					choices.find((each) => each.key === key),
				),
			];
	return html`<fieldset class="card">
		<legend>${shown.name(proposal)}</legend>
		${shown.comparison(proposal)}${shown.quotes(proposal)}
		<p class="soft">Why it was held: ${why}</p>
		${hidden(`version-${key}`, versionOf(proposal))}${rest}
	</fieldset>`;
}

/** The first button is the one that Enter presses, so it must not be Accept All. */
export function heldValues(shown: ShownValues, choices: ValueChoice[]): MarkupPart {
	const held = valuesToDecide(shown.review.entry);
	if (held.length === 0) return undefined;
	const open = held.length - shown.review.stopped.size;
	const buttons =
		open === 0
			? html`<button class="main" name="action" value="save">Close the review</button>`
			: html`<button class="main" name="action" value="save">Save choices</button>
					<button class="${open === 1 && 'only'}" name="action" value="acceptAll">
						${open === 1 ? 'Accept it' : `Accept all ${open}`}
					</button>`;
	return html`<form method="post" novalidate>
		<h2>${held.length === 1 ? '1 value' : `${held.length} values`} to decide</h2>
		${open > 1 && html`<p class="soft">“Accept all” keeps your edits and rejections. What you leave open stays here.</p>`}
		${held.map((each) => card(shown, each, choices))}
		<div class="bar">${buttons}</div>
	</form>`;
}
