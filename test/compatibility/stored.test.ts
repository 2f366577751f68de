import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { Cursor } from '../../nodes/CallRecorder/polling/Cursor';
import { callIdentity } from '../../nodes/shared/inbox/identity';
import { Inbox } from '../../nodes/shared/inbox/Inbox';
import { dataFolder } from '../../nodes/shared/n8n/internals/installation';
import * as connection from '../../nodes/shared/n8n/salesforce/connectSalesforce';
import { DiskStore } from '../../nodes/shared/store/DiskStore';
import { StoreFile } from '../../nodes/shared/store/StoreFile';
import { meeting, useCalls } from '../SalesforceSafeUpsert/calls/useCalls';
import { runNode } from '../support/engine';

const SAMPLE = join(__dirname, '2.0/stored');
const { sf, ids, run, save, deal, edit } = await useCalls({ keepsStore: true });
const path = join(dataFolder(), 'salesforce-scribe/store.sqlite');
cpSync(join(SAMPLE, 'store.sqlite'), path);
const store = new DiskStore(new StoreFile(path, expect.unreachable));
// Every key expires, so the clock stands a minute after the sample was written.
vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2027-02-09T17:01:00Z') });
// Keys name the org by its address, and the stand-in has another port each time.
const { connectSalesforce: connect } = connection;
const inSampleOrg: typeof connect = async (...args) =>
	Object.assign(await connect(...args), { orgKey: 'acme.my.salesforce.com' });

it("goes on with release 2.0's counts and pauses", async () => {
	const limit = async (key: string) =>
		await runNode({
			type: 'rateLimitGuard',
			typeVersion: 2,
			parameters: { key, limit: 3, windowSeconds: 3600 },
		});
	expect((await limit('counted')).json[0]).toMatchObject([{ rateLimit: { remaining: 1 } }]);
	expect((await limit('paused')).json[1]).toMatchObject([{ rateLimit: { reason: 'paused' } }]);
});

it('has its unfinished calls, knows the done ones, and polls on from where it was', async () => {
	const [inbox, receiver] = [new Inbox(store, 'sample'), { workflowId: 'w', nodeId: 'n' }];
	const { entries } = await inbox.all();
	expect([...entries.values()]).toMatchObject([
		{ callId: 'waiting', state: 'waiting' },
		{ callId: 'failed', state: 'failed', reason: 'The model was down' },
	]);
	const [waiting] = (await inbox.due(receiver, 9)).entries.keys();
	expect(await inbox.items(waiting)).toEqual([{ call: { id: 'waiting', transcript: 'Zoë: Hi' } }]);
	const identities = ['done', 'new'].map((id) =>
		callIdentity(receiver, { provider: 'retell', id }),
	);
	expect(await inbox.knows(identities, receiver)).toEqual([true, false]);
	expect((await Cursor.open(store, 'cursor:sample', 0)).position).toMatchObject({
		since: Date.parse('2027-02-01'),
		listedTo: Date.parse('2027-02-09'),
		owed: [{ id: 'owed' }],
	});
});

it('knows the sources of its values', async () => {
	vi.spyOn(connection, 'connectSalesforce').mockImplementation(inSampleOrg);
	sf.update('Contact', ids.contactId, { Title: 'CTO' });
	const [[{ salesforce }]] = await run(
		'upsert',
		{ Id: ids.contactId, Title: 'Intern' },
		{
			object: 'Contact',
			record: '={{ $json }}',
			matchFields: ['Id'],
			source: { name: 'Guess', confidence: 0.4 },
		},
	);
	expect(salesforce.conflicts).toMatchObject([{ winner: { source: 'Webinar', value: 'CTO' } }]);
});

it("knows from what its call had seen that a rep's later edit was of another field", async () => {
	vi.spyOn(connection, 'connectSalesforce').mockImplementation(inSampleOrg);
	sf.insert('Task', JSON.parse(readFileSync(join(SAMPLE, 'task.json'), 'utf8')));
	edit({ Amount: 48_000, Champion__c: 'Priya' });
	await save(meeting('later', { startedAt: '2027-02-09T16:00:00Z' }), { Amount: 50_000 });
	expect(deal().Amount).toBe(50_000);
});

it('undoes a call by the Task that it logged', async () => {
	sf.update('Opportunity', ids.opportunityId, { Amount: 48_000 });
	sf.insert('Task', JSON.parse(readFileSync(join(SAMPLE, 'task.json'), 'utf8')));
	await run('undo', {}, { callId: 'sample' });
	expect(deal().Amount).toBe(40_000);
});
