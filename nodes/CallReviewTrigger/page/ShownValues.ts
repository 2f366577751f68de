import { isRefusedByExtractor } from '../../shared/callSync/decide/openValues';
import { targetOf } from '../../shared/callSync/journal/entries';
import { ROLE_OBJECT } from '../../shared/callSync/people/roles';
import type { CallReview } from '../../shared/callSync/review/reviewCall';
import { saidCurrencyOf, showValue, speakerOf } from '../../shared/callSync/task/plainText';
import { ProposalWords } from '../../shared/callSync/task/ProposalWords';
import type { Proposal } from '../../shared/contracts/journalEntry';
import { html, type Markup, type MarkupPart } from '../../shared/page/html';

const MAX_LINE_LENGTH = 1000;
const KINDS: Record<string, string> = { Task: 'Action item', [ROLE_OBJECT]: 'Role on the deal' };

/**
 * ShownValues renders the parts of a value that look the same in every section of the review page.
 */
export class ShownValues {
	readonly words: ProposalWords;

	constructor(readonly review: CallReview) {
		this.words = new ProposalWords(review.entry, review.sobjects, MAX_LINE_LENGTH);
	}

	/** The name is the field's label, with the record's name below it. */
	name(proposal: Proposal): Markup {
		const { words } = this;
		const kind = KINDS[proposal.object] ?? words.objectLabel(proposal);
		const record = [kind, words.recordName(proposal)].filter(Boolean).join(': ');
		return html`${words.fieldLabel(proposal)} <span class="record soft">${record}</span>`;
	}

	/** The short name leaves out the main record's name, which the page shows at the top. */
	shortName(proposal: Proposal): MarkupPart {
		const isMain = proposal.recordId === targetOf(this.review.entry)?.id;
		return isMain ? this.words.fieldLabel(proposal) : this.name(proposal);
	}

	/** A value that the Extractor refused is not shown, because the model may have invented it. */
	change(proposal: Proposal): string {
		return isRefusedByExtractor(proposal) ? '' : this.words.change(proposal);
	}

	/** The comparison shows the field's present content beside what the call proposes. */
	comparison(proposal: Proposal): Markup {
		const { recordId, field, entry, added, to, value } = proposal;
		const record = this.review.records.find(({ Id }) => Id === recordId);
		const row = (
			term: string,
			shown: unknown,
			style = 'new',
			currency = proposal.currency,
		): Markup => {
			const text = showValue(this.words.fieldOf(proposal), shown, {
				...this.review.entry.call,
				currency,
			});
			return html`<dt>${term}</dt>
				<dd class="${style}" dir="auto">${text}</dd>`;
		};
		const proposed = (): MarkupPart => {
			if (entry !== undefined)
				return value === null
					? row('Remove', entry)
					: [row('Replace', entry, ''), row('With', added ?? value)];
			if (added !== undefined) return row('Add', added);
			return to === undefined
				? row('Proposed', value, 'new', saidCurrencyOf(proposal) ?? '')
				: row('Proposed', to);
		};
		const hasToday = record ?? proposal.contactId;
		return html`<dl>${hasToday && row('Today', record?.[field], '')}${proposed()}</dl>`;
	}

	quotes({ quotes }: Proposal): MarkupPart {
		return quotes.map(
			(quote) =>
				html`<blockquote dir="auto">
					“${quote.text}” <span class="record soft">${speakerOf(quote)}</span>
				</blockquote>`,
		);
	}
}
