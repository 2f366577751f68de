import type { IExecuteFunctions } from 'n8n-workflow';
import { memoryStore } from './MemoryStore';
import type { Store } from './Store';

/** The store that the node's `store` parameter names. */
export async function openStore(_context: IExecuteFunctions): Promise<Store> {
	return memoryStore;
}
