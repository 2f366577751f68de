import type { Account } from './Account';
import { between, type Call, DAY, guid, iso, isSame, peopleOf } from './calls';
import { refuse, Reply } from './http';
import { collection, filterOf, graphError, listing, SELECT, selected } from './odata';
import { type Asked, get } from './routes';
import { instant, isInstant, oneOf, string } from './shape';
import type { Vendor } from './standIn';
import {
	attendanceOf,
	contentOf,
	eventOf,
	joinUrl,
	meetingId,
	meetingOf,
	otherEvent,
	reportId,
	reportOf,
	TENANT_ID,
	transcriptId,
	transcriptOf,
	userId,
	userOf,
} from './teamsResources';
import { secrets, signIn } from './teamsSignIn';
import type { Person } from './types';

// From Microsoft Graph's v1.0 reference.

const USER = '/v1.0/(?:me|users/:user)';
const MEETING = `${USER}/onlineMeetings/:meeting`;
/** The `resource` of a change notification, which Graph's guide says can be requested as it is. */
const NOTICED = String.raw`/v1.0/communications/onlineMeetings\('(?<meeting>[^']+)'\)/transcripts\('(?<transcript>[^']+)'\)`;
const UNATTRIBUTED = 'application/vnd.microsoft.graph.transcript+text';
const ONLY_WHEN_SELECTED = ['accountEnabled', 'userType'];

const badRequest = (message: string) => graphError(400, 'BadRequest', message);
const notFound = (what: string) => graphError(404, 'NotFound', `The ${what} was not found.`);
const forbidden = (message: string, innerCode?: string) =>
	graphError(403, 'Forbidden', message, innerCode);
const unprivileged = () =>
	graphError(
		403,
		'Authorization_RequestDenied',
		'Insufficient privileges to complete the operation.',
	);

const attends = (call: Call, user: Person) => peopleOf(call).some((person) => isSame(person, user));
const newestFirst = (one: Call, other: Call) => other.created - one.created;

/** As in `(meetingOrganizerUserId='…',startDateTime=…)`, where a time has no quotes. */
function readArguments(text: string): Record<string, string> {
	const pairs = (/^\((.+)\)$/.exec(text)?.[1].split(/, ?/) ?? []).map((pair) => {
		const [, name, value] = /^(\w+)=(.*)$/.exec(pair) ?? [];
		if (name === 'meetingOrganizerUserId' && /^'.+'$/.test(value))
			return [name, value.slice(1, -1)];
		if (['startDateTime', 'endDateTime'].includes(name) && isInstant(value)) return [name, value];
		return refuse(badRequest(`The function parameter is not valid: ${pair}`));
	});
	return Object.fromEntries(pairs);
}

export function teams(account: Account): Vendor {
	const isApp = (asked: Asked) => account.holderOf(asked) === 'app';

	function userAt(asked: Asked): Person {
		const name = asked.params.user?.toLowerCase();
		if (!name) {
			return isApp(asked)
				? refuse(badRequest('/me request is only valid with delegated authentication flow.'))
				: account.owner;
		}
		const user = account.staff.find(
			(one) => one.email.toLowerCase() === name || userId(one) === name,
		);
		if (!isApp(asked) && !(user && isSame(user, account.owner))) refuse(unprivileged());
		return (
			user ??
			refuse(graphError(404, 'Request_ResourceNotFound', `Resource '${name}' does not exist.`))
		);
	}

	/** Unlike the rest of Graph, online meetings take no principal name. */
	function meetingUserAt(asked: Asked): Person {
		if (asked.params.user && !/^[\da-f-]{36}$/i.test(asked.params.user)) {
			refuse(graphError(400, 'InvalidArgument', 'The userId in request URL is not a valid GUID.'));
		}
		return userAt(asked);
	}

	function occurrencesAt(asked: Asked): Call[] {
		const user = meetingUserAt(asked);
		const calls = account.findAll(`meeting ${asked.params.meeting}`);
		if (!calls.length) refuse(notFound('meeting'));
		if (!attends(calls[0], user)) refuse(forbidden('The user has no access to this meeting.'));
		return calls;
	}

	function needTranscriptAccess(): void {
		if (account.settings.transcriptAccess) return;
		refuse(
			forbidden(
				'Graph API access to transcripts is disabled for this tenant.',
				'GraphAccessToTranscriptsDisabled',
			),
		);
	}

	function transcriptAt(asked: Asked): Call {
		const isFromNotice = asked.url.pathname.startsWith('/v1.0/communications/');
		if (isFromNotice && !isApp(asked)) refuse(unprivileged());
		const calls = isFromNotice
			? account.findAll(`meeting ${asked.params.meeting}`)
			: occurrencesAt(asked);
		needTranscriptAccess();
		const call = calls.find(({ id, isReady }) => isReady && id === asked.params.transcript);
		return call ?? refuse(notFound('transcript'));
	}

	function transcripts(asked: Asked, calls: Call[]) {
		needTranscriptAccess();
		const ready = calls.filter((call) => call.isReady).sort(newestFirst);
		return collection(account, asked, ready, 10, (call) =>
			selected(asked, transcriptOf(call, asked.url.origin)),
		);
	}

	function allTranscripts(asked: Asked) {
		if (!isApp(asked)) {
			return graphError(
				412,
				'PreconditionFailed',
				'Requested API is not supported in delegated context',
			);
		}
		const user = meetingUserAt(asked);
		const { meetingOrganizerUserId, startDateTime, endDateTime } = readArguments(
			asked.params.given,
		);
		if (meetingOrganizerUserId !== userId(user)) {
			return badRequest('meetingOrganizerUserId must be the id of the user in the path.');
		}
		const isInRange = between(startDateTime, endDateTime);
		return transcripts(
			asked,
			account.calls.filter((call) => isInRange(call.created) && isSame(call.host, user)),
		);
	}

	function content(asked: Asked) {
		const call = transcriptAt(asked);
		// The form without names can be asked for only by the header, and `$format` overrides that.
		const type = asked.query.$format ?? asked.headers.accept ?? '*/*';
		if (type === UNATTRIBUTED)
			return new Reply(200, contentOf(call, false), { 'content-type': type });
		if (!/text\/vtt|\*\/\*/.test(type)) return badRequest(`Invalid format '${type}' specified.`);
		return account.settings.speakerNames
			? new Reply(200, contentOf(call, true), { 'content-type': 'text/vtt' })
			: forbidden(
					'Speaker-attributed transcript content is disabled for this tenant.',
					'SpeakerAttributionNotAllowed',
				);
	}

	function findMeeting(asked: Asked) {
		const user = meetingUserAt(asked);
		const url = /^joinWebUrl eq '(.+)'$/i.exec(asked.query.$filter ?? '')?.[1];
		if (!url) return graphError(400, 'InvalidArgument', 'A filter on JoinWebUrl is required.');
		const call = account.find(url) ?? refuse(notFound('meeting'));
		if (!attends(call, user)) return forbidden('The user has no access to this meeting.');
		return { value: [selected(asked, meetingOf(call))] };
	}

	function heldAt(asked: Asked): Call[] {
		const calls = occurrencesAt(asked);
		if (!isSame(calls[0].host, userAt(asked)))
			refuse(forbidden('Only the organizer has the reports.'));
		return calls;
	}

	const reportAt = (asked: Asked) =>
		heldAt(asked).find((call) => reportId(call) === asked.params.report) ??
		refuse(notFound('report'));

	function calendarView(asked: Asked) {
		const user = userAt(asked);
		const [from, to] = [asked.query.startDateTime, asked.query.endDateTime].map(Date.parse);
		if (!(from <= to)) {
			return graphError(400, 'ErrorInvalidParameter', 'This request requires a time window.');
		}
		const isWanted = filterOf(asked, ['isCancelled', 'isOrganizer', 'isAllDay', 'sensitivity']);
		const calls = account.calls
			.filter((call) => call.end > from && call.start < to && attends(call, user))
			.sort((one, other) => one.start - other.start);
		const eventFor = (call?: Call) => (call ? eventOf(call, user) : otherEvent(from, user));
		const entries = [undefined, ...calls].filter(
			(call) => !asked.query.$filter || isWanted(eventFor(call)),
		);
		if (asked.query.$orderby?.endsWith('desc')) entries.reverse();
		return collection(account, asked, entries, 10, (call) => {
			const event = selected(asked, eventFor(call));
			// Second-hand: Graph fills `onlineMeeting` only if `isOnlineMeeting` is selected too.
			return 'onlineMeeting' in event && !('isOnlineMeeting' in event)
				? { ...event, onlineMeeting: null }
				: event;
		});
	}

	const window = {
		startDateTime: instant,
		endDateTime: instant,
		$filter: string,
		$orderby: oneOf('start/dateTime', 'start/dateTime asc', 'start/dateTime desc'),
	};
	const routes = [
		// n8n's service principal credential tests itself against the service root.
		get('/v1.0/?', {}, () => ({ value: [{ name: 'users', kind: 'EntitySet', url: 'users' }] })),
		get('/v1.0/users', { ...listing(999), $filter: string }, (asked) => {
			if (!isApp(asked)) return unprivileged();
			const isWanted = filterOf(asked, [
				'id',
				'mail',
				'userPrincipalName',
				'displayName',
				...ONLY_WHEN_SELECTED,
			]);
			const users = account.staff.map(userOf).filter(isWanted);
			return collection(account, asked, users, 100, (user) =>
				selected(asked, user, ONLY_WHEN_SELECTED),
			);
		}),
		get(USER, SELECT, (asked) => selected(asked, userOf(userAt(asked)), ONLY_WHEN_SELECTED)),
		get(`${USER}(?:/calendar)?/calendarView`, { ...listing(1000), ...window }, calendarView),
		get(`${USER}/onlineMeetings`, { ...SELECT, $filter: string }, findMeeting),
		get(`${USER}/onlineMeetings/getAllTranscripts(?<given>[^/]*)`, listing(100), allTranscripts),
		get(MEETING, SELECT, (asked) => selected(asked, meetingOf(occurrencesAt(asked)[0]))),
		get(`${MEETING}/transcripts`, listing(100), (asked) =>
			occurrencesAt(asked)[0].isLiveEvent
				? badRequest('Live events are not supported.')
				: transcripts(asked, occurrencesAt(asked)),
		),
		...[`${MEETING}/transcripts/:transcript`, NOTICED].flatMap((path) => [
			get(path, SELECT, (asked) =>
				selected(asked, transcriptOf(transcriptAt(asked), asked.url.origin)),
			),
			get(`${path}/content`, { $format: oneOf('text/vtt') }, content),
		]),
		get(`${MEETING}/attendanceReports`, listing(100), (asked) => {
			const latest = heldAt(asked)
				.toSorted((one, other) => other.start - one.start)
				.slice(0, 50);
			return collection(account, asked, latest, 50, (call) => selected(asked, reportOf(call)));
		}),
		get(
			`${MEETING}/attendanceReports/:report`,
			{ $expand: oneOf('attendanceRecords') },
			(asked) => {
				const call = reportAt(asked);
				return { ...reportOf(call), attendanceRecords: asked.query.$expand && attendanceOf(call) };
			},
		),
		get(`${MEETING}/attendanceReports/:report/attendanceRecords`, listing(999), (asked) =>
			collection(account, asked, attendanceOf(reportAt(asked)), 100, (record) =>
				selected(asked, record),
			),
		),
	];

	return {
		secrets,
		api: { 'graph.microsoft.com': routes },
		open: { 'login.microsoftonline.com': [signIn(account)] },
		idOf: transcriptId,
		keysOf: (call) => [`meeting ${meetingId(call)}`, joinUrl(call)],
		admit: (request) =>
			account.holderOf(request)
				? undefined
				: graphError(
						401,
						'InvalidAuthenticationToken',
						'The access token is empty, invalid or expired.',
					),
		throttled: (seconds) =>
			new Reply(429, graphError(429, 'TooManyRequests', 'Too many requests.').body, {
				'retry-after': seconds,
			}),
		// Graph answers a segment that it does not know with 400.
		error: (status, message) => graphError(status === 404 ? 400 : status, 'BadRequest', message),
		notice: (call) => {
			const resource = `communications/onlineMeetings('${meetingId(call)}')/transcripts('${call.id}')`;
			const change = {
				subscriptionId: guid('subscription'),
				changeType: 'created',
				tenantId: TENANT_ID,
				clientState: 'teams-client-state',
				subscriptionExpirationDateTime: iso(Date.now() + DAY),
				resource,
				resourceData: {
					id: call.id,
					'@odata.type': '#Microsoft.Graph.callTranscript',
					'@odata.id': resource,
				},
			};
			return { value: [change] };
		},
	};
}
