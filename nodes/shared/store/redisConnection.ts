import { Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import type { ICredentialDataDecryptedObject as Credential } from 'n8n-workflow';
import { Failure, messageOf } from '../Failure';
import { textOf } from '../values';
import { withDeadline } from '../waiting';
import { SCRIPTS, type Script } from './redisScripts';
import { STORE_UNREACHABLE } from './Store';
import { storeKey } from './storeKey';

const DEADLINE_MS = 3000;

type Client = Redis & Record<Script, (keys: number, rest: string[]) => Promise<unknown>>;

/** Bounded, because each edit of a credential leaves its old connection behind. */
const connections = new LRUCache<string, Promise<Client>>({
	max: 32,
	dispose: (connecting) =>
		void connecting.then(
			(client) => client.disconnect(),
			() => undefined,
		),
});

function failureOf(error: unknown): Failure {
	const message = messageOf(error);
	if (/^(?:WRONGPASS|NOAUTH|NOPERM|ERR (?:invalid password|DB index))/.test(message)) {
		return new Failure(
			'auth',
			'STORE_REFUSED',
			`Redis refused the credential (${message}). Check its user, password and database number.`,
		);
	}
	return new Failure(
		'unavailable',
		STORE_UNREACHABLE,
		`Redis cannot be used (${message || 'no connection'}). Check that it is running and that the credential names it.`,
	);
}

async function inTime<T>(work: Promise<T>): Promise<T> {
	return await withDeadline(
		work,
		DEADLINE_MS,
		() => new Error(`no answer in ${DEADLINE_MS / 1000} s`),
	);
}

async function connect(credential: Credential): Promise<Client> {
	const client = new Redis({
		host: textOf(credential.host).trim(),
		port: Number(credential.port),
		db: Number(credential.database ?? 0),
		username: textOf(credential.user) || undefined,
		password: textOf(credential.password) || undefined,
		tls: credential.ssl ? { rejectUnauthorized: !credential.disableTlsVerification } : undefined,
		protocol: 2,
		keepAlive: 30_000,
		lazyConnect: true,
		// A command that is sent again after a lost connection could spend twice.
		retryStrategy: () => null,
		enableOfflineQueue: false,
		scripts: Object.fromEntries(Object.entries(SCRIPTS).map(([name, lua]) => [name, { lua }])),
	});
	// The cause comes only as an event, and a wrong database number does not even end the connection.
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

/** Runs scripts on the one connection that this process keeps for the credential. */
export function scriptRunner(credential: Credential): RunScript {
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
				return await Promise.reject(failureOf(error));
			});
	};
}
