import { textOf } from '../values';
import type { StoredRecord } from './query';

/** A sandbox adds this to its users' addresses, so that it mails nobody. */
const SANDBOX_SUFFIX = '.invalid';

export function asInSandbox(email: string): string {
	return email + SANDBOX_SUFFIX;
}

/** `realEmailOf` gives the address that a user has outside the sandbox. */
export function realEmailOf(stored: unknown): string {
	const email = textOf(stored);
	return email.endsWith(SANDBOX_SUFFIX) ? email.slice(0, -SANDBOX_SUFFIX.length) : email;
}

/** `email` is in lower case. A user whose address is exactly that comes before a sandbox's copy. */
export function usersWithEmail(users: StoredRecord[], email: string): StoredRecord[] {
	const [exact, copies] = [email, asInSandbox(email)].map((each) =>
		users.filter(({ Email }) => textOf(Email).toLowerCase() === each),
	);
	return exact.length > 0 ? exact : copies;
}
