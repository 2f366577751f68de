import type { IExecuteFunctions, INode } from 'n8n-workflow';
import { Failure } from '../../Failure';
import { isTool } from './isTool';

/** n8n's engine puts these bounds on Max Tries. */
const [MIN_TRIES, DEFAULT_TRIES, MAX_TRIES] = [2, 3, 5];

/**
 * This class keeps a value from one try of Retry On Fail to the next. It relies on n8n handing each
 * try the same execute data. If n8n stops doing so, each try starts afresh and repeats all its
 * items.
 */
export class RetryMemory<T> {
	private readonly values = new WeakMap<object, T>();

	get(context: IExecuteFunctions): T | undefined {
		return this.values.get(this.keyOf(context));
	}

	set(context: IExecuteFunctions, value: T): void {
		this.values.set(this.keyOf(context), value);
	}

	/**
	 * A tool's value is keyed by its own context, because tools can share their parent's execute data
	 * and one tool call must never get another's results.
	 */
	private keyOf(context: IExecuteFunctions): object {
		const data = isTool(context) ? undefined : context.getExecuteData?.();
		return data?.node?.name === context.getNode().name ? data : context;
	}
}

/**
 * `orderForRetry` returns the indexes of the items, in the order to hand them on. n8n reruns a node
 * only when the first item of its first output is a failure. So while tries are left, a retryable
 * failure comes first, and a final failure comes last if it goes to the error output anyway. If n8n
 * changes that rule, no item is lost: only the order differs.
 */
export function orderForRetry(
	{ retryOnFail, maxTries, onError }: INode,
	outcomes: unknown[],
	tries: number,
): number[] {
	const indexes = outcomes.map((_, index) => index);
	const allowed = Math.min(MAX_TRIES, Math.max(MIN_TRIES, maxTries || DEFAULT_TRIES));
	if (retryOnFail !== true || tries >= allowed) return indexes;
	const rank = (index: number): number => {
		const outcome = outcomes[index];
		if (!(outcome instanceof Failure)) return 1;
		if (outcome.retryable) return 0;
		return onError === 'continueErrorOutput' ? 2 : 1;
	};
	return indexes.sort((a, b) => rank(a) - rank(b));
}
