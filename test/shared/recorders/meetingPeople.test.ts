import { expect, it } from 'vitest';
import { meetingPeople, type VendorAttendee } from '../../../nodes/shared/recorders/meetingPeople';

const HOST = { name: 'Mira', email: 'mira@seller.example' };

it.each<[string, VendorAttendee, VendorAttendee[], string[], string?]>([
	[
		'a colleague and a guest',
		HOST,
		[{ email: 'Ines@Seller.example' }, { email: 'to@buyer.example' }],
		['ours', 'ours', 'theirs'],
		'to@buyer.example',
	],
	[
		'the host again, and a guest twice',
		HOST,
		[{ name: 'mira' }, { name: 'To' }, { name: 'To', email: 'to@buyer.example' }],
		['ours', 'theirs'],
		'to@buyer.example',
	],
	[
		'two companies',
		HOST,
		[{ email: 'to@buyer.example' }, { email: 'al@partner.example' }],
		['ours', 'theirs', 'theirs'],
	],
	[
		'a host with free mail',
		{ email: 'mira@gmail.com' },
		[{ email: 'to@gmail.com' }],
		['ours', 'theirs'],
		'to@gmail.com',
	],
	[
		'a host and a guest at a national mail provider',
		{ email: 'mira@web.de' },
		[{ email: 'to@web.de' }],
		['ours', 'theirs'],
		'to@web.de',
	],
	[
		'a second domain of ours',
		HOST,
		[{ email: 'a@eu.example', isOutside: false }, { email: 'b@eu.example' }],
		['ours', 'ours', 'ours'],
	],
	[
		'a recording bot',
		HOST,
		[{ email: 'fred@fireflies.ai' }, { email: 'to@buyer.example' }],
		['ours', 'theirs', 'theirs'],
		'to@buyer.example',
	],
])('tells the sides with %s', (_name, host, attendees, sides, customer) => {
	const people = meetingPeople(host, attendees);
	expect(people.participants?.map(({ isCustomer }) => (isCustomer ? 'theirs' : 'ours'))).toEqual(
		sides,
	);
	expect(people.customer.email).toBe(customer);
});
