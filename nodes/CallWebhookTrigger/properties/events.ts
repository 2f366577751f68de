import type { INodeProperties } from 'n8n-workflow';
import { WEBHOOK_VENDORS } from '../../shared/recorders/vendors';

export const eventProperties = WEBHOOK_VENDORS.filter(({ webhook }) => webhook.events).map(
	({ name, webhook: { events = [] } }): INodeProperties => ({
		// The parameter is not labelled Events, because n8n's node panel would then offer each event as
		// a trigger in place of the finished call.
		displayName: 'Only These Events',
		name: 'events',
		type: 'multiOptions',
		default: [],
		options: events.map((value) => ({ name: value, value })),
		hint: 'Leave empty to run once for each finished call',
		displayOptions: { show: { provider: [name] }, hide: { receive: ['toolCalls'] } },
	}),
);
