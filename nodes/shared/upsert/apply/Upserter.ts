import { merged } from '../../emptyObject';
import { Failure, toFailure } from '../../Failure';
import { clearMetadataCache } from '../../salesforce/describe';
import type { Lock } from '../../store/Lock';
import { MAX_ATTEMPTS } from '../../waiting';
import { forEachYielding } from '../../yieldToEventLoop';
import { BAD_ID_CODES, relatedIdsOf } from '../lookups/unusableIds';
import { ScanTimeout } from '../match/findRecords';
import type { FoundRecords, TrackedRecord } from '../match/RecordSet';
import { fail, noteIfFatal, type NodeRun } from '../NodeRun';
import type { FieldLedger } from '../ledger/FieldLedger';
import type { PlanContext } from '../plan/PlanContext';
import { planItems, type PlannedItem, type PlannedItems } from '../plan/planItems';
import type { WorkItem } from '../WorkItem';
import { BULK_THRESHOLD_ROWS, mayUseBulk } from '../write/bulk/jobs';
import { checkLostWrites, isLost } from '../write/checkLostWrites';
import { forgetUnknownOutcomes, rememberUnknownOutcomes } from '../write/unknownOutcomes';
import { readBack, type SavedWrite } from '../write/readBack';
import { saveLedgers } from '../ledger/storedLedgers';
import { writeOf, type Write } from '../write/Write';
import { STALE_MATCH_CODES, writeRows } from '../write/writeRows';
import type { WritePolicy } from '../WritePolicy';
import { loadPlanContext } from './loadPlanContext';

/** A search can be refused because of one item's key. */
const ONE_KEY_CODES = [
	'INVALID_QUERY_FILTER_OPERATOR',
	'MALFORMED_QUERY',
	'TOO_MANY_MATCHES',
	'QUERY_TOO_LONG',
	'QUERY_TOO_COMPLICATED',
];

/**
 * The linker gives items the Accounts that their Contacts lack, and says whether it touched any.
 */
export type AccountLinker = (planned: PlannedItem[]) => Promise<boolean>;

/**
 * The upserter takes items through match, plan and write, in as many rounds as it needs to finish
 * each.
 */
export class Upserter {
	private readonly attempts = new Map<WorkItem, number>();
	/**
	 * At most this many items may share a row with an item. A refused shared row halves the limit.
	 */
	private readonly mergeLimits = new Map<WorkItem, number>();
	/**
	 * `checksIds` is set once Salesforce has refused an ID, so that the next round says why, as a dry
	 * run does.
	 */
	private checksIds = false;

	constructor(
		private readonly run: NodeRun,
		private readonly policy: WritePolicy,
		private readonly linkAccounts?: AccountLinker,
		private readonly lock?: Lock,
		/**
		 * `sendShared` takes the place of `writeRows` in the first round, to send its rows with those
		 * of other objects.
		 */
		private sendShared?: (rows: Write[]) => Promise<void>,
	) {}

	/** `known` spares the first round its search. It must have been read under the lock. */
	async upsert(items: WorkItem[], known?: FoundRecords[]): Promise<void> {
		for (
			let open = items;
			open.length > 0 && !this.run.halted;
			open = open.filter(({ outcome }) => !outcome)
		) {
			const context =
				this.run.fatal ??
				(await loadPlanContext(
					this.run,
					this.policy,
					open,
					this.checksIds || this.policy.dryRun,
					open === items ? known : undefined,
				).catch(toFailure));
			if (context instanceof Failure) return await this.giveUp(open, context);
			let round = await this.plan(context, open);
			if (!this.run.halted && (await this.linkAccounts?.(round.planned))) {
				round = await this.plan(
					context,
					open.filter(({ outcome }) => !outcome),
				);
			}
			if (!this.run.halted) await this.write(context, round.planned, round.byRecord);
		}
	}

	private async giveUp(items: WorkItem[], failure: Failure): Promise<void> {
		if (failure instanceof ScanTimeout) {
			for (const item of items)
				if (failure.requests.has(item.request)) fail(this.run, item, failure);
			return await this.upsert(items.filter(({ outcome }) => !outcome));
		}
		if (ONE_KEY_CODES.includes(failure.code) && items.length > 1 && !this.run.stopsOnError) {
			const half = Math.ceil(items.length / 2);
			await this.upsert(items.slice(0, half));
			return await this.upsert(items.slice(half));
		}
		if (failure.code === 'INVALID_FIELD')
			clearMetadataCache(this.run.salesforce, this.policy.sobject.name);
		noteIfFatal(this.run, failure);
		for (const item of items) fail(this.run, item, failure);
	}

	private async plan(
		context: PlanContext,
		items: WorkItem[],
	): Promise<PlannedItems & { byRecord: Map<TrackedRecord, PlannedItem[]> }> {
		const byRecord = new Map<TrackedRecord, PlannedItem[]>();
		const mustWait = (entry: TrackedRecord): boolean => {
			const sharing = byRecord.get(entry);
			return (
				sharing !== undefined &&
				sharing.length >= (this.mergeLimits.get(sharing[0].item) ?? Infinity)
			);
		};
		const plans = await planItems(context, items, mustWait, (planned) => {
			const { entry, result } = planned;
			if (!entry) return;
			// Once a record has changes pending, even "unchanged" is true only if they are written.
			if (byRecord.has(entry)) byRecord.get(entry)?.push(planned);
			else if (result.action === 'created' || result.action === 'updated')
				byRecord.set(entry, [planned]);
		});
		for (const [item, failure] of plans.failed) fail(this.run, item, failure);
		return { ...plans, byRecord };
	}

	private async write(
		context: PlanContext,
		planned: PlannedItem[],
		byRecord: Map<TrackedRecord, PlannedItem[]>,
	): Promise<void> {
		const [writes, awaited] = [[] as Write[], new Set<PlannedItem>()];
		await forEachYielding(this.policy.dryRun ? [] : byRecord, ([entry, sharing]) => {
			const write = writeOf(entry, sharing, this.policy);
			if (write.id && Object.keys(write.values).length === 0) return;
			writes.push(write);
			for (const each of sharing) awaited.add(each);
		});
		for (const each of planned) if (!awaited.has(each)) each.item.outcome = each.result;

		const { sendShared } = this;
		this.sendShared = undefined;
		if (sendShared) await sendShared(writes);
		else await writeRows(this.run, this.policy, await this.afterBulk(writes), this.lock);
		await checkLostWrites(this.run.salesforce, writes);
		await this.trackUnknownOutcomes(context, planned, writes);
		const saved = writes.filter(
			(write): write is SavedWrite =>
				write.outcome !== undefined && !(write.outcome instanceof Failure),
		);
		// The records are saved, and their results stand as planned if this fails.
		await readBack(this.run.salesforce, context, saved).catch(() => undefined);
		await forEachYielding(saved, (write) => this.saved(write));
		if (context.ledgerOf && !this.policy.dryRun) await this.noteOrigins(planned);
		const checkedIds = this.checksIds;
		for (const write of writes)
			if (write.outcome instanceof Failure) this.refused(write, write.outcome, checkedIds);
	}

	private async afterBulk(writes: Write[]): Promise<Write[]> {
		if (writes.length <= BULK_THRESHOLD_ROWS || !mayUseBulk(this.run, this.policy)) return writes;
		// The module is loaded on demand, since few runs need its libraries.
		const { writeInBulk } = await import('../write/bulk/writeInBulk');
		return await writeInBulk(this.run, this.policy, writes, this.lock);
	}

	private async noteOrigins(planned: PlannedItem[]): Promise<void> {
		const byId = new Map<string, FieldLedger>();
		// What is noted for a record includes the changes of all its items, so all must be saved.
		const unsaved = new Set(
			planned.filter(({ item }) => !item.outcome).map(({ ledger }) => ledger),
		);
		for (const {
			item: { outcome },
			ledger,
		} of planned)
			if (ledger && !unsaved.has(ledger) && !(outcome instanceof Failure) && outcome?.id)
				byId.set(outcome.id, ledger);
		await saveLedgers(this.run, byId);
	}

	private async trackUnknownOutcomes(
		{ unknownOutcomes }: PlanContext,
		planned: PlannedItem[],
		writes: Write[],
	): Promise<void> {
		if (this.policy.dryRun) return;
		const mayLand = writes.filter(({ mayLandForMs }) => mayLandForMs);
		await rememberUnknownOutcomes(this.run, mayLand).catch(() => {
			const message =
				'It is not known whether Salesforce saved this record, and the store could not note that. Wait ten minutes, then replay the item.';
			for (const write of mayLand)
				write.outcome = new Failure('unknownOutcome', 'UNKNOWN_OUTCOME', message);
		});
		const landed = planned.filter(({ item, entry }) => unknownOutcomes.has(item) && entry?.id);
		// A mark of an unknown outcome that cannot be removed expires by itself.
		await forgetUnknownOutcomes(
			this.run,
			landed.map(({ item }) => item),
		).catch(() => undefined);
	}

	private saved({ planned, outcome: { id, created } }: SavedWrite): void {
		for (const { item, result } of planned) {
			// Salesforce's own upsert updates a record that appeared after the lookup.
			const action = result.action === 'created' && !created ? 'updated' : result.action;
			item.outcome = merged(result, { id, action });
		}
	}

	/** An item that is left without an outcome goes into the next round. */
	private refused(write: Write, failure: Failure, checkedIds: boolean): void {
		if (
			!checkedIds &&
			BAD_ID_CODES.includes(failure.code) &&
			relatedIdsOf(write.sobject, write.values).length > 0
		) {
			this.checksIds = true;
			return;
		}
		const items = write.planned.map(({ item }) => item);
		if (failure.category === 'validation' && items.length > 1) {
			for (const item of items) this.mergeLimits.set(item, Math.ceil(items.length / 2));
			return;
		}
		const lostRace = failure.code === 'DUPLICATE_VALUE' && !write.id;
		const attempts = (this.attempts.get(items[0]) ?? 0) + 1;
		const mayRepeat = lostRace
			? attempts === 1
			: isLost(write) || STALE_MATCH_CODES.includes(failure.code);
		for (const item of items) {
			if (mayRepeat && attempts < MAX_ATTEMPTS) this.attempts.set(item, attempts);
			else fail(this.run, item, failure);
		}
	}
}
