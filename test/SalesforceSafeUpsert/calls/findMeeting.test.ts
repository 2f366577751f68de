import { expect, it } from 'vitest';
import { runNode } from '../../support/engine';
import { DATA_OBJECTS } from '../../support/salesforce';
import { DANA, guest, meeting, SAM, useCalls } from './useCalls';

const { sf, ids, find, run, model, whole, otherDeal, journal, node } = await useCalls();
const dealOf = async (more: object) => (await find(meeting('a', more))).salesforce.opportunity?.Id;

it("uses every outside attendee, and gives the deal's values for the model", async () => {
	const { salesforce } = await find(
		meeting('a', {
			participants: [SAM, guest('ann@adviser.example'), guest('not an address'), DANA],
		}),
	);
	expect(salesforce).toMatchObject({
		id: ids.contactId,
		attendees: [{ id: ids.contactId }, { id: null }, { id: null, problem: expect.any(String) }],
		target: {
			object: 'Opportunity',
			id: ids.opportunityId,
			values: { Amount: 40_000, Champion__c: null },
		},
	});
	expect(Object.keys(salesforce.opportunity)).not.toContain('Champion__c');
});

it.each([[[]], [DATA_OBJECTS]])(
	"falls back on the company's domain, but not on a mail provider's",
	async (largeObjects) => {
		sf.settings.largeObjects = largeObjects;
		sf.insert('Account', { Name: 'Webmail', Website: 'gmail.com' });
		const found = async (email: string) =>
			(await find(meeting('a', { participants: [SAM, guest(email)] }))).salesforce;
		expect(await found('lee@eu.harbor-freightways.example')).toMatchObject({
			found: false,
			account: { Id: ids.accountId },
			opportunity: { Id: ids.opportunityId },
		});
		expect(await found('lee@gmail.com')).toMatchObject({
			account: null,
			target: { object: 'Lead', id: null },
		});
	},
);

it("prefers a deal with an attendee's role or its owner present, and names a tie", async () => {
	sf.update('Opportunity', ids.opportunityId, { OwnerId: sf.userId });
	const other = otherDeal({ OwnerId: sf.userId });
	expect((await find(meeting('a'))).salesforce).toMatchObject({
		opportunity: null,
		tie: [{ Id: other }, { Id: ids.opportunityId }],
		target: { object: 'Opportunity', id: null },
	});
	sf.update('Opportunity', other, { OwnerId: ids.samId });
	expect(await dealOf({})).toBe(other);
	sf.insert('OpportunityContactRole', {
		OpportunityId: ids.opportunityId,
		ContactId: ids.contactId,
	});
	expect([await dealOf({}), await dealOf({ participants: [DANA] })]).toEqual([
		undefined,
		ids.opportunityId,
	]);
});

it('lets an ID from the recorder win, in any of its forms', async () => {
	const AccountId = sf.insert('Account', { Name: 'Elsewhere' });
	const [given, closed] = [
		otherDeal({ AccountId }),
		otherDeal({ AccountId, StageName: 'Closed Won' }),
	];
	const link = (id: string) => ({
		record_url: `https://acme.lightning.force.com/lightning/r/Opportunity/${id}/view`,
	});
	for (const metadata of [
		{ opportunity_id: given },
		{ sfdcDealId: given.slice(0, 15) },
		{ crm_matches: { deals: [link(closed), link(given)] } },
		{ accountId: AccountId },
		{ contactId: sf.insert('Contact', { LastName: 'Else', AccountId }) },
	])
		expect([metadata, await dealOf({ metadata })]).toEqual([metadata, given]);
	for (const metadata of [
		{ referredBy: given },
		{ url: `https://other.example/${given}` },
		{ opportunityId: '006000000000099AAA' },
	])
		expect([metadata, await dealOf({ metadata })]).toEqual([metadata, ids.opportunityId]);
});

it('skips an internal meeting before anything is asked or paid', async () => {
	const call = meeting('a', { participants: [SAM, { ...SAM, email: 'kim@routewise.example' }] });
	expect(await run('find', { call })).toMatchObject([
		[],
		[{ salesforce: { isInternal: true } }],
		[],
	]);
	expect((await whole(call)).error).toBeUndefined();
	// The org is asked only for its ID and its users, which are cached.
	expect([model.requests, sf.apiCalls]).toEqual([[], 2]);
	expect(await (await journal()).withCallId(call.id, 'skipped')).toMatchObject([
		{ reason: 'internal' },
	]);
});

it('leaves the call out when it is asked for somebody else', async () => {
	expect(
		(await run('find', { call: meeting('a') }, { email: 'nobody@else.example' }))[0],
	).toMatchObject([{ salesforce: { found: false, opportunity: null } }]);
});

it('refuses a caller who is there twice, unless another attendee settles it', async () => {
	for (const LastName of ['One', 'Two'])
		sf.insert('Lead', { LastName, Company: 'Twice', Email: 'twice@twice.example' });
	const twice = guest('twice@twice.example');
	expect(await find(meeting('a', { participants: [twice] }))).toMatchObject({
		details: { code: 'MULTIPLE_MATCHES' },
	});
	expect(await dealOf({ participants: [twice, DANA] })).toBe(ids.opportunityId);
});

it("does not take an adviser's deal for that of a customer who is known by domain", async () => {
	const AccountId = sf.insert('Account', { Name: 'Adviser' });
	sf.insert('Contact', { LastName: 'Ann', Email: 'ann@adviser.example', AccountId });
	otherDeal({ AccountId });
	const customerEmail = 'lee@harbor-freightways.example';
	const participants = [SAM, guest('ann@adviser.example'), guest(customerEmail)];
	expect([await dealOf({ participants, customerEmail }), await dealOf({ participants })]).toEqual([
		ids.opportunityId,
		undefined,
	]);
});

it('takes no room or recording bot for a guest', async () => {
	const participants = [
		SAM,
		{ ...SAM, email: 'kim@routewise.example' },
		guest('c_188@resource.calendar.google.com'),
		guest('bot@notes.example', 'Notetaker'),
	];
	expect((await run('find', { call: meeting('a', { participants }) }))[1]).toHaveLength(1);
});

it('finds a Contact by name in a batch of calls with more Accounts than one query can list', async () => {
	const items = Array.from({ length: 600 }, (_, at) => {
		const AccountId = sf.insert('Account', { Name: `Company ${at}` });
		const Email = `buyer@company${at}.example`;
		sf.insert('Contact', { LastName: `Buyer ${at}`, Email, AccountId });
		return { call: meeting(`call ${at}`, { participants: [SAM, guest(Email)] }) };
	});
	const participants = [SAM, guest('d.whitfield@harbor-freightways.example', DANA.name)];
	items.push({ call: meeting('last', { participants }) });
	const [found] = (
		await runNode({ ...node('salesforceSafeUpsert', { operation: 'find' }), typeVersion: 2, items })
	).json;
	expect([found.length, found[600].salesforce.id]).toEqual([601, ids.contactId]);
});
