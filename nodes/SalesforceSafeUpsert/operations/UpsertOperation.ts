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
	/** These are the names of the outputs that the node has with its present parameters. */
	outputs: string[];
	/** This opens the org's journal, which costs an API call once a day. */
	journal(): Promise<CallJournal>;
}

export interface UpsertOperation extends Operation<OperationContext> {
	resource: 'call' | 'record';
	/** An operation that writes gets the Dry Run parameter. */
	hasDryRun: boolean;
	/** An operation that writes in several steps says in its own errors how far it came. */
	hasSteps?: boolean;
}
