import { describe, expect, it } from 'vitest';
import { lead, rules, useUpsert } from './useUpsert';

const { sf, results, one } = await useUpsert();

it.each<[string, string, unknown, unknown, unknown]>([
	['overwrite', 'Title', 'CTO', 'CEO', 'CEO'],
	['overwrite', 'Title', 'CTO', '', 'CTO'],
	['onlyIfEmpty', 'Title', 'CTO', 'CEO', 'CTO'],
	['onlyIfEmpty', 'Title', null, 'CEO', 'CEO'],
	['append', 'Description', 'First call', 'Second call', 'First call\nSecond call'],
	['append', 'Description', 'Not interested', 'interested', 'Not interested\ninterested'],
	['merge', 'Products__c', 'Support', 'analytics', 'Analytics;Support'],
	['onCreate', 'Title', null, 'CEO', null],
	['locked', 'Title', 'CTO', 'CEO', 'CTO'],
	['requireApproval', 'Title', 'CTO', 'CEO', 'CTO'],
])('%s on %s: %j and %j give %j, however often', async (rule, name, before, given, after) => {
	const id = sf.insert('Lead', lead(1, { [name]: before }));
	const send = async () =>
		await one(lead(1, { [name]: given }), { fieldRules: rules({ [name]: rule }) });
	await send();
	expect((await send()).action).toBe('unchanged');
	expect(sf.get('Lead', id)[name]).toBe(after);
});

it('writes an on-create field to a new record, and a locked one never', async () => {
	const { id } = await one(lead(1, { Title: 'CTO', Rating: 'Hot' }), {
		fieldRules: rules({ Title: 'onCreate', Rating: 'locked' }),
	});
	expect(sf.get('Lead', id)).toMatchObject({ Title: 'CTO', Rating: null });
});

it('clears on request, but not a required field', async () => {
	sf.insert('Lead', lead(1, { Title: 'CTO' }));
	expect(
		await results([lead(1, { Title: '' }), lead(1, { Company: '' })], {
			options: { clearBlanks: true },
		}),
	).toMatchObject([{ changes: { Title: { to: null } } }, { code: 'REQUIRED_FIELD_MISSING' }]);
});

describe('an email opt-out', () => {
	it('is turned off only on request', async () => {
		sf.insert('Lead', lead(1, { HasOptedOutOfEmail: true }));
		const item = lead(1, { HasOptedOutOfEmail: false });
		expect(await one(item)).toMatchObject({
			action: 'unchanged',
			skipped: [{ reason: 'optOutKept' }],
		});
		expect((await one(item, { options: { allowOptIn: true } })).action).toBe('updated');
	});

	it('reaches both the Lead and the Contact', async () => {
		const ids = [
			sf.insert('Lead', lead(1)),
			sf.insert('Contact', { LastName: 'Ray', Email: 'p1@acme.example' }),
		];
		expect(await one({ Email: 'p1@acme.example', unsubscribed: 'yes' })).toMatchObject({
			id: ids[0],
			optedOut: [ids[1]],
		});
		expect([...sf.records('Lead'), ...sf.records('Contact')]).toMatchObject([
			{ HasOptedOutOfEmail: true },
			{ HasOptedOutOfEmail: true },
		]);
	});
});

it('never lets an older event overwrite a newer one', async () => {
	const parameters = {
		record: '={{ $json.lead }}',
		options: { eventTime: '={{ $json.at }}', eventTimeField: 'Last_Event_At__c' },
	};
	const event = (at: string, Title: string) => ({ at, lead: lead(1, { Title }) });
	await one(event('2027-03-02T10:00:00Z', 'Second'), parameters);
	expect(
		await results(
			[
				event('2027-03-01T10:00:00Z', 'First'),
				event('2027-03-04T10:00:00Z', 'Fourth'),
				event('2027-03-03T10:00:00Z', 'Third'),
			],
			parameters,
		),
	).toMatchObject([{ reason: 'olderEvent' }, { action: 'updated' }, { reason: 'olderEvent' }]);
	expect(sf.records('Lead')).toMatchObject([{ Title: 'Fourth' }]);
});

it('runs assignment rules on an update only on request', async () => {
	const id = sf.insert('Lead', lead(1));
	const owner = sf.insert('User', { LastName: 'Queue', Username: 'queue@acme.example' });
	sf.assignmentRule('Lead', owner);
	await one(lead(1, { Title: 'CTO' }));
	expect(sf.get('Lead', id).OwnerId).toBe(sf.userId);
	await one(lead(1, { Title: 'CEO' }), { options: { runAssignmentRules: true } });
	expect(sf.get('Lead', id).OwnerId).toBe(owner);
});

describe('a duplicate rule', () => {
	it.each([
		[true, 'duplicateResult'],
		[false, 'duplicateResult'],
		[false, 'duplicateResut'],
	] as const)(
		'fails with the matching ids (in the batch reply: %s, under %s)',
		async (duplicateIdsInCollections, duplicateKey) => {
			Object.assign(sf.settings, { duplicateIdsInCollections, duplicateKey });
			const id = sf.insert('Lead', lead(1, { Phone: '415 555 0100' }));
			sf.duplicateRule({ object: 'Lead', field: 'Phone', action: 'block' });
			expect(
				await one(lead(2, { Phone: '415 555 0100' }), { options: { passDuplicateAlerts: true } }),
			).toMatchObject({ category: 'duplicate', retryable: false, ids: [id] });
		},
	);

	it('that only alerts is passed on request', async () => {
		sf.insert('Lead', lead(1));
		sf.duplicateRule({ object: 'Lead', field: 'Company', action: 'alert' });
		expect((await one(lead(2))).category).toBe('duplicate');
		expect((await one(lead(2), { options: { passDuplicateAlerts: true } })).action).toBe('created');
	});
});
