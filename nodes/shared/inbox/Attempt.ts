import { Failure, toFailure } from '../Failure';
import { failedBySetUp, failed, interrupted, type Entry } from './Entry';
import type { Inbox, EntryChange } from './Inbox';
import { healthAfter, postponed, type ServiceHealth } from './outage';
import type { PassingFault } from './PassingFault';

export const HEARTBEAT_MS = 5000;

/**
 * An outcome says how an execution ended. After `cancelled`, the entry is left to the dispatcher,
 * which alone learns whether a person meant to stop it.
 */
export type AttemptOutcome =
	| { kind: 'done' | 'cancelled' }
	| { kind: 'failed' | 'interrupted'; reason: string }
	| { kind: 'passing'; reason: string; fault: PassingFault }
	| { kind: 'badSetUp'; reason: string; workflowHash: string };

/**
 * An attempt is one execution's hold on an entry. It lives in the process that runs the execution,
 * and dies with that process.
 */
export class Attempt {
	private readonly heartbeat = setInterval(() => void this.record(), HEARTBEAT_MS).unref();
	private outcome?: AttemptOutcome;
	/**
	 * `health` holds the services' health as it was before this attempt's outcome was added to it.
	 */
	private health?: ServiceHealth;

	private constructor(
		private readonly inbox: Inbox,
		private readonly id: string,
		private readonly executionId: string,
		private readonly taken: Entry,
		private readonly onlyLogs: boolean,
	) {}

	/**
	 * `begin` returns undefined if another execution took the entry first, so offering an entry twice
	 * does no harm.
	 */
	static async begin(
		inbox: Inbox,
		id: string,
		executionId: string,
		onlyLogs = false,
	): Promise<Attempt | undefined> {
		const taken = await inbox.change(id, (entry, now) => {
			if (entry.state !== 'waiting' || (onlyLogs && entry.isLogged)) return undefined;
			const start = onlyLogs ? {} : { startedAt: now, isAsked: undefined };
			return {
				...entry,
				...start,
				state: 'running',
				tries: entry.tries + 1,
				executionId,
				aliveAt: now,
			};
		});
		return typeof taken === 'object'
			? new Attempt(inbox, id, executionId, taken, onlyLogs)
			: undefined;
	}

	async end(outcome: AttemptOutcome): Promise<void> {
		this.outcome ??= outcome;
		await this.record();
	}

	/** If the store cannot be written now, the next heartbeat tries again. */
	private async record(): Promise<void> {
		const { outcome } = this;
		const step: EntryChange = (entry, aliveAt) => this.next({ ...entry, aliveAt }, outcome);
		const result = await this.noteHealth()
			.then(async () => await this.inbox.change(this.id, step))
			.catch(toFailure);
		if (outcome && !(result instanceof Failure)) clearInterval(this.heartbeat);
	}

	private async noteHealth(): Promise<void> {
		const { outcome, taken, onlyLogs } = this;
		if (onlyLogs || (outcome?.kind !== 'done' && outcome?.kind !== 'passing')) return;
		const fault = outcome.kind === 'passing' ? outcome.fault : undefined;
		this.health ??= await this.inbox.health(taken, (health, now) =>
			healthAfter(health, taken, now, fault),
		);
	}

	private next(entry: Entry, outcome: AttemptOutcome | undefined): ReturnType<EntryChange> {
		// A finished run completes the entry, even if the dispatcher had already taken this attempt for
		// dead.
		if (outcome?.kind === 'done' && !this.onlyLogs) return 'done';
		if (entry.executionId !== this.executionId || entry.state !== 'running') return undefined;
		// A run that only logs the call is not repeated, even if it failed. The call goes on waiting
		// for the model, and its next full run logs it too.
		if (this.onlyLogs && outcome && outcome.kind !== 'interrupted')
			return { ...entry, state: 'waiting', tries: 0, isLogged: true };
		if (outcome?.kind === 'passing' && this.health)
			return postponed(entry, outcome.reason, outcome.fault, this.health, entry.aliveAt);
		if (outcome?.kind === 'failed') return failed(entry, outcome.reason);
		if (outcome?.kind === 'badSetUp')
			return failedBySetUp(entry, outcome.reason, outcome.workflowHash);
		return outcome?.kind === 'interrupted' ? interrupted(entry, outcome.reason) : entry;
	}
}
