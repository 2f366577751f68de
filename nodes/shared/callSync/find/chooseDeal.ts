import type { StoredRecord } from '../../salesforce/query';
import { realEmailOf } from '../../salesforce/userEmail';
import { dig } from '../../values';
import type { Meeting } from './Meeting';
import { distinct, type FetchedDeals } from './openDeals';
import type { Placed } from './placeMeeting';

export interface DealChoice {
	/** The deals that close first come first. */
	opportunities: StoredRecord[];
	/** These deals fit the call best. More than one is a tie. */
	best: StoredRecord[];
}

/**
 * A deal that the recorder names wins. Otherwise a deal scores one point if an attendee has a role
 * on it, and one if its owner attended.
 */
export function chooseDeal(
	deals: FetchedDeals,
	{ wanted, main = wanted, meeting: { ourEmails } }: Placed & { meeting: Meeting },
): DealChoice {
	const withRole = wanted.contactIds.flatMap(deals.ofContact);
	const open = distinct([
		...main.contactIds.flatMap(deals.ofContact),
		...main.accountIds.flatMap(deals.ofAccount),
	]);
	const given = wanted.dealIds.flatMap(deals.byId);
	// A recorder can list all of a company's deals, past ones too.
	const named = given.length === 1 ? given : given.filter(({ IsClosed }) => !IsClosed);
	const scoreOf = (deal: StoredRecord): number =>
		Number(withRole.some(({ Id }) => Id === deal.Id)) +
		Number(ourEmails.includes(realEmailOf(dig(deal, 'Owner', 'Email')).toLowerCase()));
	const candidates = named.length > 0 ? distinct(named) : open;
	const top = Math.max(...candidates.map(scoreOf));
	return {
		opportunities: distinct([...open, ...named]),
		best: candidates.filter((deal) => scoreOf(deal) === top),
	};
}
