import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { itemsOf, runWorkflow, type Settings } from '../support/engine';
import { blanks } from './guard';

/** The service's status is an expression over the item's `n` and the loop's `$runIndex`. */
async function looped(status: string, settings: Settings = {}, typeVersion = 3) {
	const guard = { type: 'rateLimitGuard', typeVersion };
	const key = randomUUID();
	const value = `={{ { n: $json.n, statusCode: ${status}, headers: { 'retry-after': '0.01' } } }}`;
	const run = await runWorkflow({
		nodes: [
			{
				name: 'Pace',
				...guard,
				parameters: { operation: 'pace', key, limit: 30, windowSeconds: 0.05 },
				settings,
			},
			{ name: 'Call', type: 'evaluate', parameters: { value } },
			{
				name: 'Report',
				...guard,
				parameters: { operation: 'report', key, response: '={{ $json.value }}' },
			},
			{ name: 'Keep', type: 'evaluate', parameters: { value: '={{ $json.value.n }}' } },
		],
		links: [
			['Input', 'Pace'],
			['Pace', 'Call', 1],
			['Call', 'Report'],
			['Report', 'Keep'],
			['Keep', 'Pace'],
		],
		items: blanks(6).map((json) => ({ json })),
	});
	const [done, sent, failed] = [0, 1, 2].map((output) =>
		itemsOf(run, 'Pace', output).map(({ json }) => json),
	);
	return {
		done: done.map((json) => json.value ?? json.error),
		sent: sent.map(({ n }) => n),
		failed,
		error: run.data.resultData.error,
	};
}

it('sends a throttled item again before the rest, and gives it to Done once', async () => {
	const { done, sent } = await looped('$json.n === 1 && $runIndex === 0 ? 429 : 200');
	expect([sent, done]).toEqual([
		[0, 1, 2, 1, 3, 4, 5],
		[0, 2, 1, 3, 4, 5],
	]);
});

const NEVER = '[200, 429, 200, 404, 200, 200][$json.n]';

it('fails an item that is throttled five times, and a refused one at once', async () => {
	const { done, sent, failed } = await looped(NEVER, { onError: 'continueErrorOutput' });
	expect([done, sent.filter((n) => n === 1).length, sent.filter((n) => n === 3)]).toEqual([
		[0, 2, 4, 5],
		5,
		[3],
	]);
	expect(failed).toMatchObject([
		{ details: { code: 'REQUEST_FAILED', status: 404, replaced: { n: 3 } } },
		{ details: { code: 'STILL_THROTTLED', replaced: { n: 1 } } },
	]);
});

it.each([{}, { retryOnFail: true, waitBetweenTries: 1 }])(
	'stops the workflow for such an item with %j',
	async (settings) => {
		const { error, done } = await looped('$json.n === 1 ? 429 : 200', settings);
		expect([error?.message, done]).toEqual([
			expect.stringContaining('throttled this item 5 times'),
			[],
		]);
	},
);

it('sends nothing again in version 2', async () => {
	expect((await looped(NEVER, {}, 2)).sent).toEqual([0, 1, 2, 3, 4, 5]);
});
