import { emptyObject } from '../../emptyObject';
import type { FieldValues } from '../../fields/Field';
import type { FieldRule } from '../fieldRules/FieldRule';
import type { UpsertRequest } from '../UpsertRequest';
import type { Changes } from '../../contracts/approval';
import type { SkippedField } from '../../contracts/writeResult';
import type { WritePolicy } from '../WritePolicy';

export interface Plan {
	changes: Changes;
	/** These changes wait for approval. */
	held: Changes;
	skipped: SkippedField[];
	/**
	 * These fields are sent though they do not change, because Salesforce would otherwise change
	 * them.
	 */
	pinned: string[];
}

export type PlanRules = Pick<
	WritePolicy,
	'defaultRule' | 'clearBlanks' | 'allowOptIn' | 'keepsEveryOptOut' | 'coercion'
>;

export function emptyPlan({ skipped }: Pick<UpsertRequest, 'skipped'>): Plan {
	return { changes: emptyObject(), held: {}, skipped: [...skipped], pinned: [] };
}

export function ruleOf(
	{ rules }: UpsertRequest,
	name: string,
	{ defaultRule }: PlanRules,
): FieldRule {
	return rules.get(name) ?? rules.get(name.replace(/(?<=State|Country)Code$/, '')) ?? defaultRule;
}

export function newValuesOf(changes: Changes): FieldValues {
	const values: FieldValues = emptyObject();
	for (const name in changes) values[name] = changes[name].to;
	return values;
}
