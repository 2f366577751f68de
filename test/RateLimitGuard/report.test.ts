import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { runNode } from '../support/engine';
import { freePorts } from '../support/n8n/freePorts';
import { redisForm } from '../support/startRedis';
import { useRedis } from '../support/useRedis';
import { blanks, guard } from './guard';

const redis = { redis: (await useRedis()).form };
const COOL_DOWN_MS = 2500;
const DOWN = { statusCode: 503 };

describe.each([
	['memory', undefined],
	['redis', redis],
])('in %s', (store, credentials) => {
	function service(parameters = {}) {
		const { node } = guard({ store, limit: 100, ...parameters });
		const run = async (items: object[], more = {}) =>
			(await runNode({ ...node, credentials, items, parameters: { ...node.parameters, ...more } }))
				.json;
		return {
			report: async (...items: object[]) =>
				(
					await run(items, {
						operation: 'report',
						options: { failuresToOpen: 3, coolDownSeconds: COOL_DOWN_MS / 1000 },
					})
				)[0],
			reasons: async (count = 1, more = {}) =>
				(await run(blanks(count), more)).flat().map(({ rateLimit }) => rateLimit.reason),
		};
	}

	it('pauses the key for other workflows, and never shortens a pause', async () => {
		const { report, reasons } = service();
		const told = (seconds: number) => ({
			statusCode: 429,
			headers: { 'retry-after': `${seconds}` },
		});
		expect((await report(told(60), told(1)))[1].rateLimit).toEqual({
			allowed: false,
			remaining: 0,
			reason: 'paused',
			retryAfterSeconds: 60,
		});
		await report({ statusCode: 200 });
		expect([await reasons(), await service().reasons()]).toEqual([['paused'], [null]]);
	});

	it('lets items wait out a pause', async () => {
		const { report, reasons } = service();
		await report({ statusCode: 429, headers: { 'retry-after': '1' } });
		expect(await reasons(2, { whenLimited: 'wait' })).toEqual([null, null]);
	});

	it('opens after failures in a row, sends one probe, and closes on its success', async () => {
		const { report, reasons } = service();
		await report(DOWN, DOWN, { statusCode: 200 }, DOWN, DOWN);
		expect(await reasons()).toEqual([null]);
		await report(DOWN, { statusCode: 200 });
		expect(await reasons()).toEqual(['circuitOpen']);
		await sleep(COOL_DOWN_MS);
		const racing = (await Promise.all(blanks(3).map(async () => await reasons(2)))).flat();
		expect(racing.sort()).toEqual([...Array(5).fill('circuitOpen'), 'probe']);
		await report({ statusCode: 200 });
		expect(await reasons(2)).toEqual([null, null]);
	});

	it('stays open when the probe fails, and does not waste the probe on a limited item', async () => {
		const { report, reasons } = service();
		await reasons();
		await report(DOWN, DOWN, DOWN);
		await sleep(COOL_DOWN_MS);
		expect([await reasons(1, { limit: 1 }), await reasons()]).toEqual([['limit'], ['probe']]);
		await report(DOWN);
		await report({ statusCode: 200 });
		expect(await reasons()).toEqual(['circuitOpen']);
	});

	it('leaves a dead letter whole', async () => {
		const letter = { n: 1, error: 'Down', details: { category: 'unavailable' } };
		expect(await service().report(letter)).toMatchObject([letter]);
	});
});

it.each([
	['fail', { details: { category: 'unavailable', code: 'STORE_UNREACHABLE' } }],
	['pass', { n: 0, rateLimit: { allowed: true, remaining: null, reason: 'storeUnavailable' } }],
])('with Redis down and set to %s', async (whenStoreDown, item) => {
	const credentials = { redis: redisForm((await freePorts(1))[0]) };
	const { node } = guard({ store: 'redis', whenStoreDown });
	const { json } = await runNode({
		...node,
		credentials,
		items: blanks(1),
		settings: { onError: 'continueRegularOutput' },
	});
	expect(json[0]).toMatchObject([item]);
});
