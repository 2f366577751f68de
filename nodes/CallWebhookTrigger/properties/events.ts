import type { INodeProperties } from 'n8n-workflow';

const EVENTS: Record<string, string[]> = {
	retell: [
		'call_started',
		'call_ended',
		'call_analyzed',
		'transcript_updated',
		'transfer_started',
		'transfer_bridged',
		'transfer_cancelled',
		'transfer_ended',
	],
	vapi: ['end-of-call-report', 'status-update', 'conversation-update', 'hang'],
	elevenLabs: ['post_call_transcription', 'call_initiation_failure'],
};

export const eventProperties = Object.entries(EVENTS).map(
	([provider, events]): INodeProperties => ({
		// Under the name Events, the node panel would offer each event in place of the finished call.
		displayName: 'Only These Events',
		name: 'events',
		type: 'multiOptions',
		default: [],
		options: events.map((value) => ({ name: value, value })),
		hint: 'Leave empty to run once for each finished call',
		displayOptions: { show: { provider: [provider] }, hide: { receive: ['toolCalls'] } },
	}),
);
