import { readFileSync } from 'node:fs';
import http from 'node:http';
import tls from 'node:tls';
import { ElevenLabsClient } from '@elevenlabs/elevenlabs-js';
import { auth, meet } from '@googleapis/meet';
import { Client, PageIterator, ResponseType } from '@microsoft/microsoft-graph-client';
import { VapiClient } from '@vapi-ai/server-sdk';
import { MeetingsS2SAuthClient } from '@zoom/rivet/meetings';
import { Fathom } from 'fathom-typescript';
import Retell from 'retell-sdk';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { type RecordedCall, startRecorders } from './recorders/index';
import type { Json } from './recorders/http';

const HOUR = 3_600_000;
const FIRST = Math.floor(Date.now() / HOUR - 48) * HOUR;
const [FROM, TO] = [FIRST - HOUR, FIRST + 24 * HOUR].map((time) => new Date(time).toISOString());
const DAYS = { from: FROM.slice(0, 10), to: TO.slice(0, 10) };
const SAID = 'We have forty seats.';
const OPPORTUNITY = '006000000000001AAA';
const HOST = { name: 'Rita Okoro', email: 'rita@seller.example' };
const GUEST = { name: 'Dana Whitlock', email: 'dana@buyer.example', phone: '+12025550143' };

/** For each vendor, the address of a request that succeeds, and its body. */
const PROBES = {
	gong: ['https://us-12345.api.gong.io/v2/users'],
	zoom: ['https://api.zoom.us/v2/users/me'],
	teams: ['https://graph.microsoft.com/v1.0/me'],
	meet: ['https://meet.googleapis.com/v2/conferenceRecords'],
	fireflies: ['https://api.fireflies.ai/graphql', { query: '{ user { email } }' }],
	fathom: ['https://api.fathom.ai/external/v1/meetings'],
	retell: ['https://api.retellai.com/v3/list-calls', {}],
	vapi: ['https://api.vapi.ai/call'],
	elevenLabs: ['https://api.elevenlabs.io/v1/convai/conversations'],
} satisfies Record<string, [string, object?]>;
type Name = keyof typeof PROBES;
const NAMES = Object.keys(PROBES) as Name[];

let recorders: Awaited<ReturnType<typeof startRecorders>>;

beforeAll(async () => {
	recorders = await startRecorders();
	const env = { ...recorders.env, NO_PROXY: '', no_proxy: '' };
	for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
	tls.setDefaultCACertificates([readFileSync(recorders.certificate)]);
	return http.setGlobalProxyFromEnv(env);
});
afterAll(() => {
	recorders.close();
	vi.unstubAllEnvs();
});
beforeEach(() => NAMES.forEach((name) => recorders[name].reset()));

const callAt = (hour: number, changes?: Partial<RecordedCall>): RecordedCall => ({
	startedAt: new Date(FIRST + hour * HOUR),
	seconds: 600,
	title: 'Renewal',
	host: HOST,
	guests: [GUEST],
	turns: [
		{ speaker: 'host', text: 'Hello. How many seats?', seconds: 4 },
		{ speaker: 0, text: SAID, seconds: 3 },
	],
	opportunityId: OPPORTUNITY,
	...changes,
});

/** Five calls in the range, oldest first, on pages of two; and one call before it. */
function fill(name: Name): string[] {
	recorders[name].settings.pageSize = 2;
	recorders[name].add(callAt(-72));
	return [0, 1, 2, 3, 4].map((hour) => recorders[name].add(callAt(hour)));
}

function signed(name: Name): Record<string, string> {
	const { accessKey, accessKeySecret, apiKey, accessToken } = recorders[name].secrets;
	if (name === 'gong') return { authorization: `Basic ${btoa(`${accessKey}:${accessKeySecret}`)}` };
	if (name === 'fathom') return { 'x-api-key': apiKey };
	if (name === 'elevenLabs') return { 'xi-api-key': apiKey };
	return { authorization: `Bearer ${accessToken ?? apiKey}` };
}

/** `path` is relative to the vendor's probe. */
async function ask(name: Name, path: string, body?: object, headers = signed(name)) {
	const response = await fetch(new URL(path, PROBES[name][0]), {
		method: body ? 'POST' : 'GET',
		headers: { 'content-type': 'application/json', ...headers },
		body: JSON.stringify(body),
		redirect: 'manual',
	});
	const text = await response.text();
	const json: Json = /^[[{]/.test(text) ? JSON.parse(text) : undefined;
	return { status: response.status, headers: response.headers, text, json };
}

const probe = (name: Name, headers?: Record<string, string>) =>
	ask(name, '', PROBES[name][1], headers);

async function signIn(url: string, form: Record<string, string>, headers = {}): Promise<Json> {
	return (await fetch(url, { method: 'POST', headers, body: new URLSearchParams(form) })).json();
}

describe("a vendor's own SDK lists and gets calls", () => {
	it('Zoom, signing in and following the download to another host', async () => {
		const ids = fill('zoom');
		const { accountId, clientId, clientSecret } = recorders.zoom.secrets;
		const { endpoints } = new MeetingsS2SAuthClient({
			accountId,
			clientId,
			clientSecret,
			disableReceiver: true,
		});
		const listed = [];
		let next_page_token: string | undefined;
		do {
			const query = { ...DAYS, next_page_token };
			const { data } = await endpoints.cloudRecording.listAllRecordings({
				path: { userId: HOST.email },
				query,
			});
			listed.push(...data!.meetings!.map(({ uuid }) => uuid));
			next_page_token = data!.next_page_token;
		} while (next_page_token);
		expect(listed).toEqual(ids.toReversed());

		const meetingId = encodeURIComponent(encodeURIComponent(ids.find((id) => id.startsWith('/'))!));
		const people = await endpoints.meetings.getPastMeetingParticipants({ path: { meetingId } });
		expect(people.data!.participants!.map((one) => one.user_email)).toEqual([HOST.email, '']);
		const { data } = await endpoints.cloudRecording.getMeetingRecordings({ path: { meetingId } });
		const file = data!.recording_files!.find(({ file_type }) => file_type === 'TRANSCRIPT')!;
		const download = await fetch(file.download_url!, { headers: signed('zoom') });
		expect(await download.text()).toContain(`${GUEST.name}: ${SAID}`);
		expect(recorders.strangers).toMatchObject([{ host: 'files.recordings.example', status: 200 }]);
	});

	it('Teams, as an app', async () => {
		const ids = fill('teams');
		const { tenantId, clientId, clientSecret } = recorders.teams.secrets;
		const { access_token } = await signIn(
			`https://login.microsoftonline.com/${tenantId}/oauth2/v2.0/token`,
			{
				grant_type: 'client_credentials',
				client_id: clientId,
				client_secret: clientSecret,
				scope: 'https://graph.microsoft.com/.default',
			},
		);
		const graph = Client.init({ authProvider: (done) => done(null, access_token) });
		expect((await ask('teams', '/v1.0/')).status).toBe(200);
		const users = await graph.api('/users').filter('accountEnabled eq true').select('id').get();
		const [{ id }] = users.value;
		const given = `meetingOrganizerUserId='${id}',startDateTime=${FROM},endDateTime=${TO}`;
		const first = await graph.api(`/users/${id}/onlineMeetings/getAllTranscripts(${given})`).get();
		const listed: Json[] = [];
		await new PageIterator(graph, first, (item) => listed.push(item) > 0).iterate();
		expect(listed.map((item) => item.id)).toEqual(ids.toReversed());

		const { resource } = (recorders.teams.notice(ids[0]) as Json).value[0];
		const { transcriptContentUrl } = await graph.api(resource).get();
		const text = await graph.api(transcriptContentUrl).responseType(ResponseType.TEXT).get();
		expect(text).toContain(`<v ${GUEST.name}>${SAID}</v>`);
		const reports = `/users/${id}/onlineMeetings/${listed[0].meetingId}/attendanceReports`;
		const [report] = (await graph.api(reports).get()).value;
		const { value } = await graph.api(`${reports}/${report.id}/attendanceRecords`).get();
		expect(value).toMatchObject([{ emailAddress: HOST.email }, { emailAddress: GUEST.email }]);
	});

	it('Teams, as a user, with a series and no speaker names', async () => {
		const { teams } = recorders;
		Object.assign(teams.settings, { seriesByTitle: true, speakerNames: false });
		const ids = [0, 1].map((hour) => teams.add(callAt(hour)));
		const graph = Client.init({ authProvider: (done) => done(null, teams.secrets.accessToken) });
		const events = await graph
			.api('/me/calendarView')
			.query({ startDateTime: FROM, endDateTime: TO })
			.get();
		const url = encodeURIComponent(events.value.at(-1).onlineMeeting.joinUrl);
		const [meeting] = (await graph.api('/me/onlineMeetings').filter(`JoinWebUrl eq '${url}'`).get())
			.value;
		const { value } = await graph.api(`/me/onlineMeetings/${meeting.id}/transcripts`).get();
		expect(value.map((item: Json) => item.id)).toEqual(ids.toReversed());

		const content = () => graph.api(value[0].transcriptContentUrl).responseType(ResponseType.TEXT);
		await expect(content().get()).rejects.toMatchObject({ statusCode: 403 });
		const text = await content()
			.header('Accept', 'application/vnd.microsoft.graph.transcript+text')
			.get();
		expect(text).toContain(`\n${SAID}`);
	});

	it('Meet, after a refresh, with the guests from Calendar', async () => {
		const ids = fill('meet');
		const { clientId, clientSecret, refreshToken } = recorders.meet.secrets;
		const user = new auth.OAuth2(clientId, clientSecret);
		user.setCredentials({ refresh_token: refreshToken });
		const { conferenceRecords: records, spaces } = meet({ version: 'v2', auth: user });
		const filter = `start_time>="${FROM}" AND start_time<="${TO}"`;
		const listed = [];
		let pageToken: string | undefined;
		do {
			const { data } = await records.list({ filter, pageToken });
			listed.push(...data.conferenceRecords!.map(({ name }) => name));
			pageToken = data.nextPageToken ?? undefined;
		} while (pageToken);
		expect(listed).toEqual(ids.toReversed());

		const [transcript] = (await records.transcripts.list({ parent: ids[0] })).data.transcripts!;
		const { data } = await records.transcripts.entries.list({ parent: transcript.name! });
		const [, { participant, text }] = data.transcriptEntries!;
		const [speaker] = (await records.participants.list({ parent: ids[0] })).data.participants!;
		expect(text).toBe(SAID);
		expect(speaker).toMatchObject({
			name: participant,
			anonymousUser: { displayName: GUEST.name },
		});

		const { space } = (await records.get({ name: ids[0] })).data;
		const { meetingCode } = (await spaces.get({ name: space! })).data;
		const calendar = 'https://www.googleapis.com/calendar/v3/calendars/primary/events';
		const { json } = await ask('meet', `${calendar}?timeMin=${FROM}&singleEvents=true`);
		expect(json.items[1]).toMatchObject({
			conferenceData: { conferenceId: meetingCode },
			attendees: [{ email: HOST.email }, { email: GUEST.email }],
		});
	});

	it('Fathom, which validates each reply', async () => {
		const ids = fill('fathom');
		const { url, secrets } = recorders.fathom;
		const sdk = new Fathom({
			serverURL: `${url}/external/v1`,
			security: { apiKeyAuth: secrets.apiKey },
		});
		const extras = {
			includeTranscript: true,
			includeCrmMatches: true,
			includeSummary: true,
			includeActionItems: true,
		};
		const listed = [];
		for await (const page of await sdk.listMeetings({ createdAfter: FROM, ...extras })) {
			listed.push(...page!.result.items);
		}
		expect(listed.map(({ recordingId }) => String(recordingId))).toEqual(ids.toReversed());
		expect(listed[0].crmMatches!.deals![0].recordUrl).toContain(OPPORTUNITY);
		const got = await sdk.getRecordingTranscript({
			recordingId: Number(ids[0]),
			destinationUrl: '',
		});
		expect(got).toMatchObject({ transcript: [{}, { text: SAID, timestamp: '00:00:04' }] });
	});

	it('Retell', async () => {
		const ids = fill('retell');
		recorders.retell.add(callAt(5, { neverConnected: true }));
		const sdk = new Retell({
			baseURL: recorders.retell.url,
			apiKey: recorders.retell.secrets.apiKey,
		});
		const listed = [];
		let pagination_key: string | undefined;
		do {
			const page = await sdk.call.list({
				filter_criteria: {
					start_timestamp: { type: 'range', op: 'bt', value: [FROM, TO].map(Date.parse) },
					call_status: { type: 'enum', op: 'in', value: ['ended'] },
				},
				sort_order: 'ascending',
				pagination_key,
			});
			listed.push(...page.items);
			pagination_key = page.pagination_key;
		} while (pagination_key);
		expect(listed.map(({ call_id }) => call_id)).toEqual(ids);
		expect(listed[0]).not.toHaveProperty('transcript');
		expect((await sdk.call.retrieve(ids[0])).transcript).toContain(`User: ${SAID}`);
	});

	it('Vapi', async () => {
		const ids = fill('vapi');
		const { calls } = new VapiClient({
			baseUrl: recorders.vapi.url,
			token: recorders.vapi.secrets.apiKey,
		});
		const first = await calls.list({ createdAtGe: FROM, limit: 3 });
		const rest = await calls.list({ createdAtGe: FROM, createdAtLt: first[2].createdAt, limit: 3 });
		expect([...first, ...rest].map(({ id }) => id)).toEqual(ids.toReversed());
		expect((await calls.get({ id: ids[0] })).artifact!.transcript).toContain(`User: ${SAID}`);
	});

	it('ElevenLabs, which validates each reply', async () => {
		const ids = fill('elevenLabs');
		const { url, secrets, add } = recorders.elevenLabs;
		ids.push(add(callAt(5, { isReady: false })), add(callAt(6, { neverConnected: true })));
		const { conversations } = new ElevenLabsClient({ baseUrl: url, apiKey: secrets.apiKey })
			.conversationalAi;
		const listed = [];
		let cursor: string | undefined;
		do {
			const page = await conversations.list({
				callStartAfterUnix: Date.parse(FROM) / 1000,
				cursor,
			});
			listed.push(...page.conversations.map(({ conversationId }) => conversationId));
			cursor = page.nextCursor;
		} while (cursor);
		expect(listed).toEqual(ids.toReversed());
		const got = await Promise.all(ids.slice(-3).map((id) => conversations.get(id)));
		expect(got.map(({ status }) => status)).toEqual(['done', 'processing', 'failed']);
		expect(got[0].transcript[1].message).toBe(SAID);
	});
});

describe('with no SDK on npm', () => {
	it('Gong pages, and gives parties and context only when asked', async () => {
		const ids = fill('gong');
		const filter = { fromDateTime: FROM, toDateTime: TO };
		const listed = [];
		let cursor: string | undefined;
		do {
			const { json } = await ask('gong', '/v2/calls/extensive', { filter, cursor });
			listed.push(...json.calls);
			cursor = json.records.cursor;
		} while (cursor);
		expect(listed).toEqual(ids.map((id) => ({ metaData: expect.objectContaining({ id }) })));

		const one = { filter: { callIds: [ids[0]] } };
		const contentSelector = { context: 'Basic', exposedFields: { parties: true } };
		const [call] = (await ask('gong', '/v2/calls/extensive', { ...one, contentSelector })).json
			.calls;
		const [{ transcript }] = (await ask('gong', '/v2/calls/transcript', one)).json.callTranscripts;
		expect(call.context[0].objects[1].objectId).toBe(OPPORTUNITY);
		expect(transcript[1]).toMatchObject({
			speakerId: call.parties[1].speakerId,
			sentences: [{ text: SAID, start: 4000 }],
		});
	});

	it('Fireflies pages by skipping, and has no sentences until a call is ready', async () => {
		const ids = fill('fireflies');
		const list = `query ($from: DateTime, $skip: Int) { transcripts(fromDate: $from, limit: 3, skip: $skip) { id } }`;
		const { json } = await ask('fireflies', '', {
			query: list,
			variables: { from: FROM, skip: 3 },
		});
		expect(json.data.transcripts).toEqual([{ id: ids[1] }, { id: ids[0] }]);

		const id = recorders.fireflies.add(callAt(5, { isReady: false }));
		const query = `{ transcript(id: "${id}") { sentences { text } } }`;
		expect((await ask('fireflies', '', { query })).json.data.transcript.sentences).toBeNull();
		recorders.fireflies.makeReady(id);
		expect((await ask('fireflies', '', { query })).text).toContain(SAID);
	});
});

describe('refusals', () => {
	it.each<[Name, string, object | undefined, number, string]>([
		['gong', '/v2/calls/extensive', { filter: { callIds: [] } }, 400, 'callIds'],
		['gong', '/v2/calls/extensive', { filter: { fromDateTime: DAYS.from } }, 400, 'date-time'],
		['gong', '/v2/calls/transcript', { filter: { callIds: ['1'] } }, 404, 'No calls found'],
		['zoom', '/v2/users/me/recordings?page_size=301', undefined, 400, 'page_size'],
		['zoom', `/v2/users/me/recordings?from=${FROM}`, undefined, 400, 'from'],
		['zoom', '/v2/users?next_page_token=abc', undefined, 400, 'invalid'],
		['teams', '/v1.0/me?$select=email', undefined, 400, 'email'],
		['teams', '/v1.0/users', undefined, 403, 'Authorization_RequestDenied'],
		['teams', `/v1.0/users/${HOST.email}/onlineMeetings/abc`, undefined, 400, 'GUID'],
		['meet', `?filter=start_time>=${FROM}`, undefined, 400, 'INVALID_ARGUMENT'],
		['fireflies', '', { query: '{ transcripts { crm_id } }' }, 400, 'crm_id'],
		['fireflies', '', { query: '{ transcripts(limit: 51) { id } }' }, 200, 'invalid_arguments'],
		['fathom', '?limit=50', undefined, 400, 'limit'],
		['retell', '/v2/list-calls', {}, 404, 'Cannot POST'],
		['retell', '', { limit: '50' }, 400, 'integer'],
		['vapi', '?status=ended', undefined, 400, 'status'],
		['elevenLabs', '?page_size=101', undefined, 422, 'page_size'],
	])('%s %s %j', async (name, path, body, status, text) => {
		expect(await ask(name, path, body)).toMatchObject({
			status,
			text: expect.stringContaining(text),
		});
	});

	it('Zoom cuts a wide range, and misses a uuid with slashes that is encoded once', async () => {
		const uuid = encodeURIComponent(recorders.zoom.add(callAt(0)));
		const { json } = await ask('zoom', '/v2/users/me/recordings?from=2026-01-01&to=2026-06-15');
		expect(json.from).toBe('2026-05-15');
		expect((await ask('zoom', `/v2/meetings/${uuid}/recordings`)).json.code).toBe(3301);
	});

	it('Zoom takes a refresh token once', async () => {
		const { clientId, clientSecret, refreshToken } = recorders.zoom.secrets;
		const form = { grant_type: 'refresh_token', refresh_token: refreshToken };
		const headers = { authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}` };
		const refresh = () => signIn('https://zoom.us/oauth/token', form, headers);
		recorders.zoom.expire();
		const authorization = `Bearer ${(await refresh()).access_token}`;
		expect((await probe('zoom', { authorization })).status).toBe(200);
		expect((await refresh()).error).toBe('invalid_grant');
	});

	it.each(NAMES)('%s throttles, redirects, expires and is reset', async (name) => {
		const recorder = recorders[name];
		const [unsigned, throttled] = name === 'fireflies' ? [500, 200] : [401, 429];
		expect(recorder.notice(recorder.add(callAt(0)))).not.toEqual({});
		await probe(name, {});
		recorder.throttle(1, 30);
		await probe(name);
		recorder.redirectNext('https://elsewhere.example/');
		await probe(name);
		await probe(name);
		recorder.expire();
		await probe(name);
		expect(recorder.requests.map(({ status }) => status)).toEqual([
			unsigned,
			throttled,
			302,
			200,
			unsigned,
		]);
		recorder.reset();
		await probe(name);
		expect(recorder.requests).toMatchObject([{ host: new URL(PROBES[name][0]).host, status: 200 }]);
	});
});
