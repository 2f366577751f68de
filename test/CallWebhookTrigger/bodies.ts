import { STARTED_AT } from '../demo/sampleCall';

export { STARTED_AT };
const START = Date.parse(STARTED_AT);
const END = new Date(START + 90_000).toISOString();
export const CUSTOMER = '+14155550142';
const [AGENT, HELLO, ANSWER] = ['+14155550100', 'Hello, who is this?', 'It is Zoë.'];

export const retellBody = (id: string, event = 'call_ended', more: object = {}) => ({
	event,
	call: {
		call_id: id,
		call_status: 'ended',
		direction: 'outbound',
		from_number: AGENT,
		to_number: CUSTOMER,
		start_timestamp: START,
		duration_ms: 90_000,
		access_token: 'private-token',
		transcript: `Agent: ${HELLO}\nUser: ${ANSWER}`,
		collected_dynamic_variables: { email: 'someone.else@example.com' },
		...more,
	},
});

export const vapiBody = (id: string, type = 'end-of-call-report', more: object = {}) => ({
	message: {
		type,
		startedAt: STARTED_AT,
		endedAt: END,
		call: { id, type: 'outboundPhoneCall' },
		customer: { number: CUSTOMER },
		phoneNumber: { number: AGENT, twilioAuthToken: 'private-token' },
		artifact: {
			messages: [
				{ role: 'system', message: 'Sell.' },
				{ role: 'bot', message: HELLO },
				{ role: 'user', message: ANSWER },
			],
		},
		...more,
	},
});

export const elevenLabsBody = (
	id: string,
	type = 'post_call_transcription',
	more: object = {},
) => ({
	type,
	data: {
		conversation_id: id,
		transcript: [
			{ role: 'agent', message: HELLO },
			{ role: 'agent', message: null },
			{ role: 'user', message: ANSWER },
		],
		metadata: {
			start_time_unix_secs: START / 1000,
			call_duration_secs: 90,
			phone_call: { direction: 'outbound', external_number: CUSTOMER },
		},
		conversation_initiation_client_data: { dynamic_variables: { secret__key: 'private-token' } },
		...more,
	},
});

export const fathomBody = (id: string) => ({
	recording_id: id,
	recording_start_time: STARTED_AT,
	recording_end_time: END,
	calendar_invitees: [
		{ name: 'Agent', email: 'rep@seller.example', is_external: false },
		{ name: 'User', email: 'zoe@buyer.example', is_external: true },
	],
	transcript: [
		{ speaker: { display_name: 'Agent' }, text: HELLO, timestamp: '00:00:01' },
		{ speaker: { display_name: 'User' }, text: ANSWER, timestamp: '00:00:03' },
	],
});

export const TURNS = [
	{ speaker: 'Agent', text: HELLO },
	{ speaker: 'User', text: ANSWER },
];
