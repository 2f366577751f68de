import { NodeOperationError, type ITriggerFunctions, type ITriggerResponse } from 'n8n-workflow';
import { DAY, MINUTE } from '../../shared/recorders/fetching/times';
import { toFailure, type Failure } from '../../shared/Failure';
import { dispatch, openInbox, receiverOf, logWarning } from '../../shared/n8n/inboxTrigger';
import { boundedNumber } from '../../shared/n8n/Parameters';
import { openStore } from '../../shared/n8n/store/openStore';
import { storeKey } from '../../shared/store/storeKey';
import { isObject, type JsonObject } from '../../shared/values';
import { wait } from '../../shared/waiting';
import { connect, vendorOf, readCallFilter } from '../connect';
import { Cursor } from './Cursor';
import { Poll } from './Poll';
import { MAX_PAST_DAYS, MAX_POLL_MINUTES } from './properties';
import { restartAfterDryRun, recordDryRunMode } from './dryRun';

/** A poller keeps polling for as long as the workflow is published. */
class Poller {
	private readonly stopping = new AbortController();
	private readonly intervalMs: number;
	private readonly pastDays: number;
	private readonly startedAt = Date.now();
	/**
	 * The set holds the latest poll's error messages, so that a lasting fault makes one failed
	 * execution and not one for each poll.
	 */
	private reported = new Set<string>();

	constructor(
		private readonly context: ITriggerFunctions,
		private readonly options: JsonObject,
	) {
		const fallback = vendorOf(context).api.pollMinutes;
		this.intervalMs =
			MINUTE *
			boundedNumber(options.pollMinutes, {
				label: 'Poll Every',
				min: 1,
				max: MAX_POLL_MINUTES,
				fallback,
			});
		this.pastDays = boundedNumber(options.pastDays, {
			label: 'Start With Past Days',
			min: 0,
			max: MAX_PAST_DAYS,
			fallback: 0,
		});
	}

	/**
	 * After a restart the poller keeps its saved schedule, so that an n8n that keeps crashing does
	 * not spend the vendor's quota.
	 */
	async start(): Promise<void> {
		const cursor = await this.openCursor();
		if (this.pastDays > 0) await recordDryRunMode(this.context);
		const isRestart = ['init', 'leadershipChange'].includes(this.context.getActivationMode());
		const planned = isRestart ? cursor.position.nextPollAt : cursor.position.pausedUntil;
		void this.pollFrom(cursor.isAheadOf(Date.now()) ? 0 : planned);
	}

	stop(): void {
		this.stopping.abort();
	}

	private async openCursor(): Promise<Cursor> {
		const { context, pastDays } = this;
		const { workflowId, nodeId } = receiverOf(context);
		const key = storeKey(
			'cursor',
			context.getInstanceId(),
			workflowId,
			nodeId,
			vendorOf(context).name,
			String(pastDays),
		);
		return await Cursor.open(await openStore(context), key, this.startedAt - pastDays * DAY);
	}

	private async pollFrom(first: number): Promise<void> {
		const { signal } = this.stopping;
		for (let due = first; !signal.aborted;) {
			try {
				await wait(Math.min(due - Date.now(), DAY), signal);
				due = Date.now() + this.intervalMs;
				due = await this.poll(due);
			} catch (error) {
				if (!signal.aborted) this.report([toFailure(error)]);
			}
		}
	}

	/** `poll` polls once, and returns the time of the next poll. */
	private async poll(nextPollAt: number): Promise<number> {
		const { context, options } = this;
		const { signal } = this.stopping;
		const cursor = await this.openCursor();
		if (this.pastDays > 0) await restartAfterDryRun(context, cursor);
		// While a backlog remains, the next poll's time is not saved in advance, so that a restart
		// resumes the backlog at once.
		if (Date.now() - cursor.position.listedTo < DAY) await cursor.save({ nextPollAt });
		const api = await connect(context, options, {
			signal,
			warn: (message) => logWarning(context, message),
		});
		const inbox = await openInbox(context);
		try {
			this.report(
				await new Poll({
					api,
					inbox,
					cursor,
					receiver: receiverOf(context),
					filter: readCallFilter(context, options),
				}).run(),
			);
			await cursor.save({ nextPollAt });
			return nextPollAt;
		} catch (error) {
			const failure = toFailure(error);
			if (failure.category !== 'rateLimit') throw failure;
			logWarning(context, `${failure.message} Polling goes on then.`);
			const retryAfterMs = Number(failure.extra.retryAfterSeconds) * 1000;
			const pausedUntil = Date.now() + retryAfterMs;
			const next = retryAfterMs > MINUTE ? pausedUntil : Math.max(nextPollAt, Date.now() + MINUTE);
			await cursor.save({ pausedUntil, nextPollAt: next });
			return next;
		}
	}

	private report(failures: Failure[]): void {
		const { context } = this;
		const fresh = failures.filter(({ message }) => !this.reported.has(message));
		this.reported = new Set(failures.map(({ message }) => message));
		for (const { message } of fresh) logWarning(context, message);
		if (fresh.length === 0) return;
		const description = fresh.length > 1 ? `n8n's log names ${fresh.length - 1} more.` : undefined;
		const error = new NodeOperationError(context.getNode(), fresh[0].code, { description });
		error.message = fresh[0].message;
		// The error shows under Executions and starts the Error Workflow. An older n8n has only the
		// log.
		context.saveFailedExecution?.(error);
	}
}

export async function trigger(context: ITriggerFunctions): Promise<ITriggerResponse> {
	const options = context.getNodeParameter('options', {});
	const poller = new Poller(context, isObject(options) ? options : {});
	const { closeFunction } = await dispatch(context);
	await poller.start().catch(async (error: unknown) => {
		await closeFunction?.();
		throw error;
	});
	return {
		async closeFunction() {
			poller.stop();
			await closeFunction?.();
		},
	};
}
