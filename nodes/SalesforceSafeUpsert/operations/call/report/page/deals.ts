import { pointsSentence, unknownSentence } from '../../../../../shared/callSync/scoring/scoreText';
import { plainLine, showDate } from '../../../../../shared/callSync/task/plainText';
import type { DealScore } from '../../../../../shared/contracts/dealScore';
import type { Given } from '../../../../../shared/contracts/readContract';
import { counted, figure } from '../../../../../shared/page/figures';
import { html, type Markup, type MarkupPart } from '../../../../../shared/page/html';
import { bar, note, ROW, section, SOFT } from './parts';

const MAX_DEALS_SHOWN = 20;
const MAX_LENGTH = 400;

export type ShownDeal = Given<DealScore>;

function dealRow(deal: ShownDeal): Markup {
	const { name = '', owner, stage, amount, currency = '', closeDate, points = 0, maxPoints } = deal;
	const facts = [
		owner,
		stage,
		amount && `${figure(amount)} ${currency}`,
		closeDate && `closes ${showDate(closeDate)}`,
	];
	const score = `${pointsSentence(deal)} ${unknownSentence(deal.elements ?? [])}`;
	return html`<div style="${ROW}">
		<h3 style="font-size:15px;margin:0">${plainLine(name, MAX_LENGTH)}</h3>
		<div style="${SOFT}">${plainLine(facts.filter(Boolean).join(' · '), MAX_LENGTH)}</div>
		<ul style="margin:4px 0;padding-left:20px">
			${deal.warnings?.map(({ text = '' }) => html`<li>${plainLine(text, MAX_LENGTH)}</li>`)}
		</ul>
		${maxPoints ? [bar([{ count: points, color: '#0b5cad' }], maxPoints, '#e3e6eb'), html`<div style="${SOFT}">${plainLine(score, MAX_LENGTH)}</div>`] : false}
	</div>`;
}

/**
 * A deal needs attention if it has a warning. The deals are sorted by their number of warnings, and
 * then by amount.
 */
export function dealSection(deals: ShownDeal[]): MarkupPart {
	if (deals.length === 0) return false;
	const countOf = ({ warnings = [] }: ShownDeal): number => warnings.length;
	const warned = deals
		.filter(countOf)
		.sort((one, other) => countOf(other) - countOf(one) || (other.amount ?? 0) - (one.amount ?? 0));
	const rest =
		warned.length > MAX_DEALS_SHOWN
			? ` The ${MAX_DEALS_SHOWN} with the most warnings are shown.`
			: '';
	return section(
		'Deals that need attention',
		note(
			`${figure(warned.length)} of ${counted(deals.length, 'deal')} ${warned.length === 1 ? 'has' : 'have'} a warning.${rest} Points say how much the customer has confirmed, and are no chance of winning.`,
		),
		warned.slice(0, MAX_DEALS_SHOWN).map(dealRow),
	);
}
