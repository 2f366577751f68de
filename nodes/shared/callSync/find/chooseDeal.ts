import type { DealDoubt } from '../../contracts/findResult';
import type { StoredRecord } from '../../salesforce/query';
import { textOf } from '../../values';
import { withoutMarks } from '../../wordForms';
import type { Meeting } from './Meeting';
import { uniqueByCloseDate, wasOpenAt, type FetchedDeals } from './openDeals';
import type { MeetingMatches } from './matchMeeting';

const DAY_MS = 86_400_000;
/** A rep often opens a deal on the day of its first call. */
const OPENED_WITH_CALL_MS = DAY_MS;
/** A deal that was opened more than this long after a call is hardly what the call was about. */
const OPENED_MUCH_LATER_MS = 30 * DAY_MS;

export interface DealChoice {
	/**
	 * The opportunities are the deals that are open today or that the recorder named, sorted by Close
	 * Date.
	 */
	opportunities: StoredRecord[];
	/** The candidates are the deals that the call can be about. */
	candidateDeals: StoredRecord[];
	/** `best` has the candidates that fit the call best. If it has more than one, they are tied. */
	best: StoredRecord[];
	/** `isNamed` is set if the recorder named exactly one deal, which is then not questioned. */
	isNamed: boolean;
	doubtOf(deal: StoredRecord): DealDoubt | undefined;
}

export interface DealFacts extends MeetingMatches {
	meeting: Meeting;
	/** `repIds` has the IDs of the Salesforce users who attended. */
	repIds: string[];
	/**
	 * If `looksBack` is set, a deal that was open at the time of the call counts even if it has been
	 * closed since.
	 */
	looksBack: boolean;
}

function plainWords(text: string): string {
	return ` ${(
		withoutMarks(text)
			.toLowerCase()
			.match(/[\p{L}\p{N}]+/gu) ?? []
	).join(' ')} `;
}

function withTopScore(
	deals: StoredRecord[],
	scoreOf: (deal: StoredRecord) => number,
): StoredRecord[] {
	const top = Math.max(...deals.map(scoreOf));
	return deals.filter((deal) => scoreOf(deal) === top);
}

/**
 * A deal that the recorder names wins, and then one whose name is in the meeting's title. Otherwise
 * a deal scores a point for each attendee with a role on it, and one if its owner attended.
 */
export function chooseDeal(deals: FetchedDeals, facts: DealFacts): DealChoice {
	const { wanted, main = wanted, meeting, repIds, looksBack } = facts;
	const { startedAt, title } = meeting;
	const theirs = uniqueByCloseDate([
		...main.contactIds.flatMap(deals.ofContact),
		...main.accountIds.flatMap(deals.ofAccount),
	]);
	const given = wanted.dealIds.flatMap(deals.byId);
	// A recorder can list all of a company's deals, past ones too.
	const named = uniqueByCloseDate(
		given.length === 1
			? given
			: given.filter((deal) => wasOpenAt(deal, looksBack ? startedAt : Infinity)),
	);
	const open = theirs.filter(({ IsClosed }) => !IsClosed);
	const openedAfterMs = ({ CreatedDate }: StoredRecord): number =>
		Date.parse(textOf(CreatedDate)) - startedAt;
	const openThen = theirs.filter(
		(deal) => wasOpenAt(deal, startedAt) && openedAfterMs(deal) < OPENED_WITH_CALL_MS,
	);
	const inTime = looksBack && openThen.length > 0 ? openThen : open;

	const nameLength = ({ Name }: StoredRecord): number =>
		plainWords(title).includes(plainWords(textOf(Name))) ? textOf(Name).length : 0;
	const pointsOf = ({ Id, OwnerId }: StoredRecord): number =>
		wanted.contactIds.filter((id) => deals.ofContact(id).some((deal) => deal.Id === Id)).length +
		Number(repIds.includes(textOf(OwnerId)));
	const candidateDeals = named.length > 0 ? named : inTime;
	return {
		opportunities: uniqueByCloseDate([...open, ...named]),
		candidateDeals,
		best: withTopScore(withTopScore(candidateDeals, nameLength), pointsOf),
		isNamed: named.length === 1,
		doubtOf(deal) {
			if (named.length > 0) return undefined;
			if (deal.AccountId && !wanted.accountIds.includes(textOf(deal.AccountId)))
				return 'otherAccount';
			const isLate =
				openThen.length > 0 ? !openThen.includes(deal) : openedAfterMs(deal) > OPENED_MUCH_LATER_MS;
			return isLate ? 'openedLater' : undefined;
		},
	};
}
