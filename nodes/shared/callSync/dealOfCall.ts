import type { Extraction } from '../contracts/extraction';
import type { DealDoubt, FindResult } from '../contracts/findResult';
import type { Given } from '../contracts/readContract';
import { textOf } from '../values';
import { quotesOf } from './saidValues';
import { showQuote } from './task/plainText';

const MAX_QUOTE_LENGTH = 200;

const DOUBTS: Record<DealDoubt, string> = {
	otherAccount: "Nobody from that deal's Account attended.",
	openedLater: 'That deal was opened only after the call.',
};

export interface DealOfCall {
	dealId: string;
	/**
	 * The tie lists the deals that fit the call equally well. If there is a tie, the call has no
	 * deal.
	 */
	tie: Array<{ id: string; name: string }>;
	tieOwnerIds?: string[];
	/**
	 * The other deals are the candidates that were not chosen, to which the rep can still move the
	 * call.
	 */
	otherDeals: Array<{ id: string; name: string }>;
	/** If the chosen deal is in doubt, `dealQuestion` is the text that asks the rep about it. */
	dealQuestion?: string;
	/**
	 * `isOtherAccount` is set if nobody from the deal's Account attended, as in a call with the
	 * customer's adviser.
	 */
	isOtherAccount: boolean;
}

type FoundDeals = Pick<
	Given<FindResult>,
	'opportunity' | 'opportunities' | 'tie' | 'deals' | 'dealDoubt' | 'case'
>;
type Judged = Pick<Given<Extraction>, 'kind' | 'deal'>;

/**
 * An objection is the model's reason to think that the call is not about the deal that Find chose
 * from the attendees.
 */
function objectionOf(
	dealId: string,
	{ deals = [] }: FoundDeals,
	{ kind, deal }: Judged,
): string | undefined {
	const withQuote = (text: string, judged: Judged[keyof Judged] = {}): string =>
		[
			text,
			...quotesOf(judged)
				.slice(0, 1)
				.map((quote) => showQuote(quote, MAX_QUOTE_LENGTH)),
		].join(': ');
	if (deal?.id === dealId || deals.some(({ isNamed }) => isNamed)) return undefined;
	const other = deals.find(({ id }) => id === deal?.id);
	if (deal) return withQuote(`The call seems to be about ${other?.name ?? 'something else'}`, deal);
	const isOtherKind = kind?.value === 'support' || kind?.value === 'partner';
	return isOtherKind ? withQuote(`It seems to be a ${kind.value} call`, kind) : undefined;
}

/**
 * If Find left a tie, the model's choice settles it. If the model disagrees with Find's choice, the
 * rep is asked.
 */
export function dealOfCall(found: FoundDeals, judged: Judged): DealOfCall {
	const { opportunity, deals = [] } = found;
	// Version 1 of Find has no `tie` key, so all the open deals count as tied if it chose none.
	const tied = found.tie ?? (opportunity?.Id ? [] : (found.opportunities ?? []));
	const tie = tied.map(({ Id, Name }) => ({ id: textOf(Id), name: textOf(Name) }));
	const { id: dealId, name } = tie.find(({ id }) => id === judged.deal?.id) ?? {
		id: textOf(opportunity?.Id),
		name: textOf(opportunity?.Name),
	};
	const tieOwnerIds = tied.map(({ OwnerId }) => textOf(OwnerId));
	if (!dealId) return { dealId, tie, tieOwnerIds, otherDeals: [], isOtherAccount: false };
	const doubt = deals.find(({ id }) => id === dealId)?.doubt ?? found.dealDoubt;
	const why = [doubt && DOUBTS[doubt], objectionOf(dealId, found, judged)]
		.filter(Boolean)
		.join(' ');
	return {
		dealId,
		tie: [],
		otherDeals: deals.flatMap(({ id = '', name: other = '' }) =>
			id === dealId ? [] : { id, name: other },
		),
		dealQuestion: why ? `Was this call about ${name}? ${why}` : undefined,
		isOtherAccount: doubt === 'otherAccount',
	};
}
