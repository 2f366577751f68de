import type { Failure } from '../../Failure';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import type { UnusableIds } from '../lookups/unusableIds';
import type { FoundRecords, TrackedRecord } from '../match/RecordSet';
import { NAME_PARTS } from '../people/names';
import type { UpsertRequest } from '../UpsertRequest';
import type { WorkItem } from '../WorkItem';
import type { WritePolicy } from '../WritePolicy';
import { addressOf } from './addresses';
import type { CampaignStatuses } from './campaignStatuses';
import { CURRENCY } from './currencies';
import { HAS_PRODUCTS, SET_BY_PRODUCTS } from './deals';
import type { FieldLedger } from '../ledger/FieldLedger';
import type { ByRecordType } from './recordTypes';

/** The context holds all that planning has to know of the org. */
export interface PlanContext {
	policy: WritePolicy;
	found: FoundRecords[];
	byRecordType: ByRecordType;
	campaignStatuses: CampaignStatuses;
	unusableIds: UnusableIds;
	orgCurrency?: string;
	/** `ledgerOf` is set when an item has a source. */
	ledgerOf?(entry: TrackedRecord): FieldLedger;
	/** All confidences are reduced for their age as of this one moment. */
	now: number;
	/** An earlier request may still be creating the records of these items. */
	unknownOutcomes: Map<WorkItem, Failure>;
}

/** `fieldsToRead` gives the fields whose stored values decide what becomes of the requests. */
export function fieldsToRead(sobject: SObject, requests: UpsertRequest[]): string[] {
	const given = new Set<string>();
	let isHeld = false;
	for (const { values, review, defaults, event, rules } of requests) {
		for (const rule of rules.values()) if (rule.needsApproval) isHeld = true;
		if (review) isHeld = true;
		for (const name in values) given.add(name);
		for (const name in review) given.add(name);
		for (const name in defaults) given.add(name);
		if (event) given.add(event.field.name);
	}
	// Whoever approves a change is told the record's name.
	if (isHeld) given.add('Name');
	const amounts = sobject.fields.filter(
		({ type, updateable }) => type === 'currency' && updateable,
	);
	return [...given].flatMap((name) => [
		name,
		...addressOf(sobject, name),
		...(NAME_PARTS.includes(name) ? NAME_PARTS : []),
		...(SET_BY_PRODUCTS.includes(name) ? [HAS_PRODUCTS] : []),
		...(fieldOf(sobject, name)?.type === 'currency' ? [CURRENCY] : []),
		...(name === CURRENCY ? amounts.map((amount) => amount.name) : []),
	]);
}
