import { sameValue } from '../../fields/sameValue';
import { requireField } from '../../salesforce/requireField';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf } from '../../salesforce/SObject';
import { textOf, unique } from '../../values';
import { forEachYielding } from '../../yieldToEventLoop';
import { findRecords } from '../match/findRecords';
import { isCampaignMember } from '../plan/campaignStatuses';
import { CURRENCY } from '../plan/currencies';
import { HAS_PRODUCTS } from '../plan/deals';
import type { PlanContext } from '../plan/PlanContext';
import { idKey } from '../UpsertRequest';
import type { SaveResult } from './Row';
import { runsAssignmentRules } from './send';
import type { Write } from './Write';

export type SavedWrite = Write & { outcome: SaveResult };

/**
 * In these fields, Salesforce is known to be able to store something other than what was planned.
 */
function unsureFields(write: Write, { policy, campaignStatuses }: PlanContext): string[] {
	const { sobject, id, values, planned } = write;
	const record = planned[0].entry?.current ?? {};
	const isUnsure = (name: string): boolean => {
		const field = fieldOf(sobject, name);
		if (name === 'OwnerId') return Boolean(id) && runsAssignmentRules(write, policy);
		if (id && CURRENCY in values && field?.type === 'currency') return true;
		if (!(name in values)) return false;
		if (name === 'Status')
			return isCampaignMember(sobject) && !campaignStatuses.has(textOf(record.CampaignId));
		if (name === 'Amount')
			return Boolean(id) && sobject.name === 'Opportunity' && !fieldOf(sobject, HAS_PRODUCTS);
		// Salesforce removes the tags that it does not allow.
		return field?.richText === true && policy.coercion.html === true;
	};
	return Object.keys(record).filter(isUnsure);
}

function correct({ sobject, planned }: Write, name: string, to: Write['values'][string]): void {
	const { entry, result } = planned.findLast((each) => each.result.changes[name]) ?? planned[0];
	const field = requireField(sobject, name);
	if (sameValue(field, entry?.current[name], to)) return;
	const from = result.changes[name] ? result.changes[name].from : (entry?.stored[name] ?? null);
	if (!sameValue(field, from, to)) result.changes[name] = { from, to };
	else {
		delete result.changes[name];
		result.skipped.push({ field: name, reason: 'ignoredByOrg' });
	}
}

/**
 * `readBack` makes the results say what is stored. It costs a call, so it is done only where that
 * can differ.
 */
export async function readBack(
	salesforce: Salesforce,
	context: PlanContext,
	writes: SavedWrite[],
): Promise<void> {
	const unsure: Array<{ write: SavedWrite; names: string[] }> = [];
	await forEachYielding(writes, (write) => {
		const names = unsureFields(write, context);
		if (names.length > 0) unsure.push({ write, names });
	});
	for (const [sobject, alike] of Map.groupBy(unsure, ({ write }) => write.sobject)) {
		const [{ records }] = await findRecords(salesforce, {
			sobject,
			requests: alike.map(({ write }) => ({ keys: [idKey(sobject, write.outcome.id)] })),
			names: unique(alike.flatMap(({ names }) => names)),
		});
		for (const { write, names } of alike) {
			const stored = records.get(write.outcome.id);
			if (stored) for (const name of names) correct(write, name, stored[name]);
		}
	}
}
