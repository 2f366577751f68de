import { DateTime } from 'luxon';
import type { Call } from '../../../shared/contracts/call';
import { fetchCall } from '../../../shared/recorders/fetching/fetchCall';
import { listCalls } from '../../../shared/recorders/fetching/listCalls';
import { endsFetching } from '../../../shared/recorders/fetching/refusals';
import { DAY, HOUR, iso } from '../../../shared/recorders/fetching/times';
import type { ListedCall, Period } from '../../../shared/recorders/Vendor';
import { Failure, invalid, toFailure } from '../../../shared/Failure';
import { InvalidValue } from '../../../shared/fields/InvalidValue';
import { readDateTime } from '../../../shared/fields/readDate';
import { isBlank, preview } from '../../../shared/values';
import type { FetchedCalls, Job } from '../Job';

const DEFAULT_DAYS = 7;
const MAX_YEARS = 20;
/** Get Many is capped, because it holds all its calls and their transcripts in memory at once. */
const MAX_CALLS = 10_000;
/** A date has a time of day as in 15:00, 3pm, Unix time, or a spreadsheet's 46086.625. */
const HAS_TIME = /:|\d ?[ap]\.?m|^\d{9,}$|^\d{5}[.,]\d+$/i;

function readTime({ parameters, index, timeZone }: Job, name: 'From' | 'To'): number | undefined {
	const given = parameters.get(name.toLowerCase(), index);
	if (isBlank(given)) return undefined;
	const text = given instanceof Date ? given.toISOString() : String(given).trim();
	const moment = readDateTime(text, { timeZone });
	if (moment instanceof InvalidValue)
		throw invalid(
			'INVALID_PARAMETER',
			`${name} is ${preview(text)}, which is not one clear date. Write it like 2027-03-05.`,
		);
	const isWholeDay = name === 'To' && !HAS_TIME.test(text);
	return DateTime.fromISO(moment, { zone: timeZone })
		.plus({ days: isWholeDay ? 1 : 0 })
		.toMillis();
}

function readPeriod(job: Job): Period {
	const to = Math.min(readTime(job, 'To') ?? Infinity, Date.now());
	const from = readTime(job, 'From') ?? to - DEFAULT_DAYS * DAY;
	if (from < to && to - from <= MAX_YEARS * 366 * DAY) return { from, to };
	throw invalid(
		'INVALID_PARAMETER',
		`From is ${iso(from)}. Give a time before ${iso(to)}, and at most ${MAX_YEARS} years before.`,
	);
}

async function* startedIn({ api }: Job, { from, to }: Period): AsyncGenerator<ListedCall> {
	// Some vendors list a call under the time at which they finished it.
	const listedTo = Math.min(to + api.vendor.api.lateHours * HOUR, Date.now());
	for await (const { listings } of listCalls(api, { from, to: listedTo }))
		yield* listings.filter(({ start }) => !(start < from || start >= to));
}

export async function execute(job: Job): Promise<FetchedCalls> {
	const { api, filter, parameters, index } = job;
	const returnsAll = parameters.flag('returnAll', index);
	const limit = returnsAll
		? Infinity
		: parameters.number('limit', index, { label: 'Limit', min: 1, max: MAX_CALLS });
	const calls: Array<Call | Failure> = [];
	const leftOut = { notReady: 0, private: 0, unconnected: 0 };
	for await (const listing of startedIn(job, readPeriod(job))) {
		if (calls.length === MAX_CALLS)
			throw invalid(
				'TOO_MANY_CALLS',
				`The period has more than ${MAX_CALLS} calls. Shorten it, or use Start With Past Days in the Call Recorder Trigger.`,
			);
		const call = await fetchCall(api, listing, filter).catch(toFailure);
		if (call instanceof Failure) {
			call.extra.callId = listing.id;
			call.message = `Call ${listing.id}: ${call.message}`;
			if (job.stopsOnError || endsFetching(call)) throw call;
		}
		if (typeof call === 'string') leftOut[call]++;
		else if (calls.push(call) >= limit) break;
	}
	if (leftOut.notReady > 0)
		api.warn(`Calls left out because they have no finished transcript: ${leftOut.notReady}.`);
	if (leftOut.private > 0) api.warn(`Private calls left out: ${leftOut.private}.`);
	return calls;
}
