import { hash } from 'node:crypto';
import { Failure, toFailure } from '../../Failure';
import { dig, objectsOf, preview, textOf, type JsonObject } from '../../values';
import type { Api, Query } from '../fetching/Api';
import type { Reply } from '../fetching/ApiAccess';
import { listCallsByHost } from '../fetching/listCallsByHost';
import {
	NO_PERMISSION,
	NOT_FOUND,
	noSuchCall,
	ignoreFailureCodes,
	REFUSED,
} from '../fetching/refusals';
import { HOUR, iso, MINUTE, toEpochMs } from '../fetching/times';
import { meetingPeople, type VendorAttendee } from '../meetingPeople';
import type { FetchedCall, ListedCall, Period, Vendor } from '../Vendor';

const NAME = 'Microsoft Teams';
const NO_NAMES = 'SPEAKER_NAMES_OFF';
/** A meeting can be held this far from its time in the calendar. */
const DRIFT_MS = 12 * HOUR;
/** Graph gives `onlineMeeting` only if `isOnlineMeeting` is selected too. */
const EVENT_FIELDS =
	'subject,sensitivity,start,isOnlineMeeting,onlineMeeting,onlineMeetingProvider,isOrganizer,organizer,attendees';
/**
 * Graph's own IDs are too long for a Task and come in several forms, so our ID names the organiser
 * and the time at which to look for the transcript.
 */
const OWN_ID = /^([\da-f-]{36})_(\d{13})_[\da-f]{8}$/;
const RESOURCE = /onlineMeetings\('([^']+)'\)\/transcripts\('([^']+)'\)$/;

const segment = (value: unknown): string => encodeURIComponent(textOf(value));
const isApp = (api: Api): boolean => api.connection.signIn.as === 'app';
const userPath = (api: Api, id: unknown): string => (isApp(api) ? `/users/${segment(id)}` : '/me');

const isPrivate = ({ sensitivity }: JsonObject): boolean =>
	['private', 'confidential'].includes(textOf(sensitivity));

function paged(api: Api, path: string, query?: Query): AsyncIterable<JsonObject> {
	return api.pages(async (link) => {
		const page = await (link ? api.get(link) : api.get(path, query));
		return { items: dig(page, 'value'), next: dig(page, '@odata.nextLink') };
	});
}

async function eventsOf(api: Api, user: string, { from, to }: Period): Promise<JsonObject[]> {
	const query = {
		startDateTime: iso(from - DRIFT_MS),
		endDateTime: iso(to + DRIFT_MS),
		$select: EVENT_FIELDS,
		$top: 200,
	};
	return await Array.fromAsync(paged(api, `${user}/calendarView`, query));
}

/**
 * All occurrences of a series share one online meeting, so the event or attendance report that is
 * nearest in time is chosen.
 */
function nearest(
	all: JsonObject[],
	time: number,
	timeOf: (each: JsonObject) => number,
): JsonObject | undefined {
	const distance = (each: JsonObject): number => Math.abs(timeOf(each) - time);
	return all
		.filter((each) => distance(each) < DRIFT_MS)
		.sort((one, other) => distance(one) - distance(other))[0];
}

/** Graph gives the attendance report only to the organiser, and only with a further permission. */
async function reportOf(api: Api, meeting: string, time: number): Promise<JsonObject | undefined> {
	const reports = await Array.fromAsync(paged(api, `${meeting}/attendanceReports`));
	const report = nearest(
		reports,
		time,
		({ meetingStartDateTime: start, meetingEndDateTime: end }) =>
			Math.min(Math.max(time, toEpochMs(start)), toEpochMs(end)),
	);
	return (
		report && {
			...report,
			records: await Array.fromAsync(
				paged(api, `${meeting}/attendanceReports/${segment(report.id)}/attendanceRecords`),
			),
		}
	);
}

async function contentOf(api: Api, path: string): Promise<unknown> {
	const named = await api
		.get(`${path}/content`, {}, { Accept: 'text/vtt' })
		.catch(ignoreFailureCodes(NO_NAMES));
	if (named !== undefined) return named;
	api.warn(
		"Teams gives no speakers' names, so nothing tells the customer's words from yours. Turn on speaker attribution in the Teams admin center.",
	);
	return await api.get(
		`${path}/content`,
		{},
		{ Accept: 'application/vnd.microsoft.graph.transcript+text' },
	);
}

function peopleOf(
	me: unknown,
	meeting: unknown,
	event: unknown,
	report: unknown,
): ReturnType<typeof meetingPeople> {
	const organizer = dig(meeting, 'participants', 'organizer');
	const invited = objectsOf([dig(event, 'organizer'), ...objectsOf(dig(event, 'attendees'))])
		.filter(({ type, status }) => type !== 'resource' && dig(status, 'response') !== 'declined')
		.map(({ emailAddress }): VendorAttendee => ({
			name: dig(emailAddress, 'name'),
			email: dig(emailAddress, 'address'),
		}));
	const joined = objectsOf(dig(report, 'records')).map(({ emailAddress, identity }) => ({
		name: dig(identity, 'displayName'),
		email: emailAddress,
	}));
	const listed = objectsOf(dig(meeting, 'participants', 'attendees')).map(({ upn }) => ({
		email: upn,
	}));
	// The user who signed in counts as our host, even in a meeting that the customer organised.
	const host = me
		? { name: dig(me, 'displayName'), email: dig(me, 'mail') ?? dig(me, 'userPrincipalName') }
		: (invited[0] ?? { email: dig(organizer, 'upn') });
	return meetingPeople(host, [...(event ? invited : listed), ...joined]);
}

async function fetchTranscript(
	api: Api,
	id: string,
	transcript: unknown,
): Promise<FetchedCall | undefined> {
	const user = userPath(api, dig(transcript, 'meetingOrganizer', 'user', 'id'));
	const path = `${user}/onlineMeetings/${segment(dig(transcript, 'meetingId'))}`;
	const content = await contentOf(
		api,
		`${path}/transcripts/${segment(dig(transcript, 'id'))}`,
	).catch(ignoreFailureCodes(NOT_FOUND));
	if (!content) return undefined;
	const created = toEpochMs(dig(transcript, 'createdDateTime'));
	const meeting = await api.get(path);
	const events = await eventsOf(api, user, { from: created, to: created });
	const own = events.filter(
		(each) => dig(each, 'onlineMeeting', 'joinUrl') === dig(meeting, 'joinWebUrl'),
	);
	const event = nearest(own, created, ({ start }) =>
		toEpochMs(`${textOf(dig(start, 'dateTime'))}Z`),
	);
	// Should Graph leave out an event's link, a private event with the meeting's subject still
	// counts.
	const unlinked = events.filter(
		({ onlineMeeting, subject }) => !onlineMeeting && subject === dig(meeting, 'subject'),
	);
	const report = await reportOf(api, path, created).catch(
		ignoreFailureCodes(NO_PERMISSION, NOT_FOUND),
	);
	const me = isApp(api) ? undefined : await api.once('me', async () => await api.get('/me'));
	const chat = dig(meeting, 'chatInfo', 'threadId');
	return {
		id,
		start: report?.meetingStartDateTime ?? created,
		end: report?.meetingEndDateTime ?? dig(transcript, 'endDateTime'),
		...peopleOf(me, meeting, event, report),
		speech: { transcript: content },
		// The link goes to the meeting's chat, which holds the recording and the transcript. The join
		// link is not used, because it can hold a passcode.
		recordingUrl: chat && `https://teams.microsoft.com/l/chat/${segment(chat)}/conversations`,
		metadata: { title: event?.subject ?? dig(meeting, 'subject') },
		isPrivate: (event ? [event] : own.length > 0 ? own : unlinked).some(isPrivate),
	};
}

function listingOf(api: Api, transcript: unknown): ListedCall {
	const start = toEpochMs(dig(transcript, 'createdDateTime'));
	const organizer = textOf(dig(transcript, 'meetingOrganizer', 'user', 'id'));
	const id = [
		organizer,
		start,
		hash('sha256', textOf(dig(transcript, 'meetingId'))).slice(0, 8),
	].join('_');
	return { id, start, fetch: async () => await fetchTranscript(api, id, transcript) };
}

async function* organizedBy(
	api: Api,
	user: string,
	{ from, to }: Period,
): AsyncGenerator<ListedCall> {
	const given = `meetingOrganizerUserId='${segment(user)}',startDateTime=${iso(from)},endDateTime=${iso(to)}`;
	for await (const transcript of paged(
		api,
		`/users/${segment(user)}/onlineMeetings/getAllTranscripts(${given})`,
	))
		yield listingOf(api, transcript);
}

/** A person's own token cannot list transcripts, so they are found through the calendar. */
async function* inCalendar(api: Api, period: Period): AsyncGenerator<ListedCall> {
	const byLink = Map.groupBy(await eventsOf(api, '/me', period), (event) =>
		textOf(dig(event, 'onlineMeeting', 'joinUrl')),
	);
	const own = new Map<string, JsonObject[] | Failure>();
	for (const [link, [{ isOrganizer, onlineMeetingProvider, subject }]] of byLink) {
		if (!link || onlineMeetingProvider !== 'teamsForBusiness') continue;
		const transcripts = await transcriptsAt(api, link).catch(toFailure);
		// Graph refuses another company's meeting, and one that it serves no transcript for.
		if (
			transcripts instanceof Failure &&
			![NOT_FOUND, NO_PERMISSION, REFUSED].includes(transcripts.code)
		)
			throw transcripts;
		if (isOrganizer) own.set(link, transcripts);
		if (transcripts instanceof Failure) {
			if (isOrganizer && transcripts.code !== NOT_FOUND)
				api.warn(`The meeting ${preview(subject)} is left out. ${transcripts.message}`);
			continue;
		}
		const listings = transcripts.map((transcript) => listingOf(api, transcript));
		yield* listings.filter(({ start }) => start >= period.from && start <= period.to);
	}
	// If all of the user's own meetings are forbidden, a permission is missing.
	const forbidden = [...own.values()].filter(
		(each) => each instanceof Failure && each.code === NO_PERMISSION,
	);
	if (forbidden.length > 0 && forbidden.length === own.size) throw forbidden[0];
}

/** Graph has no transcripts for a live event. */
async function transcriptsAt(api: Api, link: string): Promise<JsonObject[]> {
	const $filter = `JoinWebUrl eq '${link.replaceAll("'", "''")}'`;
	const meeting = dig(await api.get('/me/onlineMeetings', { $filter }), 'value', 0);
	const id = dig(meeting, 'isBroadcast') === true ? undefined : dig(meeting, 'id');
	return id
		? await Array.fromAsync(paged(api, `/me/onlineMeetings/${segment(id)}/transcripts`))
		: [];
}

async function organizersOf(api: Api): Promise<string[]> {
	const users: unknown[] = [];
	for (const address of api.connection.hosts)
		users.push(await api.get(`/users/${segment(address)}`, { $select: 'id' }));
	const query = {
		$select: 'id',
		$filter: "accountEnabled eq true and userType eq 'Member'",
		$top: 999,
	};
	return (users.length > 0 ? users : await Array.fromAsync(paged(api, '/users', query))).map(
		(user) => textOf(dig(user, 'id')),
	);
}

async function get(api: Api, id: string): Promise<ListedCall> {
	const [, meeting, transcript] = RESOURCE.exec(id) ?? [];
	if (meeting) {
		// A notice names no organiser, but a meeting's ID does.
		const organizer = Buffer.from(meeting, 'base64').toString().split('*')[1];
		const path = `${userPath(api, organizer)}/onlineMeetings/${segment(meeting)}/transcripts/${segment(transcript)}`;
		const found = await api.get(path).catch(ignoreFailureCodes(NOT_FOUND));
		// A notice can come before Graph serves the transcript.
		return found ? listingOf(api, found) : { id, start: NaN, fetch: async () => undefined };
	}
	const [, organizer, time] = OWN_ID.exec(id) ?? [];
	if (!organizer) throw noSuchCall(NAME, id);
	const period = { from: Number(time) - MINUTE, to: Number(time) + MINUTE };
	for await (const listing of isApp(api)
		? organizedBy(api, organizer, period)
		: inCalendar(api, period))
		if (listing.id === id) return listing;
	throw noSuchCall(NAME, id);
}

function failureOf({ body }: Reply): Failure | undefined {
	const code = dig(body, 'error', 'innerError', 'code');
	if (code === 'SpeakerAttributionNotAllowed')
		return new Failure('auth', NO_NAMES, "Teams gives no speakers' names.");
	return code === 'GraphAccessToTranscriptsDisabled'
		? new Failure(
				'auth',
				'TRANSCRIPT_ACCESS_OFF',
				'Teams lets no app read transcripts. Turn on transcript API access in the Teams admin center, under Meeting settings.',
			)
		: undefined;
}

export const teams: Vendor = {
	name: 'teams',
	displayName: NAME,
	description: 'Meetings with a transcript',
	api: {
		signIns: [
			{
				credential: 'microsoftEntraServicePrincipalApi',
				as: 'app',
				needs:
					'The app needs the application permissions OnlineMeetingTranscript.Read.All, OnlineMeetings.Read.All, OnlineMeetingArtifact.Read.All, Calendars.Read and User.Read.All, and an application access policy for the hosts.',
			},
			{
				credential: 'microsoftOAuth2Api',
				as: 'user',
				needs:
					"Set the credential's Scope to: offline_access User.Read Calendars.Read OnlineMeetings.Read OnlineMeetingTranscript.Read.All OnlineMeetingArtifact.Read.All",
			},
		],
		baseUrl: ({ graphApiBaseUrl }) =>
			`${textOf(graphApiBaseUrl) || 'https://graph.microsoft.com'}/v1.0`,
		rate: { limit: 10, ms: 1000 },
		pollMinutes: 15,
		lateHours: 24,
		listsByHost: true,
		failureOf,
		async *list(api, period) {
			if (!isApp(api)) return yield* inCalendar(api, period);
			const organizers = await api.once('organizers', async () => await organizersOf(api));
			yield* listCallsByHost(api, organizers, (user) => organizedBy(api, user, period));
		},
		get,
		idsIn: (body) => objectsOf(dig(body, 'value')).map(({ resource }) => resource),
	},
};
