import { merged } from '../../emptyObject';
import { Failure, invalid } from '../../Failure';
import type { Field, FieldValue, FieldValues } from '../../fields/Field';
import { sameValue, visibleText } from '../../fields/sameValue';
import { requireField } from '../../salesforce/requireField';
import { preview } from '../../values';
import { NotWritten, type FieldRule } from '../fieldRules/FieldRule';
import { isOnAccount } from '../people/company';
import { isEmailOptOut, isOptOut } from '../people/consent';
import { wordsOf } from '../people/names';
import type { UpsertRequest } from '../UpsertRequest';
import { clearStatesOfOldCountry, withAddressCodes } from './addressCodes';
import { changesCountry, otherAddressParts, withZipZeros } from './addresses';
import { assertDependencies, assertRequired } from './checkRecord';
import { isSetByProducts, keepGivenProbability } from './deals';
import { isLossyCopy } from './isLossyCopy';
import { emptyPlan, newValuesOf, ruleOf, type Plan, type PlanRules } from './Plan';

export function isOlderEvent(existing: FieldValues, { event }: UpsertRequest): boolean {
	return (
		event !== undefined && Date.parse(String(existing[event.field.name])) > Date.parse(event.time)
	);
}

function whyUnwritable(field: Field): string {
	if (isOnAccount(field)) return 'onAccount';
	return field.createable ? 'onCreate' : 'readOnly';
}

export function planCreate(request: UpsertRequest, rules: PlanRules): Plan {
	const { sobject, event } = request;
	const plan = emptyPlan(request);
	const defaults = withAddressCodes(sobject, request.defaults, {}, plan.skipped);
	for (const [name, to] of Object.entries(defaults))
		if (to !== null) plan.changes[name] = { from: null, to };
	const given = withZipZeros(
		withAddressCodes(sobject, request.values, defaults, plan.skipped),
		defaults,
	);
	for (const [name, to] of Object.entries(given)) {
		if (to === null) continue;
		const field = requireField(sobject, name);
		const rule = ruleOf(request, name, rules);
		const from = defaults[name] ?? field.defaultValue ?? null;
		if (!field.createable) plan.skipped.push({ field: name, reason: whyUnwritable(field) });
		else if (rule.skipsNewRecords) plan.skipped.push({ field: name, reason: rule.name });
		else if (!rule.needsApproval) plan.changes[name] = { from: null, to };
		else if (!sameValue(field, from, to)) plan.held[name] = { from, to };
	}
	if (event) plan.changes[event.field.name] = { from: null, to: event.time };
	const values = newValuesOf(plan.changes);
	// A placeholder that had to fill a required field was written after all.
	plan.skipped = plan.skipped.filter(
		({ field, reason }) => reason !== 'placeholder' || !(field in values),
	);
	keepGivenProbability(plan, given, values);
	assertRequired(sobject, values);
	assertDependencies(sobject, values, values);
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
	rule: FieldRule,
	rules: PlanRules,
): FieldValue | NotWritten {
	if (!field.updateable) return new NotWritten(whyUnwritable(field));
	const isKept = rules.keepsEveryOptOut ? isOptOut : isEmailOptOut;
	if (from === true && isKept(field.name) && !rules.allowOptIn) return new NotWritten('optOutKept');
	if (!rule.update) return new NotWritten(rule.name);
	const truncate = rules.coercion.truncate === true;
	const to = rule.update({ field, stored: from, value, truncate, visibleText });
	if (to !== null || from === null) return to;
	if (field.type === 'boolean') return false;
	if (field.nillable) return null;
	throw invalid(
		'REQUIRED_FIELD_MISSING',
		`${field.name} cannot be cleared, because Salesforce requires it. Give a value.`,
		[field.name],
	);
}

/** A default such as "[not provided]" only filled a required field, and counts as empty. */
function isFiller({ defaults }: UpsertRequest, name: string, stored: FieldValue): boolean {
	return (
		['LastName', 'Company'].includes(name) &&
		stored === defaults[name] &&
		wordsOf(stored).length === 0
	);
}

/** Only a true blank clears a field, and no blank opts a person back in. */
function clears({ skipped }: UpsertRequest, name: string, { clearBlanks }: PlanRules): boolean {
	return clearBlanks === true && !isOptOut(name) && !skipped.some(({ field }) => field === name);
}

/**
 * `planUpdate` plans what to write to a stored record. The fields that it was matched by keep their
 * stored spelling.
 */
export function planUpdate(
	existing: FieldValues,
	request: UpsertRequest,
	rules: PlanRules,
	matchedBy: string[] = [],
): Plan {
	const { sobject, event, expected } = request;
	const plan = emptyPlan(request);
	const given = withZipZeros(
		withAddressCodes(sobject, request.values, existing, plan.skipped),
		existing,
	);
	const left = otherAddressParts(request, given, existing, rules);
	for (const [name, value] of Object.entries(given)) {
		const field = requireField(sobject, name);
		const from = existing[name] ?? null;
		if (
			matchedBy.includes(name) ||
			(value === null && !clears(request, name, rules)) ||
			sameValue(field, from, value) ||
			(!expected &&
				isLossyCopy(field, from, value) &&
				!changesCountry(sobject, name, given, existing))
		)
			continue;
		if (expected) assertAsApproved(field, from, expected[name]);
		const rule = ruleOf(request, name, rules);
		const to = isSetByProducts(name, existing)
			? new NotWritten('hasProducts')
			: nextValue(
					field,
					isFiller(request, name, from) && value !== null ? null : from,
					value,
					rule,
					rules,
				);
		if (to instanceof NotWritten) plan.skipped.push({ field: name, reason: to.reason });
		else if (left.includes(name)) plan.skipped.push({ field: name, reason: 'otherAddress' });
		else if (!sameValue(field, from, to))
			(rule.needsApproval ? plan.held : plan.changes)[name] = { from, to };
	}
	if (event && !sameValue(event.field, existing[event.field.name], event.time)) {
		plan.changes[event.field.name] = { from: existing[event.field.name] ?? null, to: event.time };
	}
	clearStatesOfOldCountry(sobject, plan, existing);
	const changed = newValuesOf(plan.changes);
	const record = merged(existing, changed);
	keepGivenProbability(plan, given, record);
	assertDependencies(sobject, record, changed);
	return plan;
}
