import { expect, it } from 'vitest';
import { readOtherCall } from '../../nodes/CallWebhookTrigger/otherProvider/readOtherCall';

const PATHS = {
	provider: 'dialler',
	id: 'data.id',
	start: 'data.at',
	transcript: 'data.text',
	customers: '',
	ourPeople: '',
	fetchUrls: [],
};
const read = async (data: object, paths = {}) =>
	await readOtherCall(
		{ ...PATHS, ...paths },
		'',
		{ data: { id: 7, text: 'Sam: Hello.\nDana: Hi.', ...data } },
		{ masksNumbers: true, isNotice: false },
	);

it.each([
	1802188800,
	'1802188800',
	1802188800.25,
	1802188800000,
	'2027-02-09 16:00:00',
	'2027-02-09T11:00:00-05:00',
	'Tue, 09 Feb 2027 16:00:00 GMT',
])('reads the start %j', async (at) =>
	expect((await read({ at })).startedAt).toBe('2027-02-09T16:00:00.000Z'),
);

it.each(['data.id', 'body.data.id', '$json.body.data.id', "$json['data'].id"])(
	'follows the path %s',
	async (id) => expect((await read({}, { id })).id).toBe('7'),
);

const DANA = {
	name: 'Dana Whitfield',
	email: 'dana@harbor.example',
	phone: '+14155550142',
	isCustomer: true,
};

it.each([
	['data.a, data.b, data.c', { a: DANA.name, b: DANA.phone, c: DANA.email }, [DANA]],
	[
		'data.from, data.contact',
		{
			from: DANA.phone,
			contact: { first_name: 'Dana', last_name: 'Whitfield', emails: [{ value: DANA.email }] },
		},
		[DANA],
	],
	[
		'data.from, data.contact',
		{ from: DANA.phone, contact: null },
		[{ phone: DANA.phone, name: null }],
	],
	['data.guests', { guests: [DANA, { displayName: 'Lee' }] }, [DANA, { name: 'Lee' }]],
	[
		'data.lines.phone',
		{ lines: [{ phone: DANA.phone }, {}, { phone: DANA.phone }] },
		[{ phone: DANA.phone }],
	],
])('finds the customers under %s', async (customers, data, expected) => {
	const call = await read(
		{ ...data, rep: 'sam@routewise.example' },
		{ customers, ourPeople: 'data.rep' },
	);
	expect(call).toMatchObject({
		host: { email: 'sam@routewise.example' },
		customerPhone: DANA.phone,
		participants: [{ isCustomer: false }, ...expected],
	});
});

it.each([
	[{ id: null }, /no ID under "data.id". Check Call ID/],
	[{ id: 2 ** 60 }, /too long to be an exact ID/],
	[{ text: undefined }, /no transcript under "data.text". Check Transcript/],
	[{ at: '03/04/2027' }, /not one clear time.*Check Start Time/],
])('refuses %j, and names the parameter', async (data, message) => {
	await expect(read(data)).rejects.toThrow(message);
});
