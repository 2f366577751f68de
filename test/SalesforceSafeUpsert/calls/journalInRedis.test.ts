import { expect, it, onTestFinished } from 'vitest';
import { runNode } from '../../support/engine';
import { redisForm, startRedis, type RedisOptions } from '../../support/startRedis';
import { meeting, useCalls } from './useCalls';

const { node, find, save, undo, deal, backUp, restoreFrom, loseStore } = await useCalls();
const IN_REDIS = { store: 'redis' };

async function redisWith(options: RedisOptions) {
	const redis = await startRedis(options);
	onTestFinished(async () => await redis.stop());
	const { type, parameters, credentials } = node('salesforceSafeUpsert', IN_REDIS);
	const more = { credentials: { ...credentials, redis: redisForm(redis.port) } };
	const run = async (operation: string, item: object) =>
		await runNode({
			type,
			typeVersion: 2,
			parameters: { ...parameters, operation },
			...more,
			items: [item],
		});
	return { ...redis, more, run };
}

it('takes the journal from the disk to Redis, through a crash of Redis, and back', async () => {
	const { server, more, run } = await redisWith({
		isDurable: true,
		args: ['--appendfsync', 'always'],
	});
	await save(meeting('a'), { Amount: 48_000 });
	await restoreFrom(await backUp(), IN_REDIS, more);
	const { json, hints } = await run('saveCall', {
		...(await find(meeting('b'))),
		extraction: { fields: { NextStep: 'Sign' } },
	});
	expect([json[0][0].salesforce.warnings, hints]).toEqual([undefined, []]);
	await server.kill();
	await server.start();
	await expect
		.poll(async () => (await run('undo', { call: { id: 'a' } })).error, { timeout: 20_000 })
		.toBeUndefined();
	loseStore();
	await restoreFrom(await backUp(IN_REDIS, more));
	await undo({}, { callId: 'b' });
	expect(deal()).toMatchObject({ Amount: 40_000, NextStep: 'Review the pilot' });
});

it.each([
	['appendonly yes', {}],
	[
		'maxmemory-policy noeviction',
		{ isDurable: true, args: ['--maxmemory', '50mb', '--maxmemory-policy', 'allkeys-lru'] },
	],
])('warns of a Redis that lacks %s', async (setting, options) => {
	const { json, hints } = await (
		await redisWith(options)
	).run('saveCall', await find(meeting('a')));
	const warning = expect.stringContaining(`Set "${setting}"`);
	expect([json[0][0].salesforce.warnings, hints]).toMatchObject([
		[warning],
		[{ message: warning }],
	]);
});

it('works in a Redis that does not let it ask for the settings', async () => {
	const { run } = await redisWith({
		args: ['--user', 'default', 'on', 'nopass', '~*', '+@all', '-info'],
	});
	expect((await run('saveCall', await find(meeting('a')))).json[0][0].salesforce.task.action).toBe(
		'created',
	);
});
