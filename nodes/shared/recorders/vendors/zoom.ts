import { invalid, type Failure } from '../../Failure';
import { dig, objectsOf, textOf, type JsonObject } from '../../values';
import type { RawCall } from '../Call';
import type { Api, Query } from '../fetching/Api';
import type { Reply } from '../fetching/ApiAccess';
import { listCallsByHost } from '../fetching/listCallsByHost';
import {
	NO_PERMISSION,
	noPermission,
	NOT_FOUND,
	vendorErrorMessage,
	ignoreFailureCodes,
	REFUSED,
} from '../fetching/refusals';
import { iso, toEpochMs } from '../fetching/times';
import { meetingPeople } from '../meetingPeople';
import type { ListedCall, Period, WebhookVendor } from '../Vendor';

const SCOPES =
	'The Zoom app needs the scopes cloud_recording:read:list_user_recordings, cloud_recording:read:list_recording_files and meeting:read:list_past_participants';
const MISSING_SCOPE = ['4700', '4711'];
const PROCESSING = 'STILL_PROCESSING';

/**
 * A meeting UUID with a slash is encoded twice, because Zoom's gateway decodes a path once before
 * routing it.
 */
function pathOf(uuid: string): string {
	const once = encodeURIComponent(uuid);
	return uuid.includes('/') ? encodeURIComponent(once) : once;
}

function paged(api: Api, path: string, list: string, query: Query = {}): AsyncIterable<JsonObject> {
	return api.pages(async (next_page_token) => {
		const page = await api.get(path, { ...query, page_size: 300, next_page_token });
		return { items: dig(page, list), next: dig(page, 'next_page_token') };
	});
}

function callOf(meeting: unknown, joined: JsonObject[] = [], transcript?: string): RawCall {
	const at = (key: string): unknown => dig(meeting, key);
	const host = joined.find(({ id }) => id && id === at('host_id'));
	const admitted = joined.filter(({ status }) => status !== 'in_waiting_room');
	const attendees = admitted.map(({ name, user_email, internal_user }) => ({
		name,
		email: user_email,
		// For anybody whom Zoom does not mark as internal, the email domain decides, because a
		// colleague can join from another account.
		isOutside: internal_user === true ? false : undefined,
	}));
	return {
		id: at('uuid'),
		start: at('start_time'),
		seconds: typeof at('duration') === 'number' ? Number(at('duration')) * 60 : undefined,
		...meetingPeople({ name: host?.name, email: at('host_email') ?? host?.user_email }, attendees),
		speech: { transcript },
		recordingUrl: at('share_url'),
		metadata: { title: at('topic') },
	};
}

/** A recording that was stopped and started again has a transcript for each part. */
async function transcriptOf(api: Api, files: JsonObject[]): Promise<string> {
	const parts: string[] = [];
	for (const file of files.toSorted(
		(one, other) => toEpochMs(one.recording_start) - toEpochMs(other.recording_start),
	)) {
		const text = await api.download(textOf(file.download_url));
		if (!/^\W{0,9}WEBVTT/.test(text))
			throw invalid(
				'DOWNLOAD_REFUSED',
				'Zoom gave a web page in place of the transcript. Allow downloads of cloud recordings in its settings, also from the address of this n8n.',
			);
		parts.push(parts.length > 0 ? text.replace(/^.*/, '') : text);
	}
	return parts.join('\n');
}

function listingOf(api: Api, meeting: unknown): ListedCall {
	const id = textOf(dig(meeting, 'uuid'));
	const files = objectsOf(dig(meeting, 'recording_files')).filter(
		({ file_type }) => file_type === 'TRANSCRIPT',
	);
	return {
		id,
		start: toEpochMs(dig(meeting, 'start_time')),
		async fetch() {
			if (files.length === 0 || files.some(({ status }) => (status ?? 'completed') !== 'completed'))
				return undefined;
			const transcript = await transcriptOf(api, files);
			// Zoom forgets who joined long before it deletes a recording.
			const joined = await Array.fromAsync(
				paged(api, `/past_meetings/${pathOf(id)}/participants`, 'participants'),
			).catch(ignoreFailureCodes(NOT_FOUND, REFUSED));
			if (!joined)
				api.warn('Zoom no longer says who joined some meetings, so those have no attendees.');
			return callOf(meeting, joined, transcript);
		},
	};
}

async function hostsOf(api: Api): Promise<JsonObject[]> {
	const { hosts } = api.connection;
	if (hosts.length > 0) return hosts.map((email) => ({ id: email, email }));
	const listing = Array.fromAsync(paged(api, '/users', 'users'));
	// An app that may not list the users reads its own user's recordings.
	const users = await (api.connection.signIn.as === 'user'
		? listing.catch(ignoreFailureCodes(NO_PERMISSION))
		: listing);
	return users ?? [{ id: 'me' }];
}

async function* listingsOf(api: Api, host: JsonObject, period: Period): AsyncGenerator<ListedCall> {
	const [from, to] = [period.from, period.to].map((ms) => iso(ms).slice(0, 10));
	for await (const meeting of paged(
		api,
		`/users/${encodeURIComponent(textOf(host.id))}/recordings`,
		'meetings',
		{ from, to },
	)) {
		const listing = listingOf(api, { ...meeting, host_email: host.email });
		if (listing.start >= period.from && listing.start <= period.to) yield listing;
	}
}

function failureOf(reply: Reply): Failure | undefined {
	if (reply.status < 400) return undefined;
	if (MISSING_SCOPE.includes(textOf(dig(reply.body, 'code'))))
		return noPermission('Zoom', vendorErrorMessage(reply));
	const isProcessing = reply.status === 404 && /process/i.test(vendorErrorMessage(reply));
	return isProcessing ? invalid(PROCESSING, 'Zoom is still processing the recording.') : undefined;
}

export const zoom: WebhookVendor = {
	name: 'zoom',
	displayName: 'Zoom',
	description: 'Meetings with a cloud recording',
	api: {
		signIns: [
			{
				credential: 'scribeZoomServerApi',
				as: 'app',
				needs: `${SCOPES}. It also needs user:read:list_users, and :admin at the end of each.`,
			},
			{ credential: 'zoomOAuth2Api', as: 'user', needs: `${SCOPES}.` },
		],
		baseUrl: () => 'https://api.zoom.us/v2',
		otherHosts: /(?:^|\.)zoom\.us$/,
		rate: { limit: 10, ms: 1000 },
		pollMinutes: 15,
		lateHours: 24,
		listsByHost: true,
		failureOf,
		async *list(api, period) {
			const hosts = await api.once('hosts', async () => await hostsOf(api));
			yield* listCallsByHost(api, hosts, (host) => listingsOf(api, host, period));
		},
		async get(api, id) {
			const meeting = await api
				.get(`/meetings/${pathOf(id)}/recordings`)
				.catch(ignoreFailureCodes(PROCESSING));
			return listingOf(api, meeting ?? { uuid: id });
		},
	},
	webhook: {
		readCall: (body) => callOf(dig(body, 'payload', 'object')),
		signatures: [
			{
				header: 'x-zm-signature',
				prefix: 'v0=',
				signedText: 'v0:{timestamp}:{body}',
				timestamp: { header: 'x-zm-request-timestamp' },
			},
		],
		eventOf: (body) => dig(body, 'event'),
		finishedEvents: ['recording.transcript_completed'],
		sendsNotices: true,
		handshake(body, sign) {
			const plainToken = textOf(dig(body, 'payload', 'plainToken'));
			return dig(body, 'event') === 'endpoint.url_validation'
				? { plainToken, encryptedToken: sign(plainToken) }
				: undefined;
		},
	},
};
