import { attempt, Failure, invalid } from '../../Failure';
import { textOf } from '../../values';
import type { FieldValues } from '../../fields/Field';
import type { SObject } from '../../salesforce/SObject';
import { forEachYielding } from '../../yieldToEventLoop';
import { assertUsableIds } from '../lookups/unusableIds';
import { RecordSet, type Match, type TrackedRecord } from '../match/RecordSet';
import { lateOptOuts } from '../people/consent';
import { mappedField } from '../people/mappedField';
import { mapRequest } from '../people/mapRequest';
import { keepingStoredName } from '../people/names';
import { forAccountKind } from '../people/personAccounts';
import { belongsToAccount } from '../people/personObjects';
import { describeKey, type UpsertRequest } from '../UpsertRequest';
import type { UpsertResult } from '../UpsertResult';
import type { Conflict } from '../../contracts/writeResult';
import type { WorkItem } from '../WorkItem';
import type { WritePolicy } from '../WritePolicy';
import { withCampaignStatus } from './campaignStatuses';
import { assertRecordType } from './checkRecord';
import { assertCurrency, keepAmountsWithCurrency, withCurrency } from './currencies';
import { forgetResetByStage } from './deals';
import type { FieldLedger } from '../ledger/FieldLedger';
import { emptyPlan, newValuesOf, type Plan } from './Plan';
import type { PlanContext } from './PlanContext';
import { isOlderEvent, planCreate, planUpdate } from './planRecord';
import { recordTypeOf } from './recordTypes';
import {
	assertNoRuleNeedsSource,
	isBelowMinConfidence,
	noteOrigins,
	weighChanges,
	type Weighing,
} from './weighSources';
import { defaultsOf, withReview } from './withReview';

/** A planned item holds the result that one item gets if the write to its record succeeds. */
export interface PlannedItem {
	item: WorkItem;
	result: UpsertResult;
	/** The entry is unset when there is no record and none is created. */
	entry?: TrackedRecord;
	pinned?: Plan['pinned'];
	ledger?: FieldLedger;
}

/** A new record that held none of its keys would be created again by every later run. */
function assertFindable(request: UpsertRequest, isStored: (name: string) => boolean): void {
	if (
		request.keys.some((key) =>
			key.every(({ field, value }) => value === null || isStored(field.name)),
		)
	)
		return;
	const [key] = request.keys;
	throw invalid(
		'NOT_FOUND',
		`No ${request.sobject.name} has ${describeKey(key)}, and a new one could not be given that value. Check it, or match on a field that is written.`,
		key.map(({ field }) => field.name),
	);
}

function resultOf(
	policy: WritePolicy,
	entry: TrackedRecord | undefined,
	action: UpsertResult['action'],
	plan: Plan,
	matchedBy: string[],
): UpsertResult {
	return {
		action,
		id: entry?.id ?? null,
		object: (entry ?? policy).sobject.name,
		matchedBy,
		changes: plan.changes,
		skipped: plan.skipped,
		dryRun: policy.dryRun,
		...(Object.keys(plan.held).length > 0 && {
			held: plan.held,
			name: textOf(entry?.stored.Name) || null,
		}),
	};
}

function withAccount(request: UpsertRequest, { account }: WorkItem): UpsertRequest {
	if (!account?.id || !belongsToAccount(request.sobject)) return request;
	return { ...request, values: { ...request.values, AccountId: account.id } };
}

function assertAllowed({ name }: SObject, isAllowed: boolean, permission: string): void {
	if (isAllowed) return;
	throw new Failure(
		'auth',
		'NO_PERMISSION',
		`This user lacks the ${permission} permission on ${name}. Add it to the user's permission set.`,
	);
}

function skipped(
	{ policy }: PlanContext,
	item: WorkItem,
	reason: UpsertResult['reason'],
	match?: Match,
): PlannedItem {
	const matchedBy = match?.key.map(({ field }) => field.name) ?? [];
	const result = resultOf(policy, match?.entry, 'skipped', emptyPlan(item.request), matchedBy);
	return { item, entry: match?.entry, result: { ...result, reason } };
}

/** `checked` gives the plan's new values, once they have passed the checks that need the org. */
function checked(
	context: PlanContext,
	request: UpsertRequest,
	before: FieldValues,
	plan: Plan,
): FieldValues {
	const { byRecordType, orgCurrency, unusableIds } = context;
	assertCurrency(plan, request, before, orgCurrency);
	const changed = newValuesOf(plan.changes);
	const narrowed =
		byRecordType.size > 0 &&
		byRecordType.get(recordTypeOf(request.sobject, { ...before, ...changed }));
	if (narrowed) assertRecordType(request.sobject, narrowed, before, changed);
	assertUsableIds(request.sobject, changed, unusableIds);
	return changed;
}

function weighingOf(
	{ policy, ledgerOf, now }: PlanContext,
	request: UpsertRequest,
	entry: TrackedRecord,
): Weighing | undefined {
	const { source } = request;
	return source && ledgerOf && { request, source, ledger: ledgerOf(entry), rules: policy, now };
}

function withFreshness(
	planned: PlannedItem,
	weighing: Weighing | undefined,
	conflicts: Conflict[],
): PlannedItem {
	if (!weighing) return planned;
	const { ledger, source, now } = weighing;
	return {
		...planned,
		ledger,
		result: { ...planned.result, conflicts, freshness: ledger.freshness(source, now) },
	};
}

function planNew(set: RecordSet, context: PlanContext, item: WorkItem): PlannedItem {
	const { policy, campaignStatuses, unknownOutcomes } = context;
	const unknownOutcome = unknownOutcomes.get(item);
	if (unknownOutcome) throw unknownOutcome;
	if (policy.mode === 'updateOnly') return skipped(context, item, 'noMatch');
	const { sobject, source } = item.request;
	if (source && isBelowMinConfidence(source, context.now))
		return skipped(context, item, 'lowConfidence');
	assertAllowed(sobject, sobject.createable, 'Create');
	assertFindable(
		item.request,
		(name) => sobject.byName.get(name.toLowerCase())?.createable === true,
	);
	const suited = withCurrency(forAccountKind(withAccount(item.request, item)));
	const request = withCampaignStatus(suited, undefined, campaignStatuses);
	const plan = withReview(planCreate(request, policy), defaultsOf(request), request, policy);
	assertFindable(request, (name) => name in plan.changes || `${name}Code` in plan.changes);
	const values = checked(context, request, {}, plan);
	const entry = set.create(sobject);
	set.change(entry, values);
	const planned = { item, entry, result: resultOf(policy, entry, 'created', plan, []) };
	const weighing = weighingOf(context, request, entry);
	if (weighing) noteOrigins(plan, {}, [], weighing);
	return withFreshness(planned, weighing, []);
}

function planMatched(
	set: RecordSet,
	context: PlanContext,
	item: WorkItem,
	match: Match,
): PlannedItem {
	const { policy, campaignStatuses } = context;
	const { entry, key } = match;
	const { sobject, current } = entry;
	item.storedEmail = current.Email ?? current.PersonEmail;
	if (policy.mode === 'createOnly') return skipped(context, item, 'alreadyExists', match);
	const isOwn = sobject === item.request.sobject;
	const own = withAccount(
		isOwn ? item.request : mapRequest(item.request, sobject, policy.coercion),
		item,
	);
	const timely = isOlderEvent(current, own) ? !policy.allowOptIn && lateOptOuts(own, current) : own;
	if (!timely) return skipped(context, item, 'olderEvent', match);
	const request = withCampaignStatus(
		keepingStoredName(forAccountKind(timely, current), current),
		current,
		campaignStatuses,
	);
	const matchedBy = key.map(({ field }) => field.name);
	const keyNames = isOwn
		? matchedBy
		: matchedBy.map((name) => mappedField(name, sobject)?.name ?? name);
	const plan = withReview(planUpdate(current, request, policy, keyNames), current, request, policy);
	const weighing = weighingOf(context, request, entry);
	const conflicts = weighing ? weighChanges(plan, weighing) : [];
	keepAmountsWithCurrency(plan, request);
	// Assignment rules would replace an owner that is not sent.
	if (policy.runAssignmentRules && request.values.OwnerId) plan.pinned.push('OwnerId');
	const changed = checked(context, request, current, plan);
	const hasChanges = Object.keys(changed).length > 0;
	// Without the permission, the describe has every field as one that cannot be changed.
	if (hasChanges || plan.skipped.some(({ reason }) => reason === 'onCreate'))
		assertAllowed(sobject, sobject.updateable || !entry.id, 'Edit');
	if (weighing) noteOrigins(plan, current, keyNames, weighing);
	if (hasChanges) set.change(entry, changed);
	forgetResetByStage(plan, current);
	const result = resultOf(policy, entry, hasChanges ? 'updated' : 'unchanged', plan, matchedBy);
	return withFreshness({ item, entry, result, pinned: plan.pinned }, weighing, conflicts);
}

export interface PlannedItems {
	planned: PlannedItem[];
	failed: Array<[WorkItem, Failure]>;
}

/**
 * `planItems` plans the items in order, each on top of those before it. Nothing here touches the
 * network.
 */
export async function planItems(
	context: PlanContext,
	items: WorkItem[],
	/**
	 * `mustWait` says whether the record's row is full, so that a further item has to wait for the
	 * next round.
	 */
	mustWait: (entry: TrackedRecord) => boolean,
	onPlanned: (planned: PlannedItem) => void,
): Promise<PlannedItems> {
	const set = await RecordSet.inTurns(context.found, items[0]?.request.keys ?? []);
	const plans: PlannedItems = { planned: [], failed: [] };
	await forEachYielding(items, (item) => {
		const planned = attempt(() => {
			if (!item.request.source) assertNoRuleNeedsSource(item.request, context.policy);
			const match = set.match(item.request);
			if (!match) return planNew(set, context, item);
			return mustWait(match.entry) ? undefined : planMatched(set, context, item, match);
		});
		if (planned instanceof Failure) plans.failed.push([item, planned]);
		else if (planned) {
			plans.planned.push(planned);
			onPlanned(planned);
		}
	});
	return plans;
}
