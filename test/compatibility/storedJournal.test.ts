import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { CallJournal } from '../../nodes/shared/callSync/journal/CallJournal';
import { dataFolder } from '../../nodes/shared/n8n/internals/installation';
import { linkIn, openPage } from '../CallReviewTrigger/openPage';
import { useReview } from '../CallReviewTrigger/useReview';
import { meeting } from '../SalesforceSafeUpsert/calls/useCalls';

const SAMPLE = join(__dirname, '3.0/stored');
const org = JSON.parse(readFileSync(join(SAMPLE, 'org.json'), 'utf8'));
// Every key expires, so the clock stands a minute after the sample was written.
vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2027-02-09T17:01:00Z') });
const calls = await useReview();
const { sf, ids, run, saved, undo, deal, loseStore, restoreFrom } = calls;

beforeEach(() => {
	// The journal belongs to the org's ID, and the stand-in has another one each time.
	vi.spyOn(CallJournal, 'of').mockImplementation(
		async (store) => new CallJournal(store, org.orgId),
	);
	sf.update('Opportunity', ids.opportunityId, org.deal);
	for (const { Id, ...task } of org.tasks) expect(sf.insert('Task', task)).toBe(Id);
});

it.each([
	[
		'store',
		async () =>
			cpSync(join(SAMPLE, 'store.sqlite'), join(dataFolder(), 'salesforce-scribe/store.sqlite')),
	],
	['backup', async () => await restoreFrom(readFileSync(join(SAMPLE, 'journal.jsonl.gz')))],
])("reports, scores, reviews and undoes a call from release 3.0's %s", async (_, bringBack) => {
	// Another call shows where the page is served now.
	const { url } = await saved({}, {}, {}, meeting('other'));
	loseStore();
	await bringBack();
	const [[{ salesforce: report }]] = await run('report', {});
	expect(report).toMatchObject({
		totals: { calls: 2, held: 1, skipped: 1 },
		dryRuns: { calls: 1 },
	});
	const [[{ salesforce: score }]] = await run(
		'scoreDeal',
		{},
		{ opportunityId: ids.opportunityId },
	);
	expect(score).toMatchObject({ method: 'BANT', points: 3 });

	const page = await openPage(new URL(new URL(linkIn(org.tasks[0].Description)).search, url).href);
	await page.press('Accept it');
	expect(deal()).toMatchObject({ Amount: 48_000, StageName: 'Proposal/Price Quote' });
	await undo({}, { callId: 'a' });
	expect(deal()).toMatchObject({ Amount: 40_000, StageName: 'Needs Analysis' });
});
