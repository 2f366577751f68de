import { isMailProvider } from '../mailProviders';
import { textOf, unique } from '../values';
import { isRoomOrBot, participant, type RawCall } from './Call';
import type { Participant } from '../contracts/call';

type Details = RawCall['customer'];

export interface VendorAttendee extends Details {
	/** The flag is unset where the vendor does not say whether the person is from outside. */
	isOutside?: boolean;
}

function keyOf(text: unknown): string {
	return textOf(text).trim().toLowerCase();
}

function domainOf({ email }: Details): string {
	return keyOf(email).split('@')[1] ?? '';
}

function isSame(one: Details, other: Details): boolean {
	const [email, otherEmail] = [keyOf(one.email), keyOf(other.email)];
	if (email && otherEmail) return email === otherEmail;
	return keyOf(one.name) !== '' && keyOf(one.name) === keyOf(other.name);
}

/** A vendor lists a person once for the invitation, and again for each time that they joined. */
function merged(attendees: VendorAttendee[]): VendorAttendee[] {
	const people: VendorAttendee[] = [];
	for (const attendee of attendees) {
		const known = people.find((person) => isSame(person, attendee));
		if (!known) people.push({ ...attendee });
		else {
			for (const key of ['name', 'email', 'phone'] as const) known[key] ||= attendee[key];
			known.isOutside ??= attendee.isOutside;
		}
	}
	return people.filter(({ name, email, phone }) => name || email || phone);
}

/**
 * `meetingPeople` lists everybody once, with the host first, and marks who is a customer. Unless
 * the vendor says otherwise, people at the host's mail domain count as our side.
 */
export function meetingPeople(
	host: VendorAttendee | undefined,
	attendees: VendorAttendee[],
): Pick<RawCall, 'customer' | 'participants' | 'host'> {
	const all = merged(
		host ? [{ ...host, isOutside: host.isOutside ?? false }, ...attendees] : attendees,
	);
	const ourDomains = all
		.filter(({ isOutside }) => isOutside === false)
		.map(domainOf)
		.filter((domain) => domain && !isMailProvider(domain));
	const participants = all.map((person): Participant =>
		participant(person, person.isOutside ?? !ourDomains.includes(domainOf(person))),
	);
	const outside = participants.filter((each) => each.isCustomer && !isRoomOrBot(each));
	const mailed = outside.filter(({ email }) => email);
	// With guests from several companies, nothing says which of them is the customer.
	const main = unique(mailed.map(domainOf)).length === 1 ? mailed[0] : undefined;
	return {
		participants,
		host: host && participants.find((each) => isSame(each, host)),
		customer: main ?? (outside.length === 1 ? outside[0] : {}),
	};
}
