import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { Store } from './Store';
import { storeKey } from './storeKey';

const KEEP_MS = 86_400_000;

/** Several n8n installations can share one Redis, and each counts its executions from 1. */
export type ExecutionName = [instanceId: string, executionId: string];

/** Keeps what an execution started with, because n8n erases its own copy when a worker dies. */
export async function keepItems(
	store: Store,
	execution: ExecutionName,
	items: object[],
): Promise<void> {
	const packed = await promisify(gzip)(JSON.stringify(items));
	await store.swap(storeKey('kept', ...execution), null, packed.toString('base64'), KEEP_MS);
}

export async function keptItems(
	store: Store,
	execution: ExecutionName,
): Promise<object[] | undefined> {
	const [packed] = (await store.read([storeKey('kept', ...execution)])).values;
	if (packed === null) return undefined;
	return JSON.parse(
		(await promisify(gunzip)(Buffer.from(packed, 'base64'))).toString(),
	) as object[];
}
