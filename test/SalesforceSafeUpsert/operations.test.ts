import { describe, expect, it } from 'vitest';
import { fields, lead, rules, useUpsert } from './useUpsert';

const { sf, run, results, one } = await useUpsert();
const deal = (Name: string, more: object = {}) =>
	sf.insert('Opportunity', { Name, StageName: 'Prospecting', CloseDate: '2027-06-30', ...more });

describe('Find', () => {
	const find = { operation: 'find', email: '={{ $json.email }}', phone: '={{ $json.phone }}' };

	it('gives the person, their Account and its open Opportunities', async () => {
		const AccountId = sf.insert('Account', { Name: 'Acme' });
		const id = sf.insert('Contact', { LastName: 'Ray', MobilePhone: '(415) 555-0142', AccountId });
		const leadId = sf.insert('Lead', lead(1));
		const open = deal('Open', { AccountId });
		deal('Won', { AccountId, StageName: 'Closed Won' });
		expect(
			await results(
				[{ phone: '+14155550142' }, { email: 'P1@acme.example' }, { phone: 'anonymous' }],
				find,
			),
		).toMatchObject([
			{
				found: true,
				id,
				account: { Name: 'Acme' },
				opportunities: [{ Id: open }],
				opportunity: { Id: open },
			},
			{ found: true, id: leadId, object: 'Lead', opportunity: null },
			{ found: false },
		]);
	});

	it("names one of several deals only when it is the person's own", async () => {
		const AccountId = sf.insert('Account', { Name: 'Acme' });
		const ContactId = sf.insert('Contact', { LastName: 'Ray', Email: 'a@acme.example', AccountId });
		const [, OpportunityId] = [deal('One', { AccountId }), deal('Two', { AccountId })];
		expect(await one({ email: 'a@acme.example' }, find)).toMatchObject({
			opportunities: [{}, {}],
			opportunity: null,
		});
		sf.insert('OpportunityContactRole', { OpportunityId, ContactId });
		expect((await one({ email: 'a@acme.example' }, find)).opportunity.Id).toBe(OpportunityId);
	});
});

describe('Log Call', () => {
	const item = (id: string) => ({
		call: { id, startedAt: '2027-02-09T16:00:00Z', durationSeconds: 61.4, direction: 'inbound' },
		extraction: { summary: 'Went well' },
	});

	it('leaves one completed Task for each call id, however often and at once it runs', async () => {
		const whoId = sf.insert('Lead', lead(1));
		sf.settings.latencyMs = 20;
		await Promise.all(
			[1, 2, 3].map(
				async () =>
					await results([item('a'), item('a'), item('b')], { operation: 'logCall', whoId }),
			),
		);
		const task = {
			WhoId: whoId,
			Status: 'Completed',
			TaskSubtype: 'Call',
			CallType: 'Inbound',
			CallDurationInSeconds: 61,
			ActivityDate: '2027-02-09',
			Description: 'Went well',
		};
		expect(sf.records('Task')).toMatchObject([
			{ ...task, CallObject: 'a' },
			{ ...task, CallObject: 'b' },
		]);
	});

	it("keeps a person's later edit", async () => {
		const parameters = { operation: 'logCall', taskFields: fields({ Priority: 'High' }) };
		const { id } = await one(item('a'), parameters);
		sf.update('Task', id, { Description: 'Edited' });
		expect((await one(item('a'), parameters)).action).toBe('unchanged');
	});
});

describe('approval', () => {
	const hold = async (id: string) => {
		const parameters = {
			object: 'Opportunity',
			matchFields: ['Id'],
			fieldRules: rules({ Amount: 'requireApproval' }),
		};
		return (await run([{ Id: id, Amount: 50_000, NextStep: 'Sign' }], parameters)).json[1][0];
	};
	const apply = { operation: 'applyApproved' };

	it('holds one field, writes the others, and applies it later, once', async () => {
		const id = deal('Deal', { Amount: 40_000 });
		const held = await hold(id);
		expect(held.salesforce.approval).toEqual({
			version: 1,
			object: 'Opportunity',
			id,
			changes: { Amount: { from: 40_000, to: 50_000 } },
		});
		expect(sf.get('Opportunity', id)).toMatchObject({ Amount: 40_000, NextStep: 'Sign' });
		expect([(await one(held, apply)).action, (await one(held, apply)).action]).toEqual([
			'updated',
			'unchanged',
		]);
		expect(sf.get('Opportunity', id).Amount).toBe(50_000);
	});

	it('is refused once the stored value is not the one that the approver saw', async () => {
		const id = deal('Deal', { Amount: 40_000 });
		const held = await hold(id);
		sf.update('Opportunity', id, { Amount: 45_000 });
		expect(await one(held, apply)).toMatchObject({ category: 'conflict', code: 'STALE_APPROVAL' });
		expect(sf.get('Opportunity', id).Amount).toBe(45_000);
	});
});
