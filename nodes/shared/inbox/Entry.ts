import type { Receiver } from './identity';
import type { PassingFault } from './PassingFault';

/** After this many interrupted tries, the call itself may be what ends the process. */
export const TRIES_BEFORE_RUNNING_ALONE = 3;
const MAX_TRIES = 5;
const MAX_REASON_LENGTH = 500;

/** A label tells one entry from another in a list. It holds nothing of what was said. */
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
	/** At this time that execution last showed that it was running, or it ended. */
	aliveAt: number;
	/** The reason says why the entry failed or was set aside. */
	reason: string | null;
	/**
	 * The flag is set when the workflow's set-up was at fault. The entry runs again once that is
	 * fixed.
	 */
	awaitsPublish: boolean;
	/**
	 * The hash is that of the workflow that had this fault. It is absent if n8n would not start the
	 * workflow.
	 */
	failedIn?: string;
	/** The latest execution took the entry up at this time. */
	startedAt?: number;
	/** A waiting entry with a fault has failed for a passing reason, and will run again by itself. */
	fault?: {
		cause: PassingFault['cause'];
		since: number;
		failedAt: number;
		/** The service has said that it will be back at this time. */
		returnsAt?: number;
		/** The entry has failed this often although another call had got through since its last try. */
		relapses: number;
	};
	/** A person has asked for the entry to run, so it waits for nothing. */
	isAsked?: boolean;
	/** The call has had its run that only logs it. */
	isLogged?: boolean;
	/** The log announced the entry's deletion at this time. */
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
