import { afterAll } from 'vitest';
import { redisForm, startRedis } from './startRedis';

/** A Redis for one test file, with the data of a credential for it. */
export async function useRedis() {
	const redis = await startRedis();
	afterAll(async () => await redis.stop());
	return { port: redis.port, form: redisForm(redis.port) };
}
