import type { FieldValues } from '../../fields/Field';
import type { UpsertRequest } from '../UpsertRequest';
import { assertCurrency, keepAmountsWithCurrency } from './currencies';
import type { Plan, PlanRules } from './Plan';
import { planUpdate } from './planRecord';
import { withReview } from './withReview';

/**
 * `previewUpdate` gives what an update would change in a record that the caller has read. The
 * checks that need the org, such as that of a record type's picklists, are left to the write.
 */
export function previewUpdate(
	record: FieldValues,
	request: UpsertRequest,
	rules: PlanRules,
	orgCurrency?: string,
): Plan {
	const plan = withReview(planUpdate(record, request, rules), record, request, rules);
	keepAmountsWithCurrency(plan, request);
	assertCurrency(plan, request, record, orgCurrency);
	return plan;
}
