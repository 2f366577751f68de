import { DateTime } from 'luxon';
import type { Account } from './Account';
import { type Call, DAY, iso, isColleague, isoSeconds, isSame, namesOf, peopleOf } from './calls';
import { basicOf, bearerOf, originOf, redirect, refuse, Reply } from './http';
import { type Asked, decode, get, postForm } from './routes';
import { boolean, day, integer, oneOf, string } from './shape';
import type { Vendor } from './standIn';
import type { Strangers } from './strangers';
import type { Person } from './types';
import {
	ACCOUNT_ID,
	downloadToken,
	fileKey,
	FILES,
	meetingId,
	PASSCODE,
	recordingOf,
	userId,
	uuidOf,
} from './zoomRecording';

// From the types of @zoom/rivet and Zoom's REST and OAuth guides.

const DOWNLOAD_HOST = 'us02web.zoom.us';
const PAGING = { page_size: integer(1, 300), next_page_token: string };
const LIST_USERS = 'user:read:list_users';
const LIST_RECORDINGS = 'cloud_recording:read:list_user_recordings';
const LIST_FILES = 'cloud_recording:read:list_recording_files';
const LIST_PEOPLE = 'meeting:read:list_past_participants';

const secrets = {
	accountId: ACCOUNT_ID,
	clientId: 'zoom-client-id',
	clientSecret: 'zoom-client-secret',
	accessToken: 'zoom-access-token',
	refreshToken: 'zoom-refresh-token',
};

const error = (status: number, code: number, message: string, headers = {}) =>
	new Reply(status, { code, message }, headers);
const denied = (code: string, reason: string) => new Reply(400, { reason, error: code });

const userOf = (person: Person) => ({
	id: userId(person),
	first_name: namesOf(person)[0],
	last_name: namesOf(person)[1],
	display_name: person.name,
	email: person.email,
	type: 2,
	pmi: 5550100000,
	timezone: 'America/Los_Angeles',
	verified: 1,
	status: 'active',
});

const participantsOf = (call: Call) =>
	peopleOf(call).map((person, place) => {
		const isInternal = isColleague(call, person);
		return {
			id: isInternal ? userId(person) : '',
			user_id: String(16778240 + place * 1024),
			name: person.name,
			user_email: isInternal ? person.email : '',
			join_time: isoSeconds(call.start),
			leave_time: isoSeconds(call.end),
			duration: Math.round(call.seconds),
			failover: false,
			status: 'in_meeting',
			internal_user: isInternal,
		};
	});

export function zoom(account: Account, strangers: Strangers): Vendor {
	function signIn(asked: Asked) {
		const form = { ...asked.query, ...asked.body };
		if (basicOf(asked) !== `${secrets.clientId}:${secrets.clientSecret}`) {
			return denied('invalid_client', 'Invalid client_id or client_secret');
		}
		const suffix = account.settings.isAccountWide ? ':admin' : '';
		const token = (holder: 'app' | 'user') => ({
			access_token: account.newAccessToken(holder),
			token_type: 'bearer',
			expires_in: 3599,
			scope: [LIST_RECORDINGS, LIST_FILES, LIST_PEOPLE].map((scope) => scope + suffix).join(' '),
			api_url: 'https://api.zoom.us',
		});
		if (form.grant_type === 'account_credentials') {
			return form.account_id === ACCOUNT_ID
				? token('app')
				: denied('invalid_request', 'Bad Request');
		}
		if (form.grant_type !== 'refresh_token') {
			return denied('unsupported_grant_type', 'unsupported grant type');
		}
		// A refresh token works once.
		return account.refreshTokens.delete(form.refresh_token)
			? { ...token('user'), refresh_token: account.newRefreshToken() }
			: denied('invalid_grant', 'Invalid Token!');
	}

	const maySee = (person?: Person) =>
		account.settings.isAccountWide || (person !== undefined && isSame(person, account.owner));

	function need(scope: string, person?: Person): void {
		if (maySee(person)) return;
		refuse(error(400, 4711, `Invalid access token, does not contain scopes:[${scope}:admin].`));
	}

	function userAt(asked: Asked, scope: string): Person {
		const { user } = asked.params;
		if (user === 'me' && account.holderOf(asked) === 'app')
			refuse(error(400, 300, 'A Server-to-Server app must name the user.'));
		const named = (one: Person) =>
			one.email.toLowerCase() === user.toLowerCase() || userId(one) === user;
		const person = user === 'me' ? account.owner : account.staff.find(named);
		need(scope, person);
		return person ?? refuse(error(404, 1001, `User does not exist: ${user}.`));
	}

	/** A meeting's number stands for its latest occurrence. */
	function callAt({ params: { meeting } }: Asked, scope: string, missing: Reply): Call {
		const neededTwice = meeting.startsWith('/') || meeting.includes('//');
		const calls = neededTwice ? [] : account.findAll(decode(meeting));
		const call = calls.toSorted((one, other) => other.start - one.start)[0] ?? refuse(missing);
		need(scope, call.host);
		return call;
	}

	function paged<T>(asked: Asked, name: string, all: T[], show: (item: T) => object) {
		const size = asked.query.page_size ?? 30;
		const { items, next, total, limit } = account.page(
			asked,
			all,
			size,
			'next_page_token',
			900_000,
		);
		return {
			page_count: Math.ceil(total / limit),
			page_size: limit,
			total_records: total,
			next_page_token: next ?? '',
			[name]: items.map(show),
		};
	}

	function listRecordings(asked: Asked) {
		const host = userAt(asked, LIST_RECORDINGS);
		const today = iso(Date.now()).slice(0, 10);
		const { from: asFrom = today, to = today, trash, meeting_id: number } = asked.query;
		// A wider range loses its start, and only the reply's `from` tells.
		const earliest = DateTime.fromISO(to, { zone: 'utc' }).minus({ months: 1 }).toISODate()!;
		const from = asFrom < earliest ? earliest : asFrom;
		const [start, end] = [Date.parse(from), Date.parse(to) + DAY];
		const calls = (number ? account.findAll(String(number)) : account.calls)
			.filter(
				(call) => !trash && call.start >= start && call.start < end && isSame(call.host, host),
			)
			.sort((one, other) => other.start - one.start);
		const origin = originOf(asked, DOWNLOAD_HOST);
		return { from, to, ...paged(asked, 'meetings', calls, (call) => recordingOf(call, origin)) };
	}

	function getRecording(asked: Asked) {
		const call = callAt(asked, LIST_FILES, error(404, 3301, 'This recording does not exist.'));
		if (!call.isReady) return error(404, 3301, 'This recording is still being processed.');
		return {
			...recordingOf(call, originOf(asked, DOWNLOAD_HOST)),
			password: PASSCODE,
			download_access_token: asked.query.include_fields && downloadToken(call),
		};
	}

	function download(asked: Asked) {
		const [key, type] = asked.params.file.split('.') as [string, keyof typeof FILES];
		const call = account.find(key);
		if (!call || !FILES[type] || (!call.isReady && type !== 'MP4')) {
			return error(404, 3301, 'This recording does not exist.');
		}
		if (account.settings.downloadRefusedAsHtml) {
			const page =
				'<!DOCTYPE html>\n<html><head><title>Passcode Required - Zoom</title></head></html>';
			return new Reply(200, page, { 'content-type': 'text/html;charset=utf-8' });
		}
		const isAllowed =
			bearerOf(asked) === downloadToken(call) || (account.holderOf(asked) && maySee(call.host));
		if (!isAllowed || asked.query.access_token) {
			return new Reply(401, { status: false, errorCode: 124, errorMessage: 'Forbidden' });
		}
		return redirect(strangers.publish(asked, asked.params.file, FILES[type].content(call)));
	}

	const pastCall = (asked: Asked) =>
		callAt(asked, LIST_PEOPLE, error(404, 3001, 'Meeting does not exist.'));
	const range = { from: day, to: day, trash: boolean, meeting_id: integer() };
	const extras = { include_fields: oneOf('download_access_token'), ttl: integer(0, 604_800) };
	const routes = [
		get('/v2/users', { ...PAGING, status: oneOf('active', 'inactive', 'pending') }, (asked) => {
			need(LIST_USERS);
			const isActive = (asked.query.status ?? 'active') === 'active';
			return paged(asked, 'users', isActive ? account.staff : [], userOf);
		}),
		get('/v2/users/:user', {}, (asked) => ({
			...userOf(userAt(asked, 'user:read:user')),
			account_id: ACCOUNT_ID,
			personal_meeting_url: `https://${DOWNLOAD_HOST}/j/5550100000?pwd=${PASSCODE}`,
		})),
		get('/v2/users/:user/recordings', { ...PAGING, ...range }, listRecordings),
		get('/v2/meetings/:meeting/recordings', extras, getRecording),
		get('/v2/past_meetings/:meeting', {}, (asked) => {
			const call = pastCall(asked);
			const { uuid, id, host_id, topic, type, start_time, duration } = recordingOf(call, '');
			return {
				...{ uuid, id, host_id, topic, type, start_time, duration },
				end_time: isoSeconds(call.end),
				user_name: call.host.name,
				user_email: call.host.email,
				participants_count: peopleOf(call).length,
			};
		}),
		get('/v2/past_meetings/:meeting/participants', PAGING, (asked) =>
			paged(asked, 'participants', participantsOf(pastCall(asked)), (person) => person),
		),
	];

	return {
		secrets,
		api: { 'api.zoom.us': routes },
		open: {
			'zoom.us': [postForm('/oauth/token', signIn)],
			[DOWNLOAD_HOST]: [get('/rec/download/:file', { access_token: string }, download)],
		},
		idOf: uuidOf,
		keysOf: (call) => [meetingId(call), fileKey(call)],
		admit: (request) =>
			account.holderOf(request) ? undefined : error(401, 124, 'Invalid access token.'),
		throttled: (seconds) =>
			seconds <= 1
				? error(429, 429, 'You have reached the maximum per-second rate limit.', {
						'x-ratelimit-type': 'QPS',
					})
				: error(429, 429, 'You have reached the maximum daily rate limit.', {
						'x-ratelimit-type': 'Daily-limit',
						'retry-after': isoSeconds(Math.ceil(Date.now() / 1000 + seconds) * 1000),
					}),
		error: (status, message) => error(status, status === 404 ? 2300 : 300, message),
		notice: (call) => {
			const recording = recordingOf({ ...call, isReady: true }, `https://${DOWNLOAD_HOST}`);
			const object = {
				...recording,
				host_email: call.host.email,
				password: PASSCODE,
				recording_files: recording.recording_files.filter(
					(file) => file.file_type === 'TRANSCRIPT',
				),
			};
			return {
				event: 'recording.transcript_completed',
				event_ts: Date.now(),
				download_token: downloadToken(call),
				payload: { account_id: ACCOUNT_ID, object },
			};
		},
	};
}
