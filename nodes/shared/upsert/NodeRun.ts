import type { Failure } from '../Failure';
import type { Salesforce } from '../salesforce/Salesforce';
import type { Store } from '../store/Store';
import type { WorkItem } from './WorkItem';

/** Salesforce takes at most this many records in one request. */
export const MAX_BATCH_SIZE = 200;

/** All the work of one node run shares this state. */
export interface NodeRun {
	salesforce: Salesforce;
	store: Store;
	stopsOnError: boolean;
	/** The first failure under On Error = Stop sets this, and nothing more is started. */
	halted: boolean;
	/** `fatal` holds a failure that every further request would meet too, such as a spent quota. */
	fatal?: Failure;
	/** No further batch is sent once this share of the daily quota, in percent, is used. */
	quotaCeiling?: number;
	/** This many records go in one request. */
	batchSize: number;
	/** This many writes may be under way at once. */
	parallelWrites: number;
	/** `log` writes a line to n8n's log. */
	log(message: string): void;
	/** `isBulkRefused` is set once the org has refused a Bulk API job. */
	isBulkRefused?: boolean;
	/** The first lock error sets this, and batches are sent one at a time from then on. */
	serial?: boolean;
	/** The editor shows these warnings, for example about what the user's permissions hide. */
	warnings: Set<string>;
	/** This many Accounts were created for Contacts. */
	accountsCreated: number;
	/** This many rows were sent again singly, to learn which records a duplicate rule matched. */
	duplicateProbes: number;
}

export function fail(run: NodeRun, item: WorkItem, failure: Failure): void {
	item.outcome = failure;
	run.halted ||= run.stopsOnError;
}

/** The run remembers a failure of a whole request if sending more could only repeat it. */
export function noteIfFatal(run: NodeRun, failure: Failure): void {
	if (failure.category === 'quota' || failure.category === 'auth' || failure.code === 'CANCELLED')
		run.fatal ??= failure;
}
