import { Failure, invalid } from '../../Failure';
import { dig, isBlank, namesOf, objectsOf, textOf } from '../../values';
import type { Reply } from '../fetching/ApiAccess';
import {
	NOT_FOUND,
	noPermission,
	noSuchCall,
	vendorErrorMessage,
	signInRefused,
	throttled,
	REFUSED,
	UNAVAILABLE,
} from '../fetching/refusals';
import { iso, toEpochMs } from '../fetching/times';
import { meetingPeople } from '../meetingPeople';
import type { FetchedCall, ListedCall, WebhookVendor } from '../Vendor';

const NAME = 'Fireflies';
const PAGE_SIZE = 50;
/**
 * The list includes the sentences, so a page costs one of the day's 50 requests. Fetching its calls
 * one by one would cost 50 more.
 */
const FIELDS = `id title date duration privacy is_live transcript_url host_email organizer_email participants workspace_users
	user { name email } meeting_attendees { displayName name email phoneNumber } sentences { speaker_name text start_time }`;
const LIST = `query ($fromDate: DateTime, $toDate: DateTime, $limit: Int, $skip: Int) {
	transcripts(fromDate: $fromDate, toDate: $toDate, limit: $limit, skip: $skip) { ${FIELDS} } }`;
const GET = `query ($id: String!) { transcript(id: $id) { ${FIELDS} } }`;

function addressesIn(list: unknown): string[] {
	return namesOf(namesOf(list).join(','));
}

function callOf(meeting: unknown): FetchedCall {
	const at = (...path: string[]): unknown => dig(meeting, ...path);
	const ours = addressesIn(at('workspace_users')).map((email) => ({ email, isOutside: false }));
	const user = { name: at('user', 'name'), email: at('user', 'email') };
	const invited = objectsOf(at('meeting_attendees')).map(
		({ displayName, name, email, phoneNumber }) => ({
			name: displayName || name,
			email,
			phone: phoneNumber,
		}),
	);
	const others = addressesIn([at('organizer_email'), ...namesOf(at('participants'))]).map(
		(email) => ({ email }),
	);
	// The organiser can be the customer, and so can the person who recorded, if they shared the
	// meeting with our workspace.
	const isOurs =
		ours.length === 0 ||
		ours.some(({ email }) => email.toLowerCase() === textOf(user.email).toLowerCase());
	const recorder = user.email ? user : { email: at('host_email') || at('organizer_email') };
	const host = isOurs ? recorder : ours[0];
	return {
		id: at('id'),
		start: at('date'),
		seconds: typeof at('duration') === 'number' ? Number(at('duration')) * 60 : undefined,
		...meetingPeople(host, [...invited, ...others, ...ours]),
		speech: { sentences: at('sentences') },
		recordingUrl: at('transcript_url'),
		metadata: { title: at('title') },
	};
}

function listingOf(meeting: unknown): ListedCall {
	const isReady = !isBlank(dig(meeting, 'sentences')) && dig(meeting, 'is_live') !== true;
	return {
		id: textOf(dig(meeting, 'id')),
		start: toEpochMs(dig(meeting, 'date')),
		isPrivate: dig(meeting, 'privacy') === 'owner',
		fetch: async () => (isReady ? callOf(meeting) : undefined),
	};
}

/**
 * Fireflies can answer any error with status 200 or 500, so the error's code in the body decides.
 */
function failureOf(reply: Reply): Failure | undefined {
	const error = dig(reply.body, 'errors', 0);
	if (!error) return undefined;
	const code = textOf(dig(error, 'extensions', 'code') ?? dig(error, 'code'));
	if (code === 'too_many_requests') return throttled(NAME, reply);
	if (code === 'auth_failed') return signInRefused(NAME);
	if (['forbidden', 'paid_required'].includes(code))
		return noPermission(NAME, vendorErrorMessage(reply));
	const message = `${NAME} refused the request (${vendorErrorMessage(reply)}).`;
	if (code === 'object_not_found') return invalid(NOT_FOUND, message);
	const isPassing =
		code === 'request_timeout' || (reply.status >= 500 && code !== 'invalid_arguments');
	return isPassing
		? new Failure('unavailable', UNAVAILABLE, `${message} Try again later.`)
		: invalid(REFUSED, message);
}

export const fireflies: WebhookVendor = {
	name: 'fireflies',
	displayName: NAME,
	description: 'Meetings',
	api: {
		signIns: [
			{
				credential: 'scribeFirefliesApi',
				needs: "A key sees its user's own meetings, and those shared with them.",
			},
		],
		baseUrl: () => 'https://api.fireflies.ai',
		rate: { limit: 60, ms: 60_000 },
		// Hourly polls use half of the 50 requests a day that the free plan allows.
		pollMinutes: 60,
		lateHours: 4,
		failureOf,
		async *list(api, { from, to }) {
			const meetings = api.pages(async (next) => {
				const skip = Number(next ?? 0);
				const variables = { fromDate: iso(from), toDate: iso(to), limit: PAGE_SIZE, skip };
				const items = dig(
					await api.post('/graphql', { query: LIST, variables }),
					'data',
					'transcripts',
				);
				return {
					items,
					next: Array.isArray(items) && items.length === PAGE_SIZE && skip + PAGE_SIZE,
				};
			});
			for await (const meeting of meetings) yield listingOf(meeting);
		},
		async get(api, id) {
			const meeting = dig(
				await api.post('/graphql', { query: GET, variables: { id } }),
				'data',
				'transcript',
			);
			if (!meeting) throw noSuchCall(NAME, id);
			return listingOf(meeting);
		},
	},
	webhook: {
		readCall: (body) => ({
			id: dig(body, 'meeting_id') ?? dig(body, 'meetingId'),
			start: null,
			customer: {},
			participants: [],
			speech: {},
		}),
		signatures: ['sha256=', ''].map((prefix) => ({
			header: 'x-hub-signature',
			prefix,
			signedText: '{body}',
		})),
		eventOf: (body) => dig(body, 'event') ?? dig(body, 'eventType'),
		finishedEvents: ['meeting.transcribed', 'meeting.summarized', 'Transcription completed'],
		sendsNotices: true,
	},
};
