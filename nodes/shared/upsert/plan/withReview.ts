import { attempt, Failure } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import { fieldOf } from '../../salesforce/SObject';
import type { UpsertRequest } from '../UpsertRequest';
import { newValuesOf, type Plan, type PlanRules } from './Plan';
import { planUpdate } from './planRecord';

/**
 * `withReview` adds the Extractor's held values to what waits for approval. Each is planned under
 * its field's rule, as a later update of the record that this plan leaves.
 */
export function withReview(
	plan: Plan,
	before: FieldValues,
	request: UpsertRequest,
	rules: PlanRules,
): Plan {
	for (const [name, value] of Object.entries(request.review ?? {})) {
		const record = { ...before, ...newValuesOf(plan.changes) };
		const alone = { ...request, values: { [name]: value }, skipped: [], event: undefined };
		const later = attempt(() => planUpdate(record, alone, rules));
		if (later instanceof Failure) plan.skipped.push({ field: name, reason: 'invalid' });
		else {
			Object.assign(plan.held, later.changes, later.held);
			plan.skipped.push(...later.skipped);
		}
	}
	return plan;
}

/** `defaultsOf` gives what a new record holds in the fields that it is not given. */
export function defaultsOf({ sobject, review = {} }: UpsertRequest): FieldValues {
	const held = Object.keys(review).flatMap((name) => fieldOf(sobject, name) ?? []);
	return Object.fromEntries(held.map(({ name, defaultValue }) => [name, defaultValue ?? null]));
}
