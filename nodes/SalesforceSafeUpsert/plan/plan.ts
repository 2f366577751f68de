import { Failure, invalid } from '../../shared/Failure';
import type { Field, FieldValue, FieldValues } from '../../shared/fields/Field';
import { requireField } from '../../shared/fields/requireField';
import { sameValue } from '../../shared/fields/sameValue';
import { preview } from '../../shared/values';
import type { Changes, Policy, Rule, Skip, Wish } from '../Job';
import { OPT_OUT, isOnAccount } from '../people';
import { withAddressCodes } from './addressCodes';
import { Kept, applyRule } from './applyRule';
import { assertDependencies, assertRequired } from './checkRecord';

export interface Plan {
	changes: Changes;
	/** Changes that wait for approval. */
	held: Changes;
	skipped: Skip[];
}

export type PlanRules = Pick<Policy, 'defaultRule' | 'clearBlanks' | 'allowOptIn' | 'coercion'>;

export function ruleOf({ rules }: Wish, name: string, { defaultRule }: PlanRules): Rule {
	return rules.get(name) ?? rules.get(name.replace(/(?<=State|Country)Code$/, '')) ?? defaultRule;
}

export function targetsOf(changes: Changes): FieldValues {
	const values: FieldValues = {};
	for (const name in changes) values[name] = changes[name].to;
	return values;
}

export function isOlderEvent(existing: FieldValues, { event }: Wish): boolean {
	return (
		event !== undefined && Date.parse(String(existing[event.field.name])) > Date.parse(event.time)
	);
}

function whyUnwritable(field: Field): string {
	if (isOnAccount(field)) return 'onAccount';
	return field.createable ? 'onCreate' : 'readOnly';
}

export function planCreate(wish: Wish, rules: PlanRules): Plan {
	const { model, event } = wish;
	const plan: Plan = { changes: {}, held: {}, skipped: [...wish.skipped] };
	const defaults = withAddressCodes(model, wish.defaults, {});
	for (const [name, to] of Object.entries(defaults))
		if (to !== null) plan.changes[name] = { from: null, to };
	for (const [name, to] of Object.entries(withAddressCodes(model, wish.values, defaults))) {
		if (to === null) continue;
		const field = requireField(model, name);
		const rule = ruleOf(wish, name, rules);
		const from = defaults[name] ?? field.defaultValue ?? null;
		if (!field.createable) plan.skipped.push({ field: name, reason: whyUnwritable(field) });
		else if (rule === 'locked') plan.skipped.push({ field: name, reason: rule });
		else if (rule !== 'requireApproval') plan.changes[name] = { from: null, to };
		else if (!sameValue(field, from, to)) plan.held[name] = { from, to };
	}
	if (event) plan.changes[event.field.name] = { from: null, to: event.time };
	const values = targetsOf(plan.changes);
	assertRequired(model, values);
	assertDependencies(model, values, values);
	return plan;
}

function assertAsApproved(field: Field, stored: FieldValue, expected: FieldValue): void {
	if (sameValue(field, stored, expected)) return;
	throw new Failure(
		'conflict',
		'STALE_APPROVAL',
		`${field.name} is now ${preview(stored ?? '')}, and the approver saw ${preview(expected ?? '')}. Nothing was written. Ask for approval again.`,
		{ fields: [field.name] },
	);
}

function nextValue(
	field: Field,
	from: FieldValue,
	value: FieldValue,
	rule: Rule,
	rules: PlanRules,
): FieldValue | Kept {
	if (!field.updateable) return new Kept(whyUnwritable(field));
	if (field.name === OPT_OUT && from === true && !rules.allowOptIn) return new Kept('optOutKept');
	const to = applyRule(rule, field, from, value, rules.coercion.truncate);
	if (to !== null || from === null) return to;
	if (field.type === 'boolean') return false;
	if (field.nillable) return null;
	throw invalid(
		'REQUIRED_FIELD_MISSING',
		`${field.name} cannot be cleared, because Salesforce requires it. Give a value.`,
		[field.name],
	);
}

/** What to write to a stored record. The fields that it was matched by keep their stored spelling. */
export function planUpdate(
	existing: FieldValues,
	wish: Wish,
	rules: PlanRules,
	matchedBy: string[] = [],
): Plan {
	const { model, event, expected } = wish;
	const plan: Plan = { changes: {}, held: {}, skipped: [...wish.skipped] };
	for (const [name, value] of Object.entries(withAddressCodes(model, wish.values, existing))) {
		const field = requireField(model, name);
		const from = existing[name] ?? null;
		if (
			matchedBy.includes(name) ||
			(value === null && !rules.clearBlanks) ||
			sameValue(field, from, value)
		)
			continue;
		if (expected) assertAsApproved(field, from, expected[name]);
		const rule = ruleOf(wish, name, rules);
		const to = nextValue(field, from, value, rule, rules);
		if (to instanceof Kept) plan.skipped.push({ field: name, reason: to.reason });
		else if (!sameValue(field, from, to))
			(rule === 'requireApproval' ? plan.held : plan.changes)[name] = { from, to };
	}
	if (event && !sameValue(event.field, existing[event.field.name], event.time)) {
		plan.changes[event.field.name] = { from: existing[event.field.name] ?? null, to: event.time };
	}
	const changed = targetsOf(plan.changes);
	assertDependencies(model, { ...existing, ...changed }, changed);
	return plan;
}
