import { expect, it } from 'vitest';
import { keptItems } from '../../../nodes/shared/store/keptItems';
import { MemoryStore } from '../../../nodes/shared/store/MemoryStore';

it('opens a call as release 1.0 kept it', async () => {
	const store = new MemoryStore();
	await store.swap(
		'kept:6AafV7dgvrwiyvWKgFgx16',
		null,
		'H4sIAAAAAAACA4uuVkpOzMlRsqpWykxRslJKVKqtjQUAoJKdWRUAAAA=',
		60_000,
	);
	expect(await keptItems(store, ['instance', '7'])).toEqual([{ call: { id: 'a' } }]);
});
