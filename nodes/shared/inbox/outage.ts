import { failed, type Entry } from './Entry';
import type { PassingFault } from './PassingFault';

const [MINUTE_MS, HOUR_MS, DAY_MS] = [60_000, 3_600_000, 86_400_000];
const SHORTEST_PAUSE_MS = MINUTE_MS / 2;
const [LONGEST_PROBE_PAUSE_MS, LONGEST_CALL_PAUSE_MS] = [30 * MINUTE_MS, 6 * HOUR_MS];
/** A call that has failed this often while others got through is no sign of an outage. */
const RELAPSES_OF_OWN_FAULT = 3;
const MAX_RELAPSES = 12;
/**
 * A call that has waited this long for the model is logged without its values, so that the rep gets
 * a Task.
 */
const MAX_UNLOGGED_MS = HOUR_MS;

/**
 * ServiceHealth holds what one trigger's latest executions have shown about the services that they
 * need.
 */
export interface ServiceHealth {
	/** A call last got through at this time. */
	okAt: number;
	/**
	 * A call that had failed because of a service last succeeded at this time, which shows that the
	 * service was back.
	 */
	backAt: number;
	/** Services have failed every call since this time. */
	downSince?: number;
}

type Postponed = Entry & Required<Pick<Entry, 'fault'>>;

export function healthAfter(
	health: ServiceHealth,
	entry: Entry,
	now: number,
	fault?: PassingFault,
): ServiceHealth {
	if (fault) return fault.cause === 'call' ? health : { downSince: now, ...health };
	const isBack = entry.fault !== undefined && entry.fault.cause !== 'call';
	return { okAt: now, backAt: isBack ? now : health.backAt };
}

/**
 * A postponed call waits to run again. It fails for good once a fault of its own has lasted a day,
 * or it has relapsed too often.
 */
export function postponed(
	entry: Entry,
	reason: string,
	{ cause, waitMs = 0 }: PassingFault,
	{ okAt, backAt }: ServiceHealth,
	now: number,
): Entry {
	const last = entry.fault;
	const isSame = last?.cause === cause && (cause === 'call' || last.failedAt > backAt);
	const since = isSame ? last.since : now;
	const relapses = (last?.relapses ?? 0) + Number(last !== undefined && okAt >= last.failedAt);
	if (cause === 'call' ? now - since > DAY_MS : relapses > MAX_RELAPSES)
		return failed(entry, `It kept failing by itself. ${reason}`);
	const returnsAt = waitMs >= SHORTEST_PAUSE_MS ? now + Math.min(waitMs, DAY_MS) : undefined;
	const fault = { cause, since, failedAt: now, returnsAt, relapses };
	return { ...failed(entry, reason), state: 'waiting', tries: 0, fault };
}

/** A call with a fault of its own is retried on its own schedule, and holds up no other call. */
export function hasOwnFault({ fault }: Entry): boolean {
	return fault !== undefined && (fault.cause === 'call' || fault.relapses >= RELAPSES_OF_OWN_FAULT);
}

/** A call is stuck if a service failed it, and no call has shown since that the service is back. */
function isStuck(entry: Entry, { backAt }: ServiceHealth): entry is Postponed {
	const { fault } = entry;
	return fault !== undefined && fault.failedAt >= backAt && !hasOwnFault(entry);
}

/**
 * A failure dated in the future was recorded while the clock was wrong, so its pause counts as
 * over.
 */
function isPauseOver(
	{ failedAt, returnsAt }: Postponed['fault'],
	pauseMs: number,
	now: number,
): boolean {
	return failedAt > now || now >= (returnsAt ?? failedAt + pauseMs);
}

function hasWaitedEnough(entry: Entry, { backAt }: ServiceHealth, now: number): boolean {
	const { fault } = entry;
	if (!fault || (fault.cause !== 'call' && fault.failedAt < backAt)) return true;
	const pauseMs = Math.max(fault.failedAt - fault.since, SHORTEST_PAUSE_MS);
	return hasOwnFault(entry) && isPauseOver(fault, Math.min(pauseMs, LONGEST_CALL_PAUSE_MS), now);
}

/**
 * `probeAmong` picks the one call that tests whether an outage is over, if a test is due. The pause
 * between tests is half as long as the outage has lasted, and there is none once any call has
 * succeeded.
 */
function probeAmong(
	entries: Entry[],
	stuck: Postponed[],
	health: ServiceHealth,
	now: number,
): Entry | undefined {
	const [{ fault }] = stuck.toSorted((one, other) => other.fault.failedAt - one.fault.failedAt);
	const isProbing = entries.some(
		({ state, startedAt = 0 }) => state === 'running' && startedAt > fault.failedAt,
	);
	const hasSucceededSince = health.okAt > fault.failedAt;
	const half = (fault.failedAt - (health.downSince ?? fault.failedAt)) / 2;
	const pauseMs = hasSucceededSince
		? 0
		: Math.min(Math.max(half, SHORTEST_PAUSE_MS), LONGEST_PROBE_PAUSE_MS);
	if (isProbing || !isPauseOver(fault, pauseMs, now)) return undefined;
	// The calls take turns as the probe, so that one with a fault of its own cannot hold up the
	// others. After a success, the probe is a call that has failed, since only such a call can show
	// that the service is back.
	const untried =
		hasSucceededSince || stuck.length < 2 ? [] : entries.filter((each) => !each.fault);
	const tried = stuck.toSorted((one, other) => one.fault.failedAt - other.fault.failedAt);
	return [...untried, ...tried].find(({ state }) => state === 'waiting');
}

export interface RunPlan {
	/** These waiting entries may run now. */
	runs: Entry[];
	/**
	 * These entries are to be logged without their values, because the model has been down for an
	 * hour or more.
	 */
	logs: Entry[];
	/** During an outage, a new entry waits too. */
	isOutage: boolean;
}

/**
 * An outage begins once services have failed two calls. One call at a time then probes the service,
 * and the rest wait.
 */
export function planRuns(entries: Entry[], health: ServiceHealth, now: number): RunPlan {
	const waiting = entries.filter(({ state }) => state === 'waiting');
	const stuck = entries.filter((each) => isStuck(each, health));
	const isOutage = stuck.length >= 2;
	const probe = stuck.length > 0 ? probeAmong(entries, stuck, health, now) : undefined;
	const runs = waiting.filter(
		(each) => each === probe || each.isAsked || (!isOutage && hasWaitedEnough(each, health, now)),
	);
	const lacksModel = ({ fault }: Entry): boolean =>
		fault?.cause === 'model' && now - fault.since >= MAX_UNLOGGED_MS;
	const isModelDown = isOutage && stuck.some(lacksModel);
	const logs = waiting.filter(
		(each) =>
			each.callId !== null &&
			!each.isLogged &&
			!runs.includes(each) &&
			(isModelDown || lacksModel(each)),
	);
	return { runs, logs, isOutage };
}
