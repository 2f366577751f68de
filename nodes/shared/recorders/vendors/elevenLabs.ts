import { dig, textOf } from '../../values';
import type { RawCall } from '../Call';
import type { Api } from '../fetching/Api';
import { fetchLater } from '../fetching/fetchLater';
import type { ListedCall, WebhookVendor } from '../Vendor';

const EVENTS = ['post_call_transcription', 'call_initiation_failure'];

function readCall(body: unknown): RawCall {
	const at = (...path: string[]): unknown => dig(body, 'data', ...path);
	const phoneCall = (key: string): unknown => at('metadata', 'phone_call', key);
	const variables = Object.entries(
		Object(at('conversation_initiation_client_data', 'dynamic_variables')),
	);
	return {
		id: at('conversation_id'),
		start: Number(textOf(at('metadata', 'start_time_unix_secs'))) * 1000,
		seconds: at('metadata', 'call_duration_secs'),
		direction: phoneCall('direction'),
		customer: { phone: phoneCall('external_number') },
		agentPhone: phoneCall('agent_number'),
		speech: { transcript: at('transcript') },
		endedReason: at('failure_reason') ?? at('metadata', 'termination_reason'),
		metadata: Object.fromEntries(variables.filter(([name]) => !name.startsWith('secret__'))),
		analysis:
			at('metadata', 'features_usage', 'voicemail_detection', 'used') === true
				? { ...Object(at('analysis')), in_voicemail: true }
				: at('analysis'),
		neverConnected: dig(body, 'type') === 'call_initiation_failure' || at('status') === 'failed',
	};
}

function isOver(conversation: unknown): boolean {
	return /^(?:done|failed)$/.test(textOf(dig(conversation, 'status')));
}

async function get(api: Api, id: string): Promise<ListedCall> {
	const data = await api.get(`/v1/convai/conversations/${encodeURIComponent(id)}`);
	const call = readCall({ data });
	return { id, start: Number(call.start), fetch: async () => (isOver(data) ? call : undefined) };
}

export const elevenLabs: WebhookVendor = {
	name: 'elevenLabs',
	displayName: 'ElevenLabs',
	description: 'Calls',
	api: {
		signIns: [
			{ credential: 'scribeElevenLabsApi', needs: 'The API key needs read access to Agents.' },
		],
		baseUrl: ({ url }) => textOf(url),
		rate: { limit: 10, ms: 1000 },
		pollMinutes: 5,
		lateHours: 3,
		async *list(api, { from, to }) {
			const conversations = api.pages(async (cursor) => {
				const page = await api.get('/v1/convai/conversations', {
					call_start_after_unix: Math.floor(from / 1000),
					call_start_before_unix: Math.ceil(to / 1000),
					page_size: 100,
					cursor,
				});
				return {
					items: dig(page, 'conversations'),
					next: dig(page, 'has_more') && dig(page, 'next_cursor'),
				};
			});
			for await (const each of conversations) {
				const id = textOf(each.conversation_id);
				yield {
					id,
					start: Number(each.start_time_unix_secs) * 1000,
					fetch: fetchLater(elevenLabs, api, id, isOver(each)),
				};
			}
		},
		get,
	},
	webhook: {
		readCall,
		signatures: [
			{
				header: 'elevenlabs-signature',
				prefix: 'v0=',
				signedText: '{timestamp}.{body}',
				timestamp: { header: 'elevenlabs-signature', prefix: 't=' },
			},
		],
		toleranceSeconds: 1800,
		eventOf: (body) => dig(body, 'type'),
		finishedEvents: EVENTS,
		events: EVENTS,
		neverRetries: true,
	},
};
