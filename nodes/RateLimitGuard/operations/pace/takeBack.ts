import type { IExecuteFunctions } from 'n8n-workflow';
import { Failure } from '../../../shared/Failure';
import { showWarning } from '../../../shared/n8n/showWarning';
import { itemNumberOf, refusalsFor, type RefusedItem } from '../../refusals';
import { isServerFailure } from '../../ServiceState';
import { traceableInputItem, type Loop, type QueuedItem } from './Loop';

const MAX_TRIES = 5;
const UNTRACEABLE =
	'A node after Report does not say which input each item came from, so Done may also hold refused answers. Lead Report straight back to Pace.';

function failureOf({ isThrottled, status, pauseMs }: RefusedItem): Failure {
	if (isThrottled)
		return new Failure(
			'rateLimit',
			'STILL_THROTTLED',
			`The service throttled this item ${MAX_TRIES} times. Lower the limit, and send it again.`,
			{
				extra: { retryAfterSeconds: Math.ceil(pauseMs / 1000) },
			},
		);
	const isDown = status === undefined || isServerFailure(status);
	const answer = status ? `The service answered ${status}` : 'The request failed';
	return new Failure(
		isDown ? 'unavailable' : 'validation',
		'REQUEST_FAILED',
		`${answer}, so this item did not go through. The output of the request's node has the answer.`,
		{
			extra: { status },
		},
	);
}

/**
 * When a slice comes back, its throttled items go to the front of the queue again. `takeBack`
 * returns the items that failed for good.
 */
export function takeBack(context: IExecuteFunctions, loop: Loop): Array<[QueuedItem, Failure]> {
	const { name } = context.getNode();
	const refusals = refusalsFor(context, name);
	const numbers = Object.keys(refusals).map(Number);
	const returned = context
		.getInputData()
		.map((_, index) => (numbers.length > 0 ? itemNumberOf(context, name, index) : -1));
	if (returned.includes(undefined)) showWarning(context, UNTRACEABLE);
	for (const [index, number = -1] of returned.entries())
		if (!(number in refusals)) loop.done.push(traceableInputItem(context, index));
	const [again, failed] = [[] as QueuedItem[], [] as Array<[QueuedItem, Failure]>];
	for (const number of numbers) {
		const [queued, refusal] = [loop.numbered[number], refusals[number]];
		delete refusals[number];
		if (refusal.isThrottled && ++queued.refusals < MAX_TRIES) {
			again.push(queued);
			loop.pausedUntil = Math.max(loop.pausedUntil, Date.now() + refusal.pauseMs);
		} else failed.push([queued, failureOf(refusal)]);
	}
	loop.queue = again.concat(loop.queue);
	return failed;
}
