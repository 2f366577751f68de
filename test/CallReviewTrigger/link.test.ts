import * as fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { isLocalAddress } from '../../nodes/shared/n8n/reviewPages';
import { meeting } from '../SalesforceSafeUpsert/calls/useCalls';
import { runNode } from '../support/engine';
import { linkIn, openPage } from './openPage';
import { useReview } from './useReview';

const calls = await useReview();
const { sf, ids, node, saved, save, find, run, deal, taskOf, openTasks, served } = calls;
const HELD = { Amount: 90_000 };
const IN_DOUBT = { extraction: { review: [{ field: 'Amount', value: 1 }] } };
const tasksText = () => JSON.stringify(sf.records('Task'));

it('gives a link only while a page with the same credential is published', async () => {
	const linkOf = async (id: string, more = {}) =>
		(await save(meeting(id), {}, { ...IN_DOUBT, ...more })).review.url;
	expect(await linkOf('trial', { saveMode: 'dryRun' })).toBeNull();
	await served.unpublish();
	await served.publish('manual');
	expect(await linkOf('unpublished')).toBeNull();
	await served.publish();
	const item = { ...(await find(meeting('old'))), ...IN_DOUBT };
	await runNode({
		...node('salesforceSafeUpsert', { operation: 'saveCall' }),
		typeVersion: 2,
		items: [item],
	});
	expect([linkIn(tasksText()), openTasks()]).toEqual(['', []]);
	expect(await linkOf('unpublished')).toBe(linkIn(taskOf('unpublished').Description));
	expect(openTasks()).toHaveLength(1);
	calls.startAgain();
	expect(await linkOf('other credential')).toBeNull();
});

it('warns of an address that only this machine can open', async () => {
	expect((await saved(HELD)).result.warnings).toEqual([
		expect.stringMatching(/127\.0\.0\.1.*WEBHOOK_URL/),
	]);
	const hosts = [
		'localhost:5678',
		'[::1]',
		'n8n.localhost',
		'localhost.example.com',
		'n8n.example',
	];
	expect(hosts.map((host) => isLocalAddress(`http://${host}/webhook`))).toEqual([
		true,
		true,
		true,
		false,
		false,
	]);
});

it('can be kept out of Salesforce', async () => {
	const { review } = await save(meeting('a'), {}, { ...IN_DOUBT, options: { linkInTask: false } });
	await (await openPage(review.url)).press('Accept it');
	expect([deal().Amount, linkIn(tasksText()), sf.records('Task').length]).toEqual([1, '', 1]);
});

it('leaves one open Task however often the call repeats, which no later call takes for an action item', async () => {
	const urls = [(await saved({}, HELD)).url, (await saved({}, HELD)).url];
	expect([new Set(urls).size, openTasks().length]).toEqual([1, 1]);
	expect((await find(meeting('b'))).salesforce.openTasks).toEqual([]);
});

it('changes nothing on GET, whatever the address says', async () => {
	const { page, url } = await saved({}, HELD);
	const before = await calls.entryOf('a');
	sf.clearRequests();
	await openPage(`${url}&${new URLSearchParams(page.formFor('Accept it'))}`);
	expect([sf.writes, await calls.entryOf('a'), served.items]).toEqual([[], before, []]);
});

it('refuses a link that is altered, erased or too old, at no API call', async () => {
	const { page, url } = await saved({}, HELD);
	const other = (await saved({}, HELD, {}, meeting('b'))).url;
	await run('erase', {}, { callId: 'b' });
	sf.clearRequests();
	const altered = url.slice(0, -1) + (url.endsWith('0') ? '1' : '0');
	for (const wrong of [altered, url.slice(0, -1), url.split('?')[0], `${url}&key=1`, other])
		expect(await openPage(wrong, page.formFor('Accept it'))).toMatchObject({
			status: 404,
			text: expect.stringMatching(/^This link does not open a call/),
		});
	expect(sf.apiCalls).toBe(0);

	vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
	onTestFinished(() => void vi.useRealTimers());
	vi.setSystemTime(Date.now() + 13.9 * 86_400_000);
	expect((await openPage(url)).status).toBe(200);
	vi.setSystemTime(Date.now() + 0.2 * 86_400_000);
	expect([(await page.press('Accept it')).text, deal().Amount]).toEqual([
		expect.stringContaining('expired'),
		40_000,
	]);
	const renewed = await saved({}, HELD);
	expect([renewed.page.status, (await openPage(url)).status]).toEqual([200, 404]);
	expect(linkIn(taskOf('a review').Description)).toBe(renewed.url);
});

it.each(['on the page', 'by the operation'])('is revoked for good %s', async (how) => {
	const { page } = await saved({}, HELD);
	if (how === 'on the page') await page.press('Revoke');
	else
		expect(await run('revokeLink', {}, { callId: 'a' })).toMatchObject([
			[{ salesforce: { revoked: true } }],
			[],
			[],
		]);
	await save(meeting('a'), {}, IN_DOUBT);
	expect(await page.press('Accept it')).toMatchObject({
		status: 410,
		text: expect.stringContaining('revoked'),
	});
	expect([deal().Amount, linkIn(tasksText()), openTasks()]).toEqual([40_000, '', []]);
});

it('still opens after the journal was taken to another store', async () => {
	const { page } = await saved({}, HELD);
	const file = await calls.backUp();
	calls.loseStore();
	await calls.restoreFrom(file);
	await page.press('Accept it');
	expect(deal().Amount).toBe(90_000);
});

it("cannot be used to spend the org's quota", async () => {
	const { url } = await saved({}, HELD);
	for (let count = 1; count < 200; count++) await openPage(url);
	sf.clearRequests();
	expect([(await openPage(url)).status, sf.apiCalls]).toEqual([429, 0]);
});

it('keeps all text as text, and shows no transcript', async () => {
	const attack = `"'><img src=//evil.example/x><script>alert(1)</script></textarea>`;
	sf.update('Opportunity', ids.opportunityId, { Name: attack, Competition__c: attack });
	calls.otherDeal({ Name: attack, OwnerId: sf.userId });
	const call = meeting('a', {
		metadata: { title: attack },
		transcript: [{ speaker: 'Dana', text: 'Small talk.' }],
	});
	const { page } = await saved(
		{ NextStep: attack },
		{ Metrics__c: attack, Champion__c: attack, Amount: 1 },
		{ extraction: { summary: attack } },
		call,
	);
	const after = await page.press('Save choices', { Amount: { correct: attack } });
	for (const { html, headers } of [page, after]) {
		expect(html).not.toMatch(/<img|<script|href="[^#d]|Small talk|key=/);
		expect(Object.fromEntries(headers)).toMatchObject({
			'content-security-policy': expect.stringMatching(/^default-src 'none'.*sandbox/),
			'referrer-policy': 'no-referrer',
			'cache-control': 'no-store',
		});
	}
	expect(page.text).toContain(`Proposed ${attack}`);
});

it('answers any form with a page, and changes only the fields of that call', async () => {
	const other = calls.otherDeal({ AccountId: null });
	const { page, url } = await saved({}, HELD);
	const names = [
		...Object.keys(page.formFor('Save choices', { Amount: { correct: '' } })),
		'record',
		'version',
		'__proto__',
		'OwnerId',
	];
	const values = [
		...Object.values(page.formFor('Accept it')),
		'correct',
		'takeBack',
		'none',
		'0',
		other,
		"x' OR Id != '",
	];
	const before = [sf.get('Opportunity', other), { ...deal() }];
	const form = fc.dictionary(
		fc.constantFrom(...names),
		fc.oneof(fc.constantFrom(...values), fc.string({ unit: 'binary' })),
	);
	await fc.assert(
		fc.asyncProperty(form, async (fields) => (await openPage(url, fields)).status === 200),
		{ seed: 25, numRuns: 150 },
	);
	const changed = Object.keys(deal()).filter((name) => deal()[name] !== before[1][name]);
	expect([
		sf.get('Opportunity', other),
		changed.filter((name) => !/Amount|Modif|Modstamp/.test(name)),
	]).toEqual([before[0], []]);
});
