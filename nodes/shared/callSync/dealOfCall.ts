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
	/** These deals fit the call equally well, so it has none. */
	tie: Array<{ id: string; name: string }>;
	/** These users own the tied deals. */
	tieOwnerIds?: string[];
	/** The call may be about any of these deals instead. */
	otherDeals: Array<{ id: string; name: string }>;
	/** This is set if the deal is a question for the rep, and asks it. */
	dealQuestion?: string;
	/** This is set if the call may be with somebody who only knows the customer. */
	isOtherAccount: boolean;
}

type FoundDeals = Pick<
	Given<FindResult>,
	'opportunity' | 'opportunities' | 'tie' | 'deals' | 'dealDoubt' | 'case'
>;
type Judged = Pick<Given<Extraction>, 'kind' | 'deal'>;

/** This says what the call itself has against the deal that its attendees point to. */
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

/** The model settles a tie. Where it disagrees with the attendees, the rep is asked. */
export function dealOfCall(found: FoundDeals, judged: Judged): DealOfCall {
	const { opportunity, deals = [] } = found;
	// Version 1 of Find names no tie.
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
