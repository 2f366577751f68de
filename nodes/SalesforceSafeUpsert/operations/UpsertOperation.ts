import type { CallJournal } from '../../shared/callSync/journal/CallJournal';
import type { Batch } from '../../shared/n8n/Batch';
import type { Operation } from '../../shared/n8n/operations';
import type { Parameters } from '../../shared/n8n/Parameters';
import type { NodeRun } from '../../shared/upsert/NodeRun';
import type { UpsertVersion } from '../versions';

export interface OperationContext {
	run: NodeRun;
	batch: Batch;
	parameters: Parameters;
	version: UpsertVersion;
	/** `outputs` has the names of the outputs that the node has with its present parameters. */
	outputs: string[];
	/** `journal` opens the org's journal. That needs the org's ID, which costs one API call a day. */
	journal(): Promise<CallJournal>;
}

export interface UpsertOperation extends Operation<OperationContext> {
	resource: 'call' | 'record';
	/** An operation that writes gets the Dry Run parameter. */
	hasDryRun: boolean;
	/**
	 * An operation with steps can fail halfway through an item, so its error says that running it
	 * again is safe instead of counting what was written.
	 */
	hasSteps?: boolean;
}
