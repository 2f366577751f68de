import { dig, objectsOf, textOf, type JsonObject } from '../../values';
import type { RawCall } from '../Call';
import type { Api } from '../fetching/Api';
import { NOT_FOUND, noSuchCall, ignoreFailureCodes } from '../fetching/refusals';
import { HOUR, iso, toEpochMs } from '../fetching/times';
import { meetingPeople, type VendorAttendee } from '../meetingPeople';
import type { ListedCall, WebhookVendor } from '../Vendor';

/** Gong's webhook names no event, so the package supplies this name. */
const EVENT = 'call_processed';
const CONTENT = { context: 'Basic', exposedFields: { parties: true } };
const SIDES: Record<string, boolean | undefined> = { Internal: false, External: true };
/**
 * Gong lists a web conference under its scheduled time, so the list reaches back this far for
 * meetings that started late.
 */
const LATEST_START_MS = 2 * HOUR;

function attendeeOf({ name, emailAddress, phoneNumber, affiliation }: JsonObject): VendorAttendee {
	return { name, email: emailAddress, phone: phoneNumber, isOutside: SIDES[textOf(affiliation)] };
}

function recordsOf(holder: unknown): JsonObject[] {
	return objectsOf(dig(holder, 'context')).flatMap(({ system, objects }) =>
		objectsOf(objects)
			.filter(({ objectType }) => objectType !== 'User')
			.map(({ objectType, objectId }) => ({ system, objectType, objectId })),
	);
}

function callOf(call: unknown, transcript?: unknown): RawCall {
	const about = (key: string): unknown => dig(call, 'metaData', key);
	const parties = objectsOf(dig(call, 'parties'));
	const host = parties.find(({ userId }) => userId && userId === about('primaryUserId'));
	return {
		id: about('id'),
		start: about('started'),
		seconds: about('duration'),
		direction: about('direction'),
		...meetingPeople(host && attendeeOf(host), parties.map(attendeeOf)),
		speech: transcript ? { transcript, parties } : {},
		recordingUrl: about('url'),
		metadata: { title: about('title'), crm: [call, ...parties].flatMap(recordsOf) },
	};
}

/** Gong answers a search that finds nothing with 404. */
function search(api: Api, path: string, list: string, request: object): AsyncIterable<JsonObject> {
	return api.pages(async (cursor) => {
		const asking = api.post(path, { ...request, cursor });
		const page = await (cursor ? asking : asking.catch(ignoreFailureCodes(NOT_FOUND)));
		return { items: dig(page, list), next: dig(page, 'records', 'cursor') };
	});
}

async function* listings(api: Api, filter: object): AsyncGenerator<ListedCall> {
	for await (const call of search(api, '/v2/calls/extensive', 'calls', {
		filter,
		contentSelector: CONTENT,
	})) {
		const id = textOf(dig(call, 'metaData', 'id'));
		yield {
			id,
			start: toEpochMs(dig(call, 'metaData', 'started')),
			isPrivate: dig(call, 'metaData', 'isPrivate') === true,
			async fetch() {
				const request = { filter: { callIds: [id] } };
				const found = await Array.fromAsync(
					search(api, '/v2/calls/transcript', 'callTranscripts', request),
				);
				const transcript = found.flatMap((each) => objectsOf(each.transcript));
				return transcript.length > 0 ? callOf(call, transcript) : undefined;
			},
		};
	}
}

export const gong: WebhookVendor = {
	name: 'gong',
	displayName: 'Gong',
	description: 'Meetings and calls',
	api: {
		signIns: [
			{
				credential: 'gongApi',
				needs:
					'The access key needs the scopes api:calls:read:extensive and api:calls:read:transcript.',
			},
		],
		baseUrl: ({ baseUrl }) => textOf(baseUrl).trim(),
		rate: { limit: 3, ms: 1000 },
		pollMinutes: 15,
		lateHours: 24,
		list: (api, { from, to }) =>
			listings(api, { fromDateTime: iso(from - LATEST_START_MS), toDateTime: iso(to) }),
		async get(api, id) {
			const [listing] = /^\d{1,20}$/.test(id)
				? await Array.fromAsync(listings(api, { callIds: [id] }))
				: [];
			if (!listing) throw noSuchCall('Gong', id);
			return listing;
		},
	},
	webhook: {
		readCall: (body) => callOf(dig(body, 'callData')),
		signatures: [{ jwtHeader: 'authorization', bodyClaim: 'body_sha256' }],
		eventOf: (body) => (dig(body, 'isTest') === true ? 'test' : EVENT),
		finishedEvents: [EVENT],
		sendsNotices: true,
	},
};
