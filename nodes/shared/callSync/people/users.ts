import { cachedMetadata } from '../../salesforce/describe';
import { orgSettings } from '../../salesforce/orgFacts';
import { queryVisibleRecords, type StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { realEmailOf, usersWithEmail } from '../../salesforce/userEmail';
import { mailDomainOf } from '../../upsert/identity/websites';
import { textOf, unique } from '../../values';
import type { Person } from '../CallInput';

const MAX_USERS = 50_000;
/**
 * A mail domain counts as the company's only if this share of the users have it. A rarer one
 * belongs to a consultant or to one of Salesforce's system users.
 */
const MIN_DOMAIN_SHARE = 0.05;

export interface Rep extends Person {
	id: string;
}

/** The names are keyed by user ID, and include users who have been deactivated. */
export async function userNames(
	salesforce: Salesforce,
	ids: string[],
): Promise<Map<string, string>> {
	const statements = selectWhereIn(
		'User',
		['Id', 'Name'],
		'Id',
		unique(ids).filter(Boolean).map(quoted),
	);
	const users = await queryVisibleRecords(salesforce, statements);
	return new Map(users.map(({ Id, Name }) => [Id, textOf(Name)]));
}

/**
 * The org's users are its active standard users. Partners and customers with a portal login are
 * left out, because they cannot own a Task.
 */
export class OrgUsers {
	private readonly domains: string[];

	private constructor(
		private readonly users: StoredRecord[],
		ownId?: string,
	) {
		const domains = users.flatMap(
			({ Id, Email }) => (Id !== ownId && mailDomainOf(realEmailOf(Email))) || [],
		);
		this.domains = [...Map.groupBy(domains, (domain) => domain)]
			.filter(([, alike]) => alike.length >= domains.length * MIN_DOMAIN_SHARE)
			.map(([domain]) => domain);
	}

	/** The whole list is cached, because every call has new addresses to look up. */
	static async of(salesforce: Salesforce): Promise<OrgUsers> {
		return await cachedMetadata(salesforce, 'User', 'all', async () => {
			const soql = `SELECT Id,Name,Email FROM User WHERE IsActive = true AND UserType = 'Standard' LIMIT ${MAX_USERS}`;
			const users = await queryVisibleRecords(salesforce, [soql]);
			return new OrgUsers(users, (await orgSettings(salesforce)).userId);
		});
	}

	withId(id: unknown): StoredRecord | undefined {
		return this.users.find(({ Id }) => Id === id);
	}

	nameOf(email: string): string {
		return textOf(usersWithEmail(this.users, email.toLowerCase())[0]?.Name);
	}

	/** A colleague is a user of the org, or anybody with an address at the company's mail domains. */
	isColleague(email: string): boolean {
		const domain = `.${mailDomainOf(email)}`;
		const isUser = email !== '' && usersWithEmail(this.users, email.toLowerCase()).length > 0;
		return isUser || this.domains.some((ours) => domain.endsWith(`.${ours}`));
	}

	/** The reps are those of our participants who are Salesforce users. */
	repsAmong(ours: Person[]): Rep[] {
		return ours.flatMap((person) => {
			const users = person.email ? usersWithEmail(this.users, person.email.toLowerCase()) : [];
			// An address that several users share identifies none of them. Admins often give their
			// address to a second login or an integration user.
			return users.length === 1 ? [{ ...person, id: users[0].Id }] : [];
		});
	}
}
