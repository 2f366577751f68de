import { isDue, queuedAgain } from '../../shared/inbox/Entry';
import { ONE_OUTPUT } from '../../shared/n8n/operations';
import {
	chosenEntry,
	describeEntry,
	inboxIdProperty,
	withInput,
	type InboxOperation,
} from './inboxEntry';

export const runAgain: InboxOperation = {
	description: {
		name: 'Run Again',
		value: 'runAgain',
		action: 'Run a call again',
		description:
			'Send a call that failed, was set aside or waits out a fault through its workflow now',
	},
	properties: [inboxIdProperty],
	outputs: ONE_OUTPUT,
	async execute(item) {
		const { id, entry } = await chosenEntry(item);
		const next = await item.inbox.change(id, (current) =>
			isDue(current)
				? current.fault && { ...current, isAsked: true }
				: { ...queuedAgain(current), isAsked: true },
		);
		return withInput(item, describeEntry(id, typeof next === 'object' ? next : entry));
	},
};
