import { ONE_OUTPUT } from '../../shared/n8n/operations';
import { describeEntry, type InboxOperation } from './inboxEntry';

export const list: InboxOperation = {
	description: {
		name: 'List',
		value: 'list',
		action: 'List unfinished calls',
		description: 'Give the calls that are waiting, running, failed or set aside',
	},
	properties: [],
	outputs: ONE_OUTPUT,
	async execute({ index, inbox }) {
		// Only the first input item gets the list, or the next node would get each call once for every
		// input item.
		if (index > 0) return [];
		return [...(await inbox.all()).entries].map(([id, entry]) => ({
			inbox: describeEntry(id, entry),
		}));
	},
};
