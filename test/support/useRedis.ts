import { afterAll } from 'vitest';
import { startRedis } from './startRedis';

export const redisForm = (port: number) => ({ host: '127.0.0.1', port, database: 0 });

/** A Redis for one test file, with the data of a credential for it. */
export async function useRedis() {
	const redis = await startRedis();
	afterAll(async () => await redis.stop());
	return { port: redis.port, form: redisForm(redis.port) };
}
