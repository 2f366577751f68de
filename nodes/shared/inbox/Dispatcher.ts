import { messageOf } from '../Failure';
import { LEASE_MS } from '../store/Lock';
import type { Receiver } from './identity';
import { HEARTBEAT_MS } from './Attempt';
import {
	failedBySetUp,
	failed,
	interrupted,
	isDue,
	TRIES_BEFORE_RUNNING_ALONE,
	type Entry,
} from './Entry';
import { deleteExpired } from './expiry';
import type { Entries, Inbox } from './Inbox';
import { planRuns } from './outage';
import { SetUpCheck } from './SetUpCheck';

const POLL_MS = 1000;
const POLLS_PER_REOPEN = 10;
const POLLS_PER_CLEANUP = 3600;
/** At most this many entries run at once, because each execution holds its call in memory. */
const MAX_AT_ONCE = 200;
/**
 * At most this many executions start at once. Starting a whole backlog would keep n8n's database
 * busy for seconds, during which it cannot save a refreshed token.
 */
const MAX_STARTING = 10;
/**
 * n8n can lose an execution without reporting it, so an entry is offered again after this wait. The
 * wait doubles each time, because the execution may only be in a long queue.
 */
const OFFER_AGAIN_MS = 45_000;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [2000, 30_000];
const MAX_FAILED_STARTS = 5;
const DIED = 'The process that ran it ended.';

/**
 * An OfferResult says what n8n did with an offered entry. An execution that reaches the trigger
 * records its own outcome.
 */
export type OfferResult =
	{ kind: 'ended' } | { kind: 'refused' | 'stopped' | 'failed'; reason: string };

const ITEMS_GONE: OfferResult = { kind: 'stopped', reason: 'The store has lost its content.' };

export interface Runner {
	/** `offer` starts an execution for an entry. It rejects if n8n cannot start one for now. */
	offer(id: string, items: object[], onlyLogs: boolean): Promise<OfferResult>;
	/** `checkSetUp` starts an execution that has no call, and only runs `requeueAfterSetUpFix`. */
	checkSetUp(): void;
	/**
	 * `reopen` opens the inbox again, since the store's credential can be edited while the workflow
	 * is published.
	 */
	reopen(): Promise<Inbox>;
	warn(message: string): void;
}

interface Offers {
	unanswered: number;
	answered: number;
	failedStarts: number;
	/** The time of the next offer is by this process's clock. */
	nextAt: number;
}

/**
 * The map holds this process's dispatchers, each under the key of its trigger's list of due
 * entries.
 */
const dispatchers = new Map<string, Dispatcher>();

/** A dispatcher has n8n run one trigger's waiting entries, and those whose execution died. */
export class Dispatcher {
	private readonly offers = new Map<string, Offers>();
	private readonly setUpCheck = new SetUpCheck();
	private timer?: NodeJS.Timeout;
	private isStopped = false;
	private isOutage = false;
	private polls = 0;
	private lastWarning = '';
	private polledAt = 0;
	/** The dispatcher has polled without a gap since this time. */
	private steadySince = 0;

	constructor(
		private inbox: Inbox,
		private readonly receiver: Receiver,
		private readonly runner: Runner,
	) {}

	/** A new entry need not wait for the next poll if its dispatcher is in this process. */
	static announce(inbox: Inbox, receiver: Receiver, id: string, items: object[]): void {
		const dispatcher = dispatchers.get(inbox.dueList(receiver));
		// A call that the provider sends again runs at once, without waiting out the pause after its
		// last failure.
		if (dispatcher?.offers.get(id)?.unanswered === 0) dispatcher.offers.delete(id);
		if (dispatcher && !dispatcher.isOutage && dispatcher.offers.size < MAX_AT_ONCE)
			void dispatcher.offer(id, items);
	}

	start(): void {
		dispatchers.set(this.inbox.dueList(this.receiver), this);
		this.pollLater();
	}

	stop(): void {
		this.isStopped = true;
		clearTimeout(this.timer);
		const list = this.inbox.dueList(this.receiver);
		if (dispatchers.get(list) === this) dispatchers.delete(list);
	}

	private pollLater(): void {
		if (this.isStopped) return;
		const poll = (): Promise<void> => this.poll().catch((error: unknown) => this.warn(error));
		this.timer = setTimeout(() => void poll().then(() => this.pollLater()), POLL_MS).unref();
	}

	private async poll(): Promise<void> {
		if (++this.polls % POLLS_PER_REOPEN === 0) this.inbox = await this.runner.reopen();
		if ((await this.setUpCheck.isDue(this.inbox, this.receiver)) && !this.isStopped)
			this.runner.checkSetUp();
		if (this.polls % POLLS_PER_CLEANUP === POLLS_PER_REOPEN)
			await deleteExpired(this.inbox, (message) => this.runner.warn(message));
		const offered = [...this.offers.keys()];
		const { now, entries, logs } = await this.runnable();
		if (Math.abs(now - this.polledAt) > HEARTBEAT_MS) this.steadySince = now;
		[this.polledAt, this.lastWarning] = [now, ''];
		for (const id of offered) if (!entries.has(id)) this.offers.delete(id);

		const crashSuspects = [...entries].filter(
			([, { tries }]) => tries >= TRIES_BEFORE_RUNNING_ALONE,
		);
		const [aloneId] =
			crashSuspects.find(([id, { state }]) => state === 'running' || this.offers.has(id)) ??
			crashSuspects[0] ??
			[];
		const waiting: string[] = [];
		for (const [id, entry] of entries) {
			if (entry.state === 'running') await this.checkAlive(id, entry, now);
			else if (entry.tries < TRIES_BEFORE_RUNNING_ALONE || id === aloneId) waiting.push(id);
		}
		this.offerWaiting(waiting, logs);
	}

	/**
	 * `runnable` returns the oldest entries that are running or may run now, and the IDs of those
	 * that are only to be logged without values.
	 */
	private async runnable(): Promise<Entries & { logs: Set<string> }> {
		const { now, entries } = await this.inbox.due(this.receiver);
		const all = [...entries.values()];
		if (!all.some(({ fault }) => fault)) {
			this.isOutage = false;
			return { now, entries: new Map([...entries].slice(0, MAX_AT_ONCE)), logs: new Set() };
		}
		const plan = planRuns(all, await this.inbox.health(this.receiver), now);
		if (plan.isOutage && !this.isOutage)
			this.runner.warn(
				`Calls wait, and one at a time tries again. ${all.findLast(({ fault }) => fault)?.reason}`,
			);
		this.isOutage = plan.isOutage;
		const [runs, logs] = [new Set(plan.runs), new Set(plan.logs)];
		const runnable = [...entries].filter(
			([, each]) => each.state === 'running' || runs.has(each) || logs.has(each),
		);
		return {
			now,
			entries: new Map(runnable.slice(0, MAX_AT_ONCE)),
			logs: new Set(runnable.flatMap(([id, each]) => (logs.has(each) ? id : []))),
		};
	}

	/**
	 * An entry that had to be offered again does not count towards `MAX_STARTING`, or a few that n8n
	 * lost would hold up the rest.
	 */
	private offerWaiting(ids: string[], logs: Set<string>): void {
		let starting = 0;
		for (const id of ids) {
			if (starting < MAX_STARTING) void this.offer(id, undefined, logs.has(id));
			if (this.offers.get(id)?.unanswered === 1) starting++;
		}
	}

	private async checkAlive(id: string, { aliveAt }: Entry, now: number): Promise<void> {
		// After the store was down or this process stood still, a live execution needs time to send its
		// next heartbeat.
		if (Math.abs(now - aliveAt) < LEASE_MS || now - this.steadySince < 2 * HEARTBEAT_MS) return;
		const next = await this.inbox.change(id, (entry) =>
			entry.state === 'running' && entry.aliveAt === aliveAt ? interrupted(entry, DIED) : undefined,
		);
		this.offers.delete(id);
		if (typeof next === 'object' && next.state === 'setAside')
			this.runner.warn(
				`The call ${next.callId ?? id} is set aside. ${next.reason} The Recover Call node lists it.`,
			);
	}

	private async offer(id: string, given?: object[], onlyLogs = false): Promise<void> {
		const offers = this.offers.get(id) ?? {
			unanswered: 0,
			answered: 0,
			failedStarts: 0,
			nextAt: 0,
		};
		if (Date.now() < offers.nextAt) return;
		this.offers.set(id, offers);
		offers.nextAt = Date.now() + OFFER_AGAIN_MS * 2 ** offers.unanswered++;
		try {
			const items = given ?? (await this.inbox.items(id));
			if (this.isStopped) return;
			const result = items ? await this.runner.offer(id, items, onlyLogs) : ITEMS_GONE;
			await this.settle(id, result, offers);
			this.setUpCheck.noteExecution(result.kind === 'ended');
		} catch (error) {
			this.warn(error);
		}
		offers.unanswered--;
		offers.nextAt =
			Date.now() + Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** offers.answered++);
	}

	/**
	 * `settle` records the outcome when the execution could not, because it never reached the trigger
	 * or was stopped.
	 */
	private async settle(id: string, result: OfferResult, offers: Offers): Promise<void> {
		if (result.kind === 'ended') return;
		const { kind, reason } = result;
		await this.inbox.change(id, (entry) => {
			if (kind === 'stopped') return isDue(entry) ? failed(entry, reason) : undefined;
			// An entry with a fault was postponed by its own execution, so that execution did start.
			if (entry.state !== 'waiting' || (kind === 'failed' && entry.fault)) return undefined;
			const isRefused = kind === 'refused' || ++offers.failedStarts > MAX_FAILED_STARTS;
			return isRefused ? failedBySetUp(entry, reason) : undefined;
		});
	}

	private warn(error: unknown): void {
		const message = messageOf(error);
		// A store that is down would otherwise fill the log with a line a second.
		if (message !== this.lastWarning) this.runner.warn(message);
		this.lastWarning = message;
	}
}
