import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import type { JsonObject } from '../values';
import { textOf } from '../values';
import { redisFailure } from './redisFailure';
import { SCRIPTS, type Script } from './redisScripts';
import { storeKey } from './storeKey';

const DEADLINE_MS = 3000;
const TICK_MS = 250;

type Client = Redis & Record<Script, (keys: number, rest: string[]) => Promise<unknown>>;

/** The cache is bounded, because each edit of a credential leaves its old connection behind. */
const connections = new LRUCache<string, Promise<Client>>({
	max: 32,
	dispose: (connecting) =>
		void connecting.then(
			(client) => client.disconnect(),
			() => undefined,
		),
});

/**
 * The deadline leaves out time in which this process was too busy to read the answer, or a large
 * batch would make a healthy Redis look dead. It counts timer ticks, and a late tick counts only
 * once.
 */
async function inTime<T>(work: Promise<T>): Promise<T> {
	let timer: NodeJS.Timeout | undefined;
	const deadline = new Promise<never>((_, reject) => {
		let left = DEADLINE_MS;
		timer = setInterval(() => {
			left -= TICK_MS;
			if (left <= 0) setImmediate(() => reject(new Error(`no answer in ${DEADLINE_MS / 1000} s`)));
		}, TICK_MS);
	});
	return await Promise.race([work, deadline]).finally(() => clearInterval(timer));
}

function tlsOf(credential: JsonObject, host: string): ConnectionOptions | undefined {
	if (!credential.ssl) return undefined;
	// Node sends no server name by itself, and hosted Redis needs it to pick the certificate.
	const servername = textOf(credential.serverName) || (isIP(host) ? undefined : host);
	return { servername, rejectUnauthorized: !credential.disableTlsVerification };
}

async function connect(credential: JsonObject): Promise<Client> {
	const host = textOf(credential.host).trim();
	const client = new Redis({
		host,
		port: Number(credential.port),
		db: Number(credential.database ?? 0),
		username: textOf(credential.user) || undefined,
		password: textOf(credential.password) || undefined,
		tls: tlsOf(credential, host),
		// The deadline in `inTime` takes the place of this timeout.
		connectTimeout: 0,
		protocol: 2,
		keepAlive: 30_000,
		lazyConnect: true,
		// The client never reconnects by itself, because a command that is sent again could be counted
		// twice.
		retryStrategy: () => null,
		enableOfflineQueue: false,
		scripts: Object.fromEntries(Object.entries(SCRIPTS).map(([name, lua]) => [name, { lua }])),
	});
	// ioredis reports why a connection failed only in an `error` event, and a wrong database number
	// does not even end the connection.
	const refused = new Promise<never>((_, reject) => client.on('error', reject));
	await inTime(Promise.race([refused, client.connect()])).catch(async (error: unknown) => {
		client.disconnect();
		await Promise.reject(error);
	});
	// An idle connection must not keep "n8n execute" from ending.
	client.stream.unref();
	return client as Client;
}

export type RunScript = (script: Script, keys: string[], ...values: string[]) => Promise<unknown>;

/** The runner sends scripts over the one connection that this process keeps for the credential. */
export function scriptRunner(credential: JsonObject): RunScript {
	const id = storeKey('connection', JSON.stringify(credential));
	const drop = (connecting: Promise<Client>): void => {
		if (connections.peek(id) === connecting) connections.delete(id);
	};
	const open = (): Promise<Client> => {
		const connecting = connect(credential).then((client) =>
			client.once('end', () => drop(connecting)),
		);
		connections.set(id, connecting);
		return connecting;
	};
	return async (script, keys, ...values) => {
		const connecting = connections.get(id) ?? open();
		return await connecting
			.then(async (client) => await inTime(client[script](keys.length, [...keys, ...values])))
			.catch(async (error: unknown) => {
				drop(connecting);
				return await Promise.reject(redisFailure(error));
			});
	};
}
