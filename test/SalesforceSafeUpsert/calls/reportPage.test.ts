import { afterAll, expect, it } from 'vitest';
import { checkPage } from '../../support/n8n/checkPage';
import { launchChromium } from '../../support/n8n/openEditor';
import { fillJournal } from './fillJournal';
import { useCalls } from './useCalls';

const [{ sf, run, journal }, browser] = await Promise.all([
	useCalls({ typeVersion: 3 }),
	launchChromium(),
]);
afterAll(async () => await browser.close());

it.each([
	[0, 7, 'No call took place'],
	[30, 7, '30 calls'],
	[10_000, 365, '10,000 calls'],
])(
	'shows %i calls on a desk and a phone, in a page that fits a mail and loads nothing',
	async (count, days, text) => {
		await fillJournal(sf, await journal(), count, days);
		const [[{ salesforce }]] = await run('report', {}, { days });
		const page = await browser.newPage();
		const requests: string[] = [];
		page.on('request', (request) => requests.push(request.url()));
		await page.setContent(salesforce.html);
		for (const width of [720, 375]) {
			await page.setViewportSize({ width, height: 800 });
			await checkPage(page, `report ${count} ${width}`);
		}
		expect([await page.innerText('body'), requests]).toEqual([expect.stringContaining(text), []]);
		expect(salesforce.html.length).toBeLessThan(100_000);
	},
);
