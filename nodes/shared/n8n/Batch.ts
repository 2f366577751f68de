import type { IBinaryKeyData, IDataObject, IExecuteFunctions } from 'n8n-workflow';
import { attempt, Failure } from '../Failure';

/**
 * An OutputValue is one result of an input item. It is added under the node's key, and leaves by
 * the given output.
 */
export interface OutputValue {
	output: number;
	/** The value is a Failure when one of an item's several results could not be produced. */
	value: object;
	/** The item gets these files in place of those that it came with, or none for null. */
	binary?: IBinaryKeyData | null;
}

export type Outcome = OutputValue[] | Failure;

/** A batch holds the input items of one node run, and what has become of each. */
export class Batch {
	readonly stopsOnError: boolean;
	private failed: boolean;

	constructor(
		readonly context: IExecuteFunctions,
		readonly outcomes: Array<Outcome | undefined>,
	) {
		this.stopsOnError = !context.continueOnFail();
		this.failed = outcomes.some((outcome) => outcome instanceof Failure);
	}

	/** These are the indexes of the items that still need work. */
	get pending(): number[] {
		return this.outcomes.flatMap((outcome, index) => (outcome ? [] : [index]));
	}

	/** A halted batch should start no more work, because the node is going to throw. */
	get halted(): boolean {
		return this.stopsOnError && this.failed;
	}

	succeed(index: number, value: object, output = 0): void {
		this.outcomes[index] = [{ output, value }];
	}

	emit(index: number, values: OutputValue[]): void {
		this.outcomes[index] = values;
	}

	fail(index: number, failure: Failure): void {
		this.outcomes[index] = failure;
		this.failed = true;
	}

	/**
	 * `reopen` makes those failed items pending again whose failure `isMeant` accepts, and returns
	 * whether there were any.
	 */
	reopen(isMeant: (failure: Failure) => boolean): boolean {
		const indexes = this.outcomes.flatMap((outcome, index) =>
			outcome instanceof Failure && isMeant(outcome) ? index : [],
		);
		for (const index of indexes) this.outcomes[index] = undefined;
		this.failed = this.outcomes.some((outcome) => outcome instanceof Failure);
		return indexes.length > 0;
	}

	settle(index: number, result: object | Failure): void {
		if (result instanceof Failure) this.fail(index, result);
		else this.succeed(index, result);
	}

	/**
	 * `readEach` maps the pending items. An item for which `read` throws fails alone and is left out.
	 */
	readEach<T>(read: (index: number) => T): T[] {
		return this.pending.flatMap((index) => {
			const result = attempt(() => read(index));
			if (!(result instanceof Failure)) return [result];
			this.fail(index, result);
			return [];
		});
	}

	json(index: number): IDataObject {
		return this.context.getInputData()[index].json;
	}
}
