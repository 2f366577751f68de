import type { Api } from '../../shared/recorders/fetching/Api';
import { fetchCall, type CallFilter } from '../../shared/recorders/fetching/fetchCall';
import { listCalls } from '../../shared/recorders/fetching/listCalls';
import { endsFetching } from '../../shared/recorders/fetching/refusals';
import { DAY, HOUR, iso } from '../../shared/recorders/fetching/times';
import { callIdentity, type Identity, type Receiver } from '../../shared/inbox/identity';
import { Dispatcher } from '../../shared/inbox/Dispatcher';
import type { Entry } from '../../shared/inbox/Entry';
import type { Inbox } from '../../shared/inbox/Inbox';
import { hasOwnFault } from '../../shared/inbox/outage';
import type { ListedCall, Vendor } from '../../shared/recorders/Vendor';
import { Failure, toFailure } from '../../shared/Failure';
import { wait } from '../../shared/waiting';
import type { Cursor, CallToRetry } from './Cursor';

/** Once a day a poll looks this far back, to catch calls that the vendor listed unusually late. */
const SWEEP_MS = 3 * DAY;
/**
 * Fetching waits while this many calls are unfinished. That keeps memory use flat, and the calls
 * roughly in order.
 */
const MAX_UNFINISHED = 5;
const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [50, 1000];
const RETRY_FOR_MS = 7 * DAY;
/**
 * If more than this many new calls fail in one poll, the vendor is probably at fault, so the poll
 * ends and the next one resumes there.
 */
const MAX_FAILURES = 100;

export interface PollOptions {
	api: Api<Vendor>;
	inbox: Inbox;
	cursor: Cursor;
	receiver: Receiver;
	filter: CallFilter;
}

/** A poll asks a vendor for its new calls, and puts each into the inbox, oldest first. */
export class Poll {
	private readonly now = Date.now();
	private toRetry = new Map<string, CallToRetry>();
	private newFailures = 0;
	private readonly failures: Failure[] = [];
	private withoutTranscript = 0;
	private isRedoing = false;

	constructor(private readonly options: PollOptions) {}

	/** `run` returns the failures of single calls, and throws a failure that ends the whole poll. */
	async run(): Promise<Failure[]> {
		const { api, cursor } = this.options;
		if (await cursor.correctForWrongClock(this.now))
			api.warn("This machine's clock was ahead at an earlier poll, so that time is polled again.");
		this.toRetry = new Map(cursor.position.owed.map((call) => [call.id, call]));
		try {
			await this.retryFailedCalls();
			await this.list();
		} finally {
			await cursor.save({ owed: [...this.toRetry.values()] });
			if (this.withoutTranscript > 0)
				api.warn(
					`Calls left out because they have no transcript after days: ${this.withoutTranscript}.`,
				);
		}
		return this.failures;
	}

	private async list(): Promise<void> {
		const { api, cursor, inbox, receiver } = this.options;
		const { since, listedTo, sweptAt, redoTo = 0 } = cursor.position;
		this.isRedoing = listedTo < redoTo;
		const sweeps = this.now - sweptAt >= DAY;
		const from = Math.max(since, listedTo - (sweeps ? SWEEP_MS : api.vendor.api.lateHours * HOUR));
		for await (const { listings, to } of listCalls(api, { from, to: this.now })) {
			const due = listings.filter(({ id, start }) => !(start < since) && !this.toRetry.has(id));
			const known = await inbox.knows(
				due.map(({ id }) => this.identityOf(id)),
				receiver,
				this.isRedoing,
			);
			for (const listing of due.filter((_, at) => !known[at])) await this.addToInbox(listing);
			const newestAt = Math.max(
				cursor.position.newestAt ?? since,
				listings.findLast(({ start }) => start <= this.now)?.start ?? 0,
			);
			await cursor.save({
				listedTo: Math.max(listedTo, to),
				newestAt,
				owed: [...this.toRetry.values()],
			});
		}
		if (sweeps) await cursor.save({ sweptAt: this.now });
	}

	private async retryFailedCalls(): Promise<void> {
		const { api, inbox, receiver } = this.options;
		const due = [...this.toRetry.values()].filter(({ askAt }) => askAt <= this.now);
		for (const { id, start } of due
			.sort((one, other) => one.askAt - other.askAt)
			.slice(0, MAX_FAILURES)) {
			const fetch: ListedCall['fetch'] = async () => {
				const listing = await api.vendor.api.get(api, id, start);
				const call = await listing.fetch();
				return call && { isPrivate: listing.isPrivate, ...call };
			};
			const [isKnown] = await inbox.knows([this.identityOf(id)], receiver);
			if (isKnown) this.toRetry.delete(id);
			else await this.addToInbox({ id, start, fetch });
		}
	}

	private async addToInbox(listing: ListedCall): Promise<void> {
		const { api, inbox, receiver, filter } = this.options;
		await this.waitForRoom(listing);
		const call = await fetchCall(api, listing, filter).catch(toFailure);
		if (call instanceof Failure) return await this.retryLater(listing, call);
		this.toRetry.delete(listing.id);
		if (call === 'notReady') {
			if (listing.start < this.now - SWEEP_MS + DAY) this.withoutTranscript++;
			return;
		}
		const identity = this.identityOf(listing.id);
		if (typeof call === 'object') {
			const label = { provider: call.provider, callId: call.id, event: call.event };
			const id = await inbox.add(identity, receiver, label, [{ call }], this.isRedoing);
			if (id) return Dispatcher.announce(inbox, receiver, id, [{ call }]);
		}
		// A call that is listed as private is not marked as skipped, because it may be made public
		// later and checking the list again costs no request.
		if (!listing.isPrivate) await inbox.markSkipped(identity, receiver);
	}

	/**
	 * A call that cannot be fetched is retried at later polls, so that it does not hold up the calls
	 * after it.
	 */
	private async retryLater({ id, start }: ListedCall, failure: Failure): Promise<void> {
		if (endsFetching(failure) || (!this.toRetry.has(id) && ++this.newFailures > MAX_FAILURES))
			throw failure;
		const { failedAt = this.now } = this.toRetry.get(id) ?? {};
		const age = this.now - failedAt;
		const outlook =
			age < RETRY_FOR_MS
				? `It is asked for again until ${iso(failedAt + RETRY_FOR_MS)}.`
				: 'It is not asked for again.';
		failure.message = `The call ${id} could not be fetched. ${failure.message} ${outlook}`;
		this.failures.push(failure);
		if (age < RETRY_FOR_MS)
			return void this.toRetry.set(id, {
				id,
				start,
				failedAt,
				askAt: this.now + Math.min(age, DAY),
			});
		this.toRetry.delete(id);
		await this.options.inbox.markSkipped(this.identityOf(id), this.options.receiver);
	}

	/**
	 * Fetching waits until the inbox has room. During a long model outage, calls that have already
	 * been logged without values take no room from today's calls, so those are logged too while a
	 * backfill waits.
	 */
	private async waitForRoom({ start }: ListedCall): Promise<void> {
		const { api, inbox, receiver } = this.options;
		const takesRoom = (entry: Entry): boolean =>
			!hasOwnFault(entry) && !(entry.isLogged && start > Date.now() - DAY);
		for (let ms = SHORTEST_WAIT_MS; ; ms = Math.min(ms * 1.5, LONGEST_WAIT_MS)) {
			const { entries } = await inbox.due(receiver);
			if ([...entries.values()].filter(takesRoom).length < MAX_UNFINISHED) return;
			await wait(ms, api.connection.signal);
		}
	}

	private identityOf(id: string): Identity {
		return callIdentity(this.options.receiver, { provider: this.options.api.vendor.name, id });
	}
}
