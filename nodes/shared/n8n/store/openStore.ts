import { join } from 'node:path';
import type {
	IExecuteFunctions,
	IHookFunctions,
	ITriggerFunctions,
	IWebhookFunctions,
	Logger,
} from 'n8n-workflow';
import { invalid } from '../../Failure';
import { dataFolder, isQueueMode } from '../internals/installation';
import { hasAutomaticStore } from '../versions';
import { showWarning } from '../showWarning';
import { memoryStore } from '../../store/MemoryStore';
import { n8nRedis } from './n8nRedis';
import type { Store } from '../../store/Store';

export type StoreContext = IExecuteFunctions | IWebhookFunctions | ITriggerFunctions;

const NOT_SHARED =
	'n8n runs in queue mode, where each worker has its own memory, so limits and locks do not hold across workers.';

const diskStores = new Map<string, Store>();

async function diskStore(logger: Logger): Promise<Store> {
	// The file is not under n8n's `storage` folder, because n8n does not move its binary data there
	// once that folder exists.
	const path = join(dataFolder(), 'salesforce-scribe', 'store.sqlite');
	const known = diskStores.get(path);
	if (known) return known;
	const [{ DiskStore }, { StoreFile }] = await Promise.all([
		import('../../store/DiskStore'),
		import('../../store/StoreFile'),
	]);
	const store =
		diskStores.get(path) ?? new DiskStore(new StoreFile(path, (message) => logger.error(message)));
	diskStores.set(path, store);
	return store;
}

function ownMemory(context: StoreContext): Store {
	if (!isQueueMode()) return memoryStore;
	if (hasAutomaticStore(context.getNode()))
		throw invalid('STORE_NOT_SHARED', `${NOT_SHARED} Set Store to Automatic.`);
	// Version 1 of a node only warns, because it always allowed Memory in queue mode and saved
	// workflows must keep running.
	if ('addExecutionHints' in context) {
		const message = `${NOT_SHARED} Set Store to Redis.`;
		showWarning(context, message);
	}
	return memoryStore;
}

export async function openStore(context: StoreContext): Promise<Store> {
	const choice =
		context.getNode().parameters.store ??
		(hasAutomaticStore(context.getNode()) ? 'auto' : 'memory');
	return choice === 'memory' ? ownMemory(context) : await openLastingStore(context);
}

/**
 * `openLastingStore` opens a store that outlasts a restart, so it takes Memory to mean Automatic.
 */
export async function openLastingStore(context: StoreContext | IHookFunctions): Promise<Store> {
	const isOwnRedis = context.getNode().parameters.store === 'redis';
	if (!isOwnRedis && !isQueueMode()) return await diskStore(context.logger);
	const { RedisStore } = await import('../../store/RedisStore');
	return new RedisStore(isOwnRedis ? await context.getCredentials('redis') : n8nRedis());
}
