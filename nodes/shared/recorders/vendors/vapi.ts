import { invalid } from '../../Failure';
import { dig, objectsOf, textOf, type JsonObject } from '../../values';
import type { RawCall } from '../Call';
import type { Api, Page } from '../fetching/Api';
import { fetchLater } from '../fetching/fetchLater';
import { vendorErrorMessage, ignoreFailureCodes } from '../fetching/refusals';
import { DAY, iso, MINUTE, toEpochMs } from '../fetching/times';
import type { ListedCall, Period, WebhookVendor } from '../Vendor';

/**
 * Vapi has hundreds of reasons for a call's end and adds more, so these patterns match the stage of
 * the call that a reason names.
 */
const NEVER_CONNECTED = [
	/^call[.-](?:start|ringing)[.-]|^scheduled-|^(?:call-deleted|manually-canceled)$/,
	/^assistant-(?:request-|not-|join-timed-out)/,
	/sip-[3-6]\d\d|did-not-answer|customer-busy|rejected|misdialed|microphone-permission/,
	/failed-to-(?:connect|start)|never-connected|no-call-received|call-not-active|transport-missing|worker-not-available/,
];
const REPEATING_EVENTS = ['status-update', 'conversation-update', 'hang'];
const [PAGE_SIZE, MAX_PAGE_SIZE] = [100, 1000];
/** Vapi keeps calls this long on the pay-as-you-go plan. */
const KEPT_DAYS = 14;
const NOT_KEPT = 'NOT_KEPT';

function readCall(body: unknown): RawCall {
	const at = (...path: string[]): unknown => dig(body, 'message', ...path);
	const customer = (key: string): unknown => at('customer', key) ?? at('call', 'customer', key);
	const overridden = (key: string): object => ({
		...Object(at('call', 'squad', 'membersOverrides', key)),
		...Object(at('call', 'squadOverrides', key)),
		...Object(at('call', 'assistantOverrides', key)),
	});
	return {
		id: at('call', 'id'),
		start: at('startedAt') ?? at('call', 'startedAt') ?? at('call', 'createdAt'),
		end: at('endedAt'),
		seconds: at('durationSeconds'),
		direction: at('call', 'type'),
		customer: { name: customer('name'), email: customer('email'), phone: customer('number') },
		agentPhone: at('phoneNumber', 'number'),
		speech: {
			messages: at('artifact', 'messages') ?? at('messages'),
			transcript: at('artifact', 'transcript') ?? at('transcript'),
		},
		endedReason: at('endedReason'),
		recordingUrl:
			at('artifact', 'recording', 'mono', 'combinedUrl') ??
			at('artifact', 'recordingUrl') ??
			at('recordingUrl') ??
			at('artifact', 'recording', 'stereoUrl'),
		metadata: {
			...overridden('variableValues'),
			...overridden('metadata'),
			...Object(at('call', 'metadata')),
		},
		analysis: analysisOf(at('analysis'), at('artifact', 'structuredOutputs')),
		neverConnected: NEVER_CONNECTED.some((stage) =>
			stage.test(textOf(at('endedReason')).toLowerCase()),
		),
	};
}

function analysisOf(analysis: unknown, structuredOutputs: unknown): unknown {
	return structuredOutputs ? { ...Object(analysis), structuredOutputs } : analysis;
}

function startOf(call: unknown): number {
	return toEpochMs(dig(call, 'startedAt') ?? dig(call, 'createdAt'));
}

async function get(api: Api, id: string): Promise<ListedCall> {
	const call = await api.get(`/call/${encodeURIComponent(id)}`);
	const raw = readCall({ message: { ...Object(call), call } });
	return {
		id,
		start: startOf(call),
		fetch: async () => (dig(call, 'status') === 'ended' ? raw : undefined),
	};
}

/** Calls that share their creation time are paged by the time of their last update. */
async function callsCreatedAt(
	api: Api,
	from: number,
	time: number,
	to = Date.now() + DAY,
): Promise<JsonObject[]> {
	const query = {
		createdAtGe: iso(time),
		createdAtLe: iso(time),
		updatedAtGe: iso(from),
		updatedAtLe: iso(to),
	};
	const calls = objectsOf(await api.get('/call', { ...query, limit: MAX_PAGE_SIZE }));
	if (calls.length < MAX_PAGE_SIZE) return calls;
	const times = calls
		.map(({ updatedAt }) => toEpochMs(updatedAt))
		.sort((one, other) => one - other);
	const middle = Math.min(times[MAX_PAGE_SIZE / 2], to - 1);
	if (middle >= from)
		return [
			...(await callsCreatedAt(api, from, time, middle)),
			...(await callsCreatedAt(api, middle + 1, time, to)),
		];
	api.warn(
		`Vapi has over ${MAX_PAGE_SIZE} calls of ${iso(time)} that it cannot list apart, so some are left out.`,
	);
	return calls;
}

/**
 * Vapi has no cursor, so each page starts at the time at which the page before it ended. Calls of
 * that moment come twice.
 */
async function pageOf(api: Api, { from, to }: Period, before = iso(to)): Promise<Page> {
	const items = await api.get('/call', {
		// The lower bound is on the update time, because a scheduled call is created days before it
		// starts.
		updatedAtGe: iso(from),
		createdAtLe: before,
		limit: PAGE_SIZE,
	});
	const next = dig(items, PAGE_SIZE - 1, 'createdAt');
	const [first, last] = [dig(items, 0, 'createdAt'), next].map(toEpochMs);
	if (first !== last) return { items, next };
	// A campaign can create more calls at one moment than fit on a page, so the calls of that moment
	// are fetched separately.
	return { items: await callsCreatedAt(api, from, last), next: iso(last - 1) };
}

async function pageWithinRetention(api: Api, period: Period, before?: string): Promise<Page> {
	const page = await pageOf(api, period, before).catch(ignoreFailureCodes(NOT_KEPT));
	if (page) return page;
	api.warn(`Vapi keeps calls for ${KEPT_DAYS} days on this plan, so older ones are left out.`);
	const from = Math.max(period.from, Date.now() - KEPT_DAYS * DAY + MINUTE);
	return from < period.to
		? await pageOf(api, { ...period, from }, before)
		: { items: [], next: '' };
}

export const vapi: WebhookVendor = {
	name: 'vapi',
	displayName: 'Vapi',
	description: 'Calls and live tool calls',
	api: {
		signIns: [
			{ credential: 'scribeVapiApi', needs: 'It must be the private key, not the public one.' },
		],
		baseUrl: ({ url }) => textOf(url),
		rate: { limit: 10, ms: 1000 },
		pollMinutes: 5,
		lateHours: 3,
		failureOf: (reply) =>
			reply.status === 400 && /retention window/i.test(JSON.stringify(reply.body))
				? invalid(NOT_KEPT, `Vapi no longer keeps the call (${vendorErrorMessage(reply)}).`)
				: undefined,
		async *list(api, period) {
			for await (const call of api.pages(
				async (before) => await pageWithinRetention(api, period, before),
			)) {
				const id = textOf(call.id);
				yield {
					id,
					start: startOf(call),
					fetch: fetchLater(vapi, api, id, call.status === 'ended'),
				};
			}
		},
		get,
	},
	webhook: {
		readCall,
		signatures: [
			{
				header: 'x-signature',
				signedText: '{timestamp}.{body}',
				timestamp: { header: 'x-timestamp' },
			},
			{ secretHeader: 'x-vapi-secret' },
			{ secretHeader: 'authorization' },
		],
		eventOf: (body) => dig(body, 'message', 'type'),
		// The status update "ended" has no transcript, so it must not stand for the call.
		finishedEvents: ['end-of-call-report'],
		events: ['end-of-call-report', ...REPEATING_EVENTS],
		repeatingEvents: REPEATING_EVENTS,
		neverRetries: true,
	},
};
