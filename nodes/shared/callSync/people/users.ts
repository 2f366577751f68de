import { cachedMetadata } from '../../salesforce/describe';
import { queryVisibleRecords, type StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { selectWhereIn, quoted } from '../../salesforce/soql';
import { asInSandbox, usersWithEmail } from '../../salesforce/userEmail';
import type { Person } from '../CallInput';

/** A partner or a customer with a portal login cannot own our Tasks. */
export const CAN_OWN = "IsActive = true AND UserType = 'Standard'";

export interface Rep extends Person {
	id: string;
}

/**
 * This gives those of our people who are users of the org. The same colleagues come up in many
 * calls, so each answer is cached.
 */
export async function repsAmong(salesforce: Salesforce, ours: Person[]): Promise<Rep[]> {
	const people = ours.filter(({ email }) => email);
	const statements = selectWhereIn(
		'User',
		['Id', 'Email'],
		'Email',
		people.flatMap(({ email }) => [email, asInSandbox(email)].map(quoted)),
		` AND ${CAN_OWN}`,
	);
	let all: Promise<StoredRecord[]> | undefined;
	const reps = await Promise.all(
		people.map(async (person) => {
			const email = person.email.toLowerCase();
			const users = await cachedMetadata(salesforce, 'User', `email:${email}`, async () =>
				usersWithEmail(await (all ??= queryVisibleRecords(salesforce, statements)), email),
			);
			// An admin often has a second login, or an integration's, under the same address.
			return users.length === 1 ? [{ ...person, id: users[0].Id }] : [];
		}),
	);
	return reps.flat();
}
