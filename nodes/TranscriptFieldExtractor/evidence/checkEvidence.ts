import { isFreeText } from '../../shared/fields/Field';
import { unique } from '../../shared/values';
import type { ExtractionJob } from '../ExtractionJob';
import { givesValue, isContradiction } from '../spoken/Verdict';
import type { Check } from './CheckedValue';
import { labelOf } from './contentWords';
import type { Statement } from './Conversation';
import { RULES } from './rules';
import type { RuleInput } from './rules/Rule';
import { supportOf } from './support';
import type { ProposedValue, Support } from './support/Support';
import { unsaidIn } from './support/unsaid';

/**
 * A finding is `sound` if the statements give the value and no rule doubts it. It is `absent` if
 * their words do not give the value, and `unsaid` if a name or figure in a text value is nowhere in
 * the call. It is `unclear` if the words allow the value among others, and `unmeant` if they give
 * it, but perhaps not as the customer's fact about this field.
 */
export type Finding =
	| { kind: 'sound'; check: Check }
	| { kind: 'absent' | 'unsaid' | 'unclear' | 'unmeant'; check: Check; reason: string };

const MAX_READINGS_SHOWN = 4;

function findingWithoutSupport({ verdict, reason }: Support): Finding {
	const check = 'quoted';
	if (verdict === 'fits')
		return {
			kind: 'unclear',
			check,
			reason: reason ?? 'is one of several values that its quote allows',
		};
	if (!isContradiction(verdict))
		return { kind: 'absent', check, reason: reason ?? 'cannot be read in its quote' };
	const readings = unique(verdict.says).slice(0, MAX_READINGS_SHOWN).join(' or ');
	return { kind: 'absent', check, reason: `does not agree with its quote, which says ${readings}` };
}

function doubtAbout(input: RuleInput): string | undefined {
	return RULES.values()
		.map((rule) => rule(input))
		.find(Boolean);
}

/**
 * `checkEvidence` weighs statements as evidence for a value. It checks their words first, and then
 * applies the rules.
 */
export function checkEvidence(
	proposed: ProposedValue,
	statements: Statement[],
	job: ExtractionJob,
): Finding {
	const { field, value } = proposed;
	const support = supportOf(proposed, statements);
	const isParaphrase = isFreeText(field) && support.verdict !== 'confirmed' && !support.isTooLong;
	const unsaid =
		isParaphrase &&
		unsaidIn(
			proposed,
			statements.map(({ text }) => text),
		);
	if (unsaid) {
		const isFigure = unsaid.kind === 'missing' && !/\p{L}/u.test(String(value));
		const kind = unsaid.kind === 'missing' ? 'unsaid' : 'unclear';
		return { kind: isFigure ? 'absent' : kind, check: 'quoted', reason: unsaid.reason };
	}
	if (!givesValue(support.verdict)) return findingWithoutSupport(support);
	// A picklist value never counts as confirmed, since naming an option does not show that it was
	// chosen.
	const isRead = support.verdict === 'confirmed' && !field.type.endsWith('picklist');
	const check = isRead ? 'confirmed' : 'quoted';
	const meaning = [labelOf(field), field.question].join(' ').toLowerCase();
	const input = {
		...proposed,
		fields: job.fields,
		meaning,
		instructions: job.instructions.toLowerCase(),
	};
	for (const part of support.parts) {
		const rivals = part.filter(({ verdict }) => !givesValue(verdict));
		let reason: string | undefined;
		const hasSoundMention = part
			.filter(({ verdict }) => givesValue(verdict))
			.some((mention) => {
				const doubt = doubtAbout({ ...input, mention, rivals });
				reason ??= doubt;
				return !doubt;
			});
		if (reason && !hasSoundMention) return { kind: 'unmeant', check, reason };
	}
	return { kind: 'sound', check };
}
