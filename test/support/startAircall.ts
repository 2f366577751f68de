import { serveAsHost } from './serveAsHost';

export const AIRCALL = { user: 'api-id', password: 'api-token-1a2b', token: 'webhook-token-3c4d' };
const USER = { id: 456, name: 'Sam Rivera', email: 'sam@routewise.example' };

interface AircallCall {
	/** Aircall writes a number with spaces. */
	number: string;
	startedAt: string;
	turns: Array<{ isOurs: boolean; text: string }>;
}

/** This stands in for Aircall's webhook and two routes of its API, as https://developer.aircall.io describes them. */
export async function startAircall() {
	const replies = new Map<string, object>();
	const requests: string[] = [];
	const settings = { status: 200 };
	const basic = `Basic ${Buffer.from(`${AIRCALL.user}:${AIRCALL.password}`).toString('base64')}`;
	const { env, close } = await serveAsHost('api.aircall.io', ({ url = '', headers }, response) => {
		requests.push(url);
		const status = headers.authorization !== basic ? 403 : replies.has(url) ? settings.status : 404;
		response
			.writeHead(status, { 'content-type': 'application/json', connection: 'close' })
			.end(JSON.stringify(status === 200 ? replies.get(url) : { message: `HTTP ${status}` }));
	});

	/** This gives the body of the webhook that announces the call's transcript. */
	function add({ number, startedAt, turns }: AircallCall) {
		const [id, seconds] = [812_000 + replies.size, Date.parse(startedAt) / 1000];
		const call = {
			id,
			direction: 'outbound',
			started_at: seconds,
			raw_digits: number,
			user: USER,
			contact: null,
		};
		const utterances = turns.map(({ isOurs, text }, at) => ({
			start_time: 4 * at + 0.5,
			end_time: 4 * at + 4,
			text,
			...(isOurs
				? { participant_type: 'internal', user_id: USER.id }
				: { participant_type: 'external', phone_number: number.replaceAll(/[ -]/g, '') }),
		}));
		replies.set(`/v1/calls/${id}`, { call });
		replies.set(`/v1/calls/${id}/transcription`, {
			transcription: { id: 68, call_id: id, type: 'call', content: { language: 'en', utterances } },
		});
		return {
			resource: 'conversation_intelligence',
			event: 'transcription.created',
			timestamp: seconds + 300,
			token: AIRCALL.token,
			data: { id: '68', call_id: String(id) },
		};
	}
	return { add, requests, settings, env, close };
}
