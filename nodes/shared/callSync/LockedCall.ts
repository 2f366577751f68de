import type { JournalEntry } from '../contracts/journalEntry';
import type { Lock } from '../store/Lock';
import type { NodeRun } from '../upsert/NodeRun';
import type { CallJournal } from './journal/CallJournal';
import type { TaskSetUp } from './task/taskRequest';

/** Every operation that changes a call needs these tools. */
export interface CallTools {
	run: NodeRun;
	journal: CallJournal;
	setUp: TaskSetUp;
}

/**
 * While a call is locked, no other execution can save, approve or undo it. A dry run takes no lock,
 * and its notes are not saved.
 */
export class LockedCall implements CallTools {
	readonly run: NodeRun;
	readonly journal: CallJournal;
	readonly setUp: TaskSetUp;

	private constructor(
		{ run, journal, setUp }: CallTools,
		private readonly lock?: Lock,
	) {
		[this.run, this.journal, this.setUp] = [run, journal, setUp];
	}

	static async during<T>(
		tools: CallTools,
		callId: string,
		work: (locked: LockedCall) => Promise<T>,
	): Promise<T> {
		const { run, journal, setUp } = tools;
		const lock = setUp.policy.dryRun
			? undefined
			: await journal.lock(callId, run.salesforce.signal);
		return await work(new LockedCall(tools, lock)).finally(async () => await lock?.release());
	}

	get isDryRun(): boolean {
		return this.setUp.policy.dryRun;
	}

	/**
	 * An intent is what is about to be sent to Salesforce. It must be on the disk before the request
	 * leaves, so that a crash cannot hide the write.
	 */
	async noteIntent(entry: JournalEntry): Promise<void> {
		await this.note(entry, true);
	}

	/**
	 * An outcome need not be flushed to the disk, because the next run can read it from Salesforce
	 * again.
	 */
	async noteOutcome(entry: JournalEntry): Promise<void> {
		await this.note(entry, false);
	}

	private async note(entry: JournalEntry, isDurable: boolean): Promise<void> {
		if (!this.lock) return;
		await this.lock.assertHeld();
		await this.journal.save(entry, isDurable);
	}
}
