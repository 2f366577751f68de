import type { ListedCall, Period, Vendor } from '../Vendor';
import type { Api } from './Api';
import { DAY, HOUR } from './times';

/**
 * The first step covers an ordinary poll in one go. The longest step stays under the month that
 * Zoom lists at most.
 */
const [SHORTEST_STEP_MS, FIRST_STEP_MS, LONGEST_STEP_MS] = [HOUR, 4 * DAY, 28 * DAY];
const [FEW_CALLS, MANY_CALLS] = [100, 400];
/** The steps overlap, because vendors differ in whether a period includes its ends. */
const OVERLAP_MS = 1000;

export interface ListedPeriod {
	/** The oldest call comes first. */
	listings: ListedCall[];
	/** The vendor has now been asked for calls up to this time. */
	to: number;
}

/**
 * A long period is listed in steps of a few hundred calls and each step is sorted, because vendors
 * list newest first or in no order.
 */
export async function* listCalls(api: Api<Vendor>, period: Period): AsyncGenerator<ListedPeriod> {
	let before = new Set<string>();
	for (let [from, stepMs] = [period.from, FIRST_STEP_MS]; from < period.to;) {
		const to = Math.min(from + stepMs, period.to);
		const listed = await Array.fromAsync(
			api.vendor.api.list(api, { from: from - OVERLAP_MS, to: to + OVERLAP_MS }),
		);
		const byId = new Map(listed.filter(({ id }) => id).map((listing) => [listing.id, listing]));
		const listings = [...byId.values()].filter(({ id }) => !before.has(id));
		yield { listings: listings.sort((one, other) => one.start - other.start), to };
		before = new Set(byId.keys());
		from = to;
		if (byId.size < FEW_CALLS) stepMs = Math.min(stepMs * 2, LONGEST_STEP_MS);
		if (byId.size > MANY_CALLS) stepMs = Math.max(stepMs / 2, SHORTEST_STEP_MS);
	}
}
