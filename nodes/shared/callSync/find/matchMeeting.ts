import { isIdOf } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import { textOf, unique } from '../../values';
import { mailDomainOf, siteOf } from '../../upsert/identity/websites';
import type { Match } from '../../upsert/match/RecordSet';
import { belongsToAccount } from '../../upsert/people/personObjects';
import type { Companies } from './companies';
import type { PersonMatch } from './matchPeople';
import type { Attendee, Meeting } from './Meeting';
import type { DealQuery } from './openDeals';

/** The matches of a meeting are the people and the Accounts that were found for it. */
export interface MeetingMatches {
	/**
	 * The candidates are the people who can be the call's main person, with the preferred one first.
	 */
	candidates: Match[];
	/**
	 * The Accounts are those whose ID the recorder gave, or else those found by an attendee's mail
	 * domain.
	 */
	accounts: StoredRecord[];
	wanted: DealQuery;
	/**
	 * `main` narrows the deals to those of the main attendee's company, if that is known, so that the
	 * deals of an adviser who also attended do not count.
	 */
	main?: DealQuery;
}

export interface MatchedMeeting extends MeetingMatches {
	meeting: Meeting;
	people: PersonMatch[];
}

/**
 * An attendee is at the customer's company if their mail domain is that of an Account or a Contact
 * that was found for the meeting.
 */
export function isAtCompany({ people, accounts }: MatchedMeeting, { email }: Attendee): boolean {
	const contacts = people.filter(({ match }) => match?.entry.stored.AccountId);
	const websites = [
		...accounts.map(({ Website }) => Website),
		...contacts.map(({ match }) => match?.entry.stored['Account.Website']),
	];
	const domains = [
		...websites.map((website) => siteOf(textOf(website))?.domain),
		...contacts.map(({ attendee }) => mailDomainOf(attendee?.email)),
	];
	return domains.filter(Boolean).includes(mailDomainOf(email));
}

/**
 * A stranger is an attendee who was not found, and whose mail domain no attendee who was found
 * shares.
 */
export function strangersAmong(people: PersonMatch[]): Attendee[] {
	const known = people.flatMap(
		({ attendee, match }) => (match && mailDomainOf(attendee?.email)) || [],
	);
	return people.flatMap(({ attendee, match }) =>
		attendee && !match && !known.includes(mailDomainOf(attendee.email) ?? '') ? [attendee] : [],
	);
}

function dealQueryOf(matches: Match[], accounts: StoredRecord[], ids: string[]): DealQuery {
	const contacts = matches
		.map(({ entry }) => entry)
		.filter(({ sobject }) => belongsToAccount(sobject));
	return {
		contactIds: unique(contacts.map(({ id }) => textOf(id))),
		accountIds: [
			...contacts.map(({ stored }) => textOf(stored.AccountId)),
			...accounts.map(({ Id }) => Id),
		].filter(Boolean),
		dealIds: ids.filter((id) => isIdOf('Opportunity', id)),
	};
}

export function matchMeeting(
	meeting: Meeting,
	people: PersonMatch[],
	companies: Companies,
): MeetingMatches {
	const matchesOf = (some: PersonMatch[]): Match[] =>
		unique(some.flatMap(({ match }) => match ?? []));
	const [givenPeople, givenAccounts] = [
		matchesOf(people.filter(({ attendee }) => !attendee)),
		companies.given(meeting),
	];
	if (givenPeople.length + givenAccounts.length > 0) {
		const atGiven = matchesOf(people).filter(({ entry }) =>
			givenAccounts.some(({ Id }) => Id === entry.stored.AccountId),
		);
		const candidates = givenPeople.length > 0 ? givenPeople : atGiven;
		return {
			candidates,
			accounts: givenAccounts,
			wanted: dealQueryOf(candidates, givenAccounts, meeting.ids),
		};
	}
	const strangers = strangersAmong(people);
	const [candidates, accounts] = [matchesOf(people), companies.byDomain(strangers)];
	const own = people.filter(({ attendee }) => attendee?.isMain);
	const main = dealQueryOf(
		matchesOf(own),
		companies.byDomain(strangers.filter(({ isMain }) => isMain)),
		[],
	);
	return {
		candidates,
		accounts,
		wanted: dealQueryOf(candidates, accounts, meeting.ids),
		main: main.accountIds.length > 0 ? main : undefined,
	};
}
