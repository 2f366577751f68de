import { dig, objectsOf, parseJson, textOf, type JsonObject } from '../../values';
import type { Api, Query } from '../fetching/Api';
import { NOT_FOUND, throttled, ignoreFailureCodes } from '../fetching/refusals';
import { DAY, HOUR, iso, toEpochMs } from '../fetching/times';
import { meetingPeople, type VendorAttendee } from '../meetingPeople';
import type { FetchedCall, ListedCall, Vendor } from '../Vendor';

const NAME = 'Google Meet';
const CALENDAR = 'https://www.googleapis.com/calendar/v3/calendars/primary/events';
const RECORD = /conferenceRecords\/([\w-]+)/;
const KEPT_DAYS = 30;

function paged(
	api: Api,
	path: string,
	list: string,
	query: Query = { pageSize: 100 },
): AsyncIterable<JsonObject> {
	return api.pages(async (pageToken) => {
		const page = await api.get(path, { ...query, pageToken });
		return { items: dig(page, list), next: dig(page, 'nextPageToken') };
	});
}

/**
 * The calendar event is looked up because Meet gives no title, no email addresses and no privacy
 * setting.
 */
async function eventOf(api: Api, record: unknown): Promise<JsonObject | undefined> {
	const start = toEpochMs(dig(record, 'startTime'));
	const space = await api
		.get(`/${textOf(dig(record, 'space'))}`)
		.catch(ignoreFailureCodes(NOT_FOUND));
	const code = dig(space, 'meetingCode');
	if (!code) return undefined;
	const query = {
		timeMin: iso(start - 12 * HOUR),
		timeMax: iso(start + 12 * HOUR),
		singleEvents: true,
	};
	const distance = (event: JsonObject): number =>
		Math.abs(toEpochMs(dig(event, 'start', 'dateTime')) - start);
	return (await Array.fromAsync(paged(api, CALENDAR, 'items', query)))
		.filter((event) => dig(event, 'conferenceData', 'conferenceId') === code)
		.sort((one, other) => distance(one) - distance(other))[0];
}

function peopleOf(
	event: JsonObject | undefined,
	names: Iterable<string>,
): ReturnType<typeof meetingPeople> {
	const attendeeOf = ({ displayName, email, self }: JsonObject): VendorAttendee => ({
		name: displayName,
		email,
		isOutside: self ? false : undefined,
	});
	const invited = objectsOf([event?.organizer, ...objectsOf(event?.attendees)]).filter(
		({ resource, responseStatus }) => !resource && responseStatus !== 'declined',
	);
	const host = invited.find(({ self }) => self);
	const hasGuests = invited.some(({ self }) => !self);
	// Meet gives only the names of those who joined. They are added only if no guest was invited and
	// the host's name is known, since a name could otherwise be a guest or the host listed twice.
	const joined = !hasGuests && host?.displayName ? [...names].map((name) => ({ name })) : [];
	return meetingPeople(host && attendeeOf(host), [...invited.map(attendeeOf), ...joined]);
}

async function fetchRecord(api: Api, record: unknown): Promise<FetchedCall | undefined> {
	const name = textOf(dig(record, 'name'));
	if (!dig(record, 'endTime')) return undefined;
	const transcripts = await Array.fromAsync(paged(api, `/${name}/transcripts`, 'transcripts'));
	if (transcripts.length === 0 || transcripts.some(({ state }) => state !== 'FILE_GENERATED'))
		return undefined;
	const names = new Map<unknown, string>();
	for await (const person of paged(api, `/${name}/participants`, 'participants')) {
		const user = person.signedinUser ?? person.anonymousUser ?? person.phoneUser;
		names.set(person.name, textOf(dig(user, 'displayName')));
	}
	const start = toEpochMs(dig(record, 'startTime'));
	const utterances: JsonObject[] = [];
	for (const transcript of transcripts) {
		for await (const { participant, text = '', startTime } of paged(
			api,
			`/${textOf(transcript.name)}/entries`,
			'transcriptEntries',
		))
			utterances.push({
				speaker: names.get(participant),
				text,
				start_ms: Math.max(0, toEpochMs(startTime) - start),
			});
	}
	const event = await eventOf(api, record);
	return {
		id: RECORD.exec(name)?.[1],
		start,
		end: dig(record, 'endTime'),
		...peopleOf(event, names.values()),
		speech: {
			utterances: utterances.sort((one, other) => Number(one.start_ms) - Number(other.start_ms)),
		},
		recordingUrl: dig(transcripts, 0, 'docsDestination', 'exportUri'),
		metadata: { title: event?.summary },
		isPrivate: ['private', 'confidential'].includes(textOf(event?.visibility)),
	};
}

function listingOf(api: Api, record: unknown): ListedCall {
	return {
		id: RECORD.exec(textOf(dig(record, 'name')))?.[1] ?? '',
		start: toEpochMs(dig(record, 'startTime')),
		fetch: async () => await fetchRecord(api, record),
	};
}

export const meet: Vendor = {
	name: 'meet',
	displayName: NAME,
	description: 'Meetings with a transcript',
	api: {
		signIns: [
			{
				credential: 'googleOAuth2Api',
				needs:
					"Turn on the Meet and Calendar APIs in Google Cloud, and set the credential's Scope to: https://www.googleapis.com/auth/meetings.space.readonly https://www.googleapis.com/auth/calendar.events.readonly",
			},
		],
		baseUrl: () => 'https://meet.googleapis.com/v2',
		otherHosts: /^www\.googleapis\.com$/,
		rate: { limit: 500, ms: 60_000 },
		pollMinutes: 10,
		lateHours: 24,
		failureOf: (reply) =>
			reply.status === 403 &&
			/ratelimit/i.test(textOf(dig(reply.body, 'error', 'errors', 0, 'reason')))
				? throttled(NAME, reply)
				: undefined,
		async *list(api, { from, to }) {
			if (from < Date.now() - (KEPT_DAYS + 1) * DAY)
				api.warn(`${NAME} keeps transcripts for ${KEPT_DAYS} days, so older calls are left out.`);
			const filter = `start_time>="${iso(from)}" AND start_time<="${iso(to)}"`;
			for await (const record of paged(api, '/conferenceRecords', 'conferenceRecords', {
				filter,
				pageSize: 100,
			}))
				yield listingOf(api, record);
		},
		get: async (api, id) =>
			listingOf(
				api,
				await api.get(`/conferenceRecords/${encodeURIComponent(RECORD.exec(id)?.[1] ?? id)}`),
			),
		idsIn(body) {
			const event =
				parseJson(Buffer.from(textOf(dig(body, 'message', 'data')), 'base64').toString()) ?? body;
			return [dig(event, 'transcript', 'name') ?? dig(event, 'conferenceRecord', 'name')];
		},
	},
};
