import { invalid } from '../../Failure';
import { dig, isBlank, isObject, objectsOf, preview, textOf, type JsonObject } from '../../values';
import type { RawCall } from '../Call';
import type { Api, Query } from '../fetching/Api';
import { NOT_FOUND, noSuchCall, ignoreFailureCodes } from '../fetching/refusals';
import { DAY, HOUR, iso, toEpochMs } from '../fetching/times';
import { meetingPeople } from '../meetingPeople';
import { STANDARD_WEBHOOKS } from '../Signature';
import type { ListedCall, WebhookVendor } from '../Vendor';

/** Fathom's webhook names no event, so the package supplies this name. */
const EVENT = 'meeting_ready';
const MAX_SEARCHED = 300;

function readCall(body: unknown): RawCall {
	const invitees = objectsOf(dig(body, 'calendar_invitees')).map((invitee) => ({
		...invitee,
		isOutside: invitee.is_external === true,
	}));
	const host = dig(body, 'recorded_by');
	return {
		id: dig(body, 'recording_id'),
		start: dig(body, 'recording_start_time'),
		end: dig(body, 'recording_end_time'),
		...meetingPeople(isObject(host) ? host : undefined, invitees),
		speech: { transcript: dig(body, 'transcript') },
		recordingUrl: dig(body, 'url'),
		metadata: { title: dig(body, 'title'), crm_matches: dig(body, 'crm_matches') },
		analysis: {
			default_summary: dig(body, 'default_summary'),
			action_items: dig(body, 'action_items'),
		},
	};
}

function listingOf(api: Api, meeting: JsonObject): ListedCall {
	const id = textOf(meeting.recording_id);
	return {
		id,
		start: toEpochMs(meeting.recording_start_time),
		// A meeting that is shared with no team is private only if its recorder has a team to share it
		// with.
		isPrivate: meeting.shared_with === 'no_teams' && Boolean(dig(meeting, 'recorded_by', 'team')),
		async fetch() {
			const part = async (name: string): Promise<unknown> =>
				dig(
					await api
						.get(`/recordings/${encodeURIComponent(id)}/${name}`)
						.catch(ignoreFailureCodes(NOT_FOUND)),
					name,
				);
			const transcript = await part('transcript');
			if (isBlank(transcript)) return undefined;
			return readCall({ ...meeting, transcript, default_summary: await part('summary') });
		},
	};
}

/**
 * Fathom lists the newest meeting first. The list leaves out transcripts and summaries, because
 * with them Fathom would allow as few as five pages a minute.
 */
function meetings(api: Api, query: Query): AsyncIterable<JsonObject> {
	return api.pages(async (cursor) => {
		const included = {
			include_crm_matches: true,
			include_action_items: true,
		};
		const page = await api.get('/meetings', { ...query, ...included, cursor });
		return { items: dig(page, 'items'), next: dig(page, 'next_cursor') };
	});
}

export const fathom: WebhookVendor = {
	name: 'fathom',
	displayName: 'Fathom',
	description: 'Meetings',
	api: {
		signIns: [
			{
				credential: 'scribeFathomApi',
				needs: "A key sees its user's own meetings, and those shared with them.",
			},
		],
		baseUrl: () => 'https://api.fathom.ai/external/v1',
		rate: { limit: 30, ms: 60_000 },
		pollMinutes: 10,
		lateHours: 6,
		async *list(api, { from, to }) {
			for await (const meeting of meetings(api, {
				created_after: iso(from),
				created_before: iso(to),
			}))
				yield listingOf(api, meeting);
		},
		// Fathom has no endpoint for one meeting, so `get` searches the list.
		async get(api, id, start) {
			const near = start && { created_after: iso(start - HOUR), created_before: iso(start + DAY) };
			let searched = 0;
			for await (const meeting of meetings(api, near || {})) {
				if (textOf(meeting.recording_id) === id) return listingOf(api, meeting);
				if (++searched === MAX_SEARCHED)
					throw invalid(
						'NOT_AMONG_LATEST',
						`The call ${preview(id)} is not among Fathom's latest ${MAX_SEARCHED}. Use Get Many with its date. The number in a call's link is not its ID.`,
					);
			}
			throw noSuchCall('Fathom', id);
		},
	},
	webhook: {
		readCall,
		signatures: STANDARD_WEBHOOKS,
		eventOf: () => EVENT,
		finishedEvents: [EVENT],
	},
};
