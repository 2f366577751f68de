import { invalid } from '../../Failure';
import type { FieldValue, FieldValues } from '../../fields/Field';
import { requireField } from '../../salesforce/requireField';
import { isOptOut } from '../people/consent';
import type { Source, UpsertRequest } from '../UpsertRequest';
import type { Conflict, ConflictingValue } from '../../contracts/writeResult';
import { addressOf } from './addresses';
import { decayedConfidence, rounded, type Origin, type FieldLedger } from '../ledger/FieldLedger';
import { ruleOf, type Plan, type PlanRules } from './Plan';

export interface Weighing {
	request: UpsertRequest;
	source: Source;
	ledger: FieldLedger;
	rules: PlanRules;
	now: number;
}

export function assertNoRuleNeedsSource(request: UpsertRequest, rules: PlanRules): void {
	const rule = rules.defaultRule.contest
		? rules.defaultRule
		: request.rules.values().find(({ contest }) => contest);
	if (rule)
		throw invalid(
			'INVALID_RULE',
			`The rule ${rule.displayName} needs to know where the values are from. Give a Name under Source.`,
		);
}

export function isBelowMinConfidence(source: Source, now: number): boolean {
	return decayedConfidence(source, source, now) < source.minConfidence;
}

function sideOf(
	value: FieldValue,
	origin: Omit<Origin, 'print' | 'confirmedAt'> | undefined,
	{ source, now }: Weighing,
): ConflictingValue {
	return {
		source: origin?.source ?? null,
		value,
		confidence: origin ? rounded(decayedConfidence(origin, source, now)) : 0,
		seenAt: origin?.seenAt ? new Date(origin.seenAt).toISOString() : null,
	};
}

/** `decide` says whether the item's value wins, and why. */
function decide(
	name: string,
	stored: Origin | undefined,
	weighing: Weighing,
): [wins: boolean, reason: string] {
	const { request, source, rules, now } = weighing;
	const rule = ruleOf(request, name, rules);
	if (isBelowMinConfidence(source, now)) return [false, 'lowConfidence'];
	if (!rule.contest) return [true, rule.name];
	if (!stored) return [true, 'noKnownSource'];
	if (stored.source === null) return [false, 'editedByPerson'];
	const lead = rule.contest.lead(
		{
			source: source.name,
			confidence: decayedConfidence(source, source, now),
			seenAt: source.seenAt,
		},
		{
			source: stored.source,
			confidence: decayedConfidence(stored, source, now),
			seenAt: stored.confirmedAt,
		},
	);
	if (lead !== 0) return [lead > 0, rule.contest.reason];
	return stored.source === source.name ? [true, 'sameSource'] : [false, 'tie'];
}

/**
 * `weighChanges` takes out of an update the changes whose source loses, and gives each conflict. An
 * opt-out always holds.
 */
export function weighChanges(plan: Plan, weighing: Weighing): Conflict[] {
	const { request, source, ledger } = weighing;
	const { sobject, event } = request;
	const verdicts = Object.entries(plan.changes)
		.filter(([name, { to }]) => name !== event?.field.name && !(isOptOut(name) && to === true))
		.map(([name, change]) => {
			const origin = ledger.of(requireField(sobject, name), change.from);
			const [wins, reason] = decide(name, origin, weighing);
			return { name, change, origin, wins, reason };
		});
	// One source's street must not end up in another's city.
	const lostParts = new Set(
		verdicts.flatMap(({ name, wins }) => (wins ? [] : addressOf(sobject, name))),
	);
	return verdicts.flatMap(({ name, change: { from, to }, origin, wins, reason: own }) => {
		const isWritten = wins && !lostParts.has(name);
		const reason = wins === isWritten ? own : 'otherAddress';
		if (!isWritten) {
			delete plan.changes[name];
			plan.skipped.push({ field: name, reason });
		}
		if (from === null && !origin) return [];
		const [given, stored] = [
			sideOf(to, { ...source, source: source.name }, weighing),
			sideOf(from, origin, weighing),
		];
		return [
			{
				field: name,
				winner: isWritten ? given : stored,
				loser: isWritten ? stored : given,
				reason,
			},
		];
	});
}

/**
 * The ledger notes what the plan writes, and what the item agrees with. The fields that found the
 * record confirm nothing.
 */
export function noteOrigins(
	plan: Plan,
	before: FieldValues,
	keyNames: string[],
	weighing: Weighing,
): void {
	const { request, source, ledger, now } = weighing;
	const { sobject, values } = request;
	const isGiven = (name: string): boolean => name in values || name.replace(/Code$/, '') in values;
	for (const [name, { to }] of Object.entries(plan.changes))
		if (isGiven(name)) ledger.write(requireField(sobject, name), to, source);
	if (isBelowMinConfidence(source, now)) return;
	const differing = new Set([
		...Object.keys({ ...plan.changes, ...plan.held }),
		...plan.skipped.map(({ field }) => field),
		...keyNames,
	]);
	for (const [name, value] of Object.entries(values)) {
		const stored = `${name}Code` in before ? `${name}Code` : name;
		if (
			value !== null &&
			before[stored] !== undefined &&
			!differing.has(name) &&
			!differing.has(stored)
		)
			ledger.confirm(requireField(sobject, stored), before[stored], source, now);
	}
}
