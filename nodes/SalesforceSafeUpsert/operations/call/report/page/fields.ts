import type { FieldFigures } from '../../../../../shared/callSync/report/CallReport';
import {
	MAX_CHECKED,
	MIN_JUDGED,
	MIN_SHARE,
} from '../../../../../shared/callSync/report/FieldTally';
import { plainLine } from '../../../../../shared/callSync/task/plainText';
import { figure } from '../../../../../shared/page/figures';
import { html, type Markup, type MarkupPart } from '../../../../../shared/page/html';
import { bar, note, ROW, section, SOFT } from './parts';

const ADVICE = {
	write: { text: 'Has earned Write', color: '#146c36' },
	suggest: { text: 'Keep on Suggest', color: '#8a5a00' },
};

/**
 * The percentage is rounded down, so that a field that just missed the threshold never seems to
 * have reached it.
 */
function share(count: number, of: number): string {
	return `${figure(count)} of ${figure(of)} (${Math.floor((100 * count) / of)} %)`;
}

function fieldRow(figures: FieldFigures): Markup {
	const { label, written, checked, changedLater, accepted, corrected, rejected, undecided } =
		figures;
	const { advice, judged, stood } = figures;
	const reviewed = accepted + corrected + rejected;
	const lines = [
		written > 0 &&
			`${figure(written)} written${checked > 0 ? `, ${figure(changedLater)} of ${figure(checked)} ${checked < written ? 'checked ' : ''}later changed by a person` : ''}.`,
		reviewed > 0 &&
			`${figure(reviewed)} reviewed: ${figure(accepted)} accepted, ${figure(corrected)} corrected, ${figure(rejected)} rejected.`,
		undecided > 0 && `${figure(undecided)} still held.`,
	];
	const verdict = advice && [
		bar([{ count: stood, color: ADVICE[advice].color }], judged, '#e3e6eb'),
		html`<b style="color:${ADVICE[advice].color}">${ADVICE[advice].text}:</b>
			${share(stood, judged)} stood.`,
	];
	return html`<div style="${ROW}">
		<b>${plainLine(label, 160)}</b>${verdict}
		<div style="${SOFT}">${lines.filter(Boolean).join(' ')}</div>
	</div>`;
}

export function fieldSection(fields: FieldFigures[]): MarkupPart {
	const isSampled = fields.some(({ written }) => written > MAX_CHECKED);
	return (
		fields.length > 0 &&
		section(
			'What became of the values',
			note(
				`A value has stood if the rep accepted it, or if it was written and no person has changed it. Values that were held in doubt do not count. A field earns Write when ${MIN_SHARE * 100} % of at least ${MIN_JUDGED} values have stood, and gets no advice with fewer.${isSampled ? ` Of more than ${MAX_CHECKED} written values, an even sample is checked and stands for all.` : ''}`,
			),
			fields.toSorted((one, other) => Number(!one.advice) - Number(!other.advice)).map(fieldRow),
		)
	);
}
