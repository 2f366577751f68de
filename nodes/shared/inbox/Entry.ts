import type { Receiver } from './identity';
import type { PassingFault } from './PassingFault';

/** After this many interrupted tries, the call itself may be what ends the process. */
export const TRIES_BEFORE_RUNNING_ALONE = 3;
const MAX_TRIES = 5;
const MAX_REASON_LENGTH = 500;

/** A label identifies an entry in Recover Call's list. It holds nothing of the transcript. */
export interface EntryLabel {
	provider: string;
	callId: string | null;
	event: string | null;
}

/**
 * An entry is a delivery that was acknowledged and is not done. Its times are by the store's clock,
 * in epoch milliseconds.
 */
export interface Entry extends Receiver, EntryLabel {
	state: 'waiting' | 'running' | 'failed' | 'setAside';
	receivedAt: number;
	expiresAt: number;
	/** This many executions have taken the entry up since it arrived or was asked to run again. */
	tries: number;
	/** The ID is that of the latest execution to take the entry up. */
	executionId: string | null;
	/** The latest execution sent its last heartbeat, or ended, at this time. */
	aliveAt: number;
	/** The reason says why the entry failed or was set aside. */
	reason: string | null;
	/**
	 * The flag is set when the workflow's set-up was at fault. The entry runs again once that is
	 * fixed.
	 */
	awaitsPublish: boolean;
	/**
	 * `failedIn` is the hash of the workflow whose set-up was at fault. It is absent if n8n would not
	 * start the workflow.
	 */
	failedIn?: string;
	/** The latest execution took the entry up at this time. */
	startedAt?: number;
	/**
	 * A waiting entry with a fault has failed for a temporary reason, and will run again by itself.
	 */
	fault?: {
		cause: PassingFault['cause'];
		since: number;
		failedAt: number;
		/** The service has said that it will be back at this time. */
		returnsAt?: number;
		/** A relapse is a failure of this entry after another call has succeeded since its last try. */
		relapses: number;
	};
	/** The flag is true if a person chose Run Again, so that the entry skips every pause. */
	isAsked?: boolean;
	/** The flag is true once the call has been logged without its values, during a model outage. */
	isLogged?: boolean;
	/** n8n's log was warned at this time that the entry will be deleted. */
	warnedAt?: number;
}

export function isDue({ state }: Entry): boolean {
	return state === 'waiting' || state === 'running';
}

export function queuedAgain(entry: Entry): Entry {
	return { ...entry, state: 'waiting', tries: 0, reason: null, awaitsPublish: false };
}

export function failed(entry: Entry, reason: string): Entry {
	return {
		...entry,
		state: 'failed',
		reason: reason.slice(0, MAX_REASON_LENGTH),
		awaitsPublish: false,
		fault: undefined,
	};
}

export function failedBySetUp(entry: Entry, reason: string, failedIn?: string): Entry {
	return { ...failed(entry, reason), awaitsPublish: true, failedIn };
}

export function interrupted(entry: Entry, reason: string): Entry {
	if (entry.tries < MAX_TRIES) return { ...entry, state: 'waiting' };
	return { ...failed(entry, `Interrupted ${entry.tries} times. ${reason}`), state: 'setAside' };
}
