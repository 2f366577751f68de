import { describe, expect, it } from 'vitest';
import { entries, lead, useUpsert } from './useUpsert';

const { sf, results, one } = await useUpsert();

describe('keys', () => {
	it.each<[string, string, string, unknown, unknown]>([
		['an email in another case', 'Lead', 'Email', 'dana@acme.example', 'Dana@ACME.example'],
		['a phone in another format', 'Lead', 'Phone', '(415) 555-0142', '+1 415.555.0142'],
		['a national phone', 'Lead', 'Phone', '020 7946 0958', '+44 20 7946 0958'],
		['a website by domain', 'Lead', 'Website', 'https://www.acme.co.uk/about', 'ACME.co.uk'],
		['text of digits', 'Lead', 'Legacy_Id__c', '307795203', 307795203],
		['an apostrophe', 'Lead', 'Title', "O'Hare", "O'Hare"],
		['a backslash', 'Lead', 'Title', 'a\\', 'a\\'],
		['a slash and an umlaut', 'Lead', 'External_Id__c', 'a/b ä', 'a/b ä'],
		['a date', 'Contact', 'Birthdate', '1983-09-28', '1983-09-28T07:00:00Z'],
		[
			'a time with an offset',
			'Lead',
			'Last_Event_At__c',
			'2027-03-05T09:00:00Z',
			'2027-03-05T10:00:00+0100',
		],
	])('match %s', async (_, object, name, kept, given) => {
		const id = sf.insert(object, {
			LastName: 'Ray',
			...(object === 'Lead' && { Company: 'Acme' }),
			[name]: kept,
		});
		expect(await one({ [name]: given }, { object, matchFields: [name] })).toMatchObject({
			id,
			action: 'unchanged',
			matchedBy: [name],
		});
	});

	it.each([
		['Phone', '+1 415 555 0142', '+44 415 555 0142'],
		['Phone', '(212) 555-0142', '(415) 555-0142'],
		['Website', 'notacme.com', 'acme.com'],
		['Title', 'abc', 'a%'],
	])('do not take the %s %s for %s', async (name, kept, given) => {
		sf.insert('Lead', lead(1, { [name]: kept }));
		expect(await one({ [name]: given }, { matchFields: [name], mode: 'updateOnly' })).toMatchObject(
			{ action: 'skipped', reason: 'noMatch' },
		);
	});

	it('match an Id of 15 characters, and never create for one', async () => {
		const [id, gone] = [sf.insert('Lead', lead(1)), sf.insert('Lead', lead(2))];
		sf.remove('Lead', gone);
		expect(
			await results([{ Id: id.slice(0, 15), Title: 'CTO' }, lead(2, { Id: gone }), lead(3)], {
				matchFields: ['Id'],
			}),
		).toMatchObject([
			{ id, action: 'updated' },
			{ code: 'NOT_FOUND' },
			{ code: 'BLANK_MATCH_KEY' },
		]);
	});

	it('never match on a blank', async () => {
		sf.insert('Lead', lead(1, { Email: null }));
		expect(await one(lead(1, { Email: ' ' }))).toMatchObject({ code: 'BLANK_MATCH_KEY' });
	});

	it('say why a field cannot be one', async () => {
		expect(
			await one(lead(1, { Description: 'x' }), { matchFields: ['Description'] }),
		).toMatchObject({ code: 'UNUSABLE_MATCH_FIELD' });
	});

	it('fall back in order', async () => {
		const ids = [
			lead(1),
			lead(2, { Phone: '415-555-0102' }),
			lead(3, { FirstName: 'Ann', LastName: 'Lee' }),
		].map((each) => sf.insert('Lead', each));
		const items = [
			lead(1, { Phone: '4155550102' }),
			{ Email: 'new@acme.example', Phone: '4155550102' },
			{ Name: 'ann lee', Company: 'ACME' },
			{ Name: 'Ann Lee', Company: 'Other' },
		];
		const parameters = {
			dryRun: true,
			fallbackRules: entries({ fields: ['Phone'] }, { fields: ['Name', 'Company'] }),
		};
		const found = [];
		for (const item of items) found.push(await one(item, parameters));
		expect(found).toMatchObject([
			{ id: ids[0], matchedBy: ['Email'] },
			{ id: ids[1], matchedBy: ['Phone'] },
			{ id: ids[2] },
			{ action: 'created' },
		]);
	});

	it('write nothing when several records match, and give their ids', async () => {
		const ids = [sf.insert('Lead', lead(1)), sf.insert('Lead', lead(1))];
		expect(await one(lead(1, { Title: 'CTO' }))).toMatchObject({ category: 'ambiguous', ids });
		expect(sf.writes).toEqual([]);
	});

	it('add or update a CampaignMember together', async () => {
		const member = {
			CampaignId: sf.insert('Campaign', { Name: 'News' }),
			LeadId: sf.insert('Lead', lead(1)),
		};
		const parameters = { object: 'CampaignMember', matchFields: ['CampaignId', 'LeadId'] };
		expect((await one({ ...member, Status: 'Sent' }, parameters)).action).toBe('created');
		expect((await one({ ...member, Status: 'responded' }, parameters)).action).toBe('updated');
		expect(sf.records('CampaignMember')).toMatchObject([{ Status: 'Responded' }]);
	});
});

it.each([
	['updateOnly', [{ action: 'updated' }, { action: 'skipped', reason: 'noMatch' }]],
	['createOnly', [{ action: 'skipped', reason: 'alreadyExists' }, { action: 'created' }]],
])('%s leaves the other kind alone', async (mode, expected) => {
	sf.insert('Lead', lead(1));
	expect(await results([lead(1, { Title: 'CTO' }), lead(2)], { mode })).toMatchObject(expected);
	expect(sf.writes).toHaveLength(1);
});

describe('people', () => {
	const both = { options: { searchContactsAndLeads: true } };

	it('updates the Contact in place of creating a Lead', async () => {
		const id = sf.insert('Contact', { LastName: 'Person 1', Email: 'p1@acme.example' });
		expect(await one(lead(1, { City: 'Boston', Rating: 'Hot' }), both)).toMatchObject({
			id,
			object: 'Contact',
			changes: { MailingCity: { to: 'Boston' } },
			skipped: expect.arrayContaining([{ field: 'Rating', reason: 'notOnContact' }]),
		});
		expect(sf.records('Lead')).toEqual([]);
	});

	it('follows a converted Lead, also when the Contact has another email by now', async () => {
		const { contactId } = sf.convertLead(sf.insert('Lead', lead(1)));
		sf.update('Contact', contactId, { Email: 'moved@acme.example' });
		expect(await one(lead(1, { Title: 'CTO' }))).toMatchObject({
			id: contactId,
			object: 'Contact',
			action: 'updated',
		});
		expect(sf.get('Contact', contactId)).toMatchObject({
			Title: 'CTO',
			Email: 'moved@acme.example',
		});
	});

	it('links Contacts to an Account by domain or name, and creates it once', async () => {
		const known = sf.insert('Account', { Name: 'Known Ltd', Website: 'https://www.known.com' });
		const items = [
			{ Email: 'a@known.com' },
			{ Email: 'b@gmail.com', Company: 'known ltd' },
			{ Email: 'c@fresh.com', Company: 'Fresh' },
			{ Email: 'd@fresh.com' },
			{ Email: 'e@gmail.com' },
		];
		const parameters = { object: 'Contact', options: { linkAccount: true } };
		await results(
			items.map((item) => ({ ...item, LastName: 'Ray' })),
			parameters,
		);
		const [, fresh, ...more] = sf.records('Account');
		expect([fresh, more]).toMatchObject([{ Name: 'Fresh', Website: 'fresh.com' }, []]);
		expect(sf.records('Contact').map(({ AccountId }) => AccountId)).toEqual([
			known,
			known,
			fresh.Id,
			fresh.Id,
			null,
		]);
	});
});
