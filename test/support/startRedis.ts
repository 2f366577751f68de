import { tmpdir } from 'node:os';
import { Command } from './n8n/command';
import { freePorts } from './n8n/freePorts';
import { waitFor } from './n8n/waitFor';

export interface Redis {
	port: number;
	stop(): Promise<void>;
}

/** A real redis-server on loopback that writes nothing to disk. */
export async function startRedis(): Promise<Redis> {
	const [port] = await freePorts(1);
	const server = new Command(
		'redis-server',
		['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--appendonly', 'no'],
		{ cwd: tmpdir() },
	);
	await waitFor('Redis to start', () => {
		if (!server.ended) return /ready to accept connections/i.test(server.output);
		throw new Error(
			server.output.includes('ENOENT')
				? 'This test needs redis-server on the PATH. Install it with "apt-get install redis-server" or "brew install redis".'
				: `redis-server did not start:\n${server.output}`,
		);
	});
	return { port, stop: () => server.kill() };
}

/** What a user would type into n8n's Redis credential. */
export const redisForm = (port: number) => ({ host: '127.0.0.1', port, database: 0 });
