import type { AskedField } from '../../shared/fields/Field';
import { InvalidValue } from '../../shared/fields/InvalidValue';
import { matchingPicklistValues } from '../../shared/fields/readOption';
import type { Answer } from '../../shared/llm/readAnswers';
import { isOptOut } from '../../shared/upsert/people/consent';
import { textOf } from '../../shared/values';
import {
	holdForReview,
	holdForSecondReading,
	isRejected,
	type Accepted,
	type CheckedValue,
} from '../evidence/CheckedValue';
import { hasInstructionToAi, INSTRUCTS_AI_REASON } from '../evidence/instructionsToAi';
import { findQuotes } from '../evidence/findQuotes';
import {
	checkFieldAnswer,
	NOT_CUSTOMERS_REASON,
	type CheckContext,
} from '../evidence/checkFieldAnswer';
import { statementsAt } from '../evidence/statements';
import { unsaidIn } from '../evidence/support/unsaid';
import { isJudgment, readState } from './Judgment';

/**
 * The rules cannot tell whether some words mean an opt-out, so an opt-out is checked like a
 * judgment.
 */
function isAskedOptOut({ apiName = '' }: AskedField): boolean {
	return isOptOut(apiName);
}

function valueOf(field: AskedField, given: unknown): Accepted['value'] | undefined {
	if (isAskedOptOut(field)) return String(given).toLowerCase() === 'true' || undefined;
	if (field.options) return matchingPicklistValues(field, textOf(given))[0];
	const { state, becomes } = readState(textOf(given)) ?? {};
	return becomes ? `${state}: ${becomes}` : state;
}

/**
 * A Task's new due date is checked like any date. An entry's new text may use words of the call and
 * of the old entry.
 */
async function checkNewValue(
	field: AskedField,
	accepted: Accepted,
	context: CheckContext,
): Promise<CheckedValue> {
	const { job, conversation } = context;
	const { state, becomes: value } = readState(String(accepted.value)) ?? {};
	if (!value || !isJudgment(field)) return accepted;
	if (state === 'moved') {
		const quotes = accepted.quotes.map(({ text }) => text);
		const day = await checkFieldAnswer(
			{ ...field, label: 'Due Date', type: 'date' },
			{ value, quotes },
			context,
		);
		if (!day) return holdForReview(field, accepted, 'names no day');
		return isRejected(day) ? day : { ...day, value: `moved: ${day.value}` };
	}
	const said = statementsAt(conversation, accepted.quotes).map(({ text }) => text);
	const background = [field.subject?.entry, ...conversation.speakers].join(' ');
	const unsaid = unsaidIn({ field, value, conversation, callTime: job.callTime }, said, background);
	if (!unsaid || unsaid.kind === 'readable') return accepted;
	const hold = unsaid.kind === 'missing' ? holdForReview : holdForSecondReading;
	return { ...hold(field, { ...accepted, value }, unsaid.reason), value: accepted.value };
}

/**
 * Only the model can say what somebody meant, so a judgment is checked mainly by finding its quotes
 * in the call.
 */
async function checkJudgment(
	field: AskedField,
	answer: Answer,
	context: CheckContext,
): Promise<CheckedValue | undefined> {
	const { job, conversation, from } = context;
	const value = valueOf(field, answer.value);
	if (value === undefined || answer.quotes.length === 0) return undefined;
	const quotes = await findQuotes(
		answer.quotes,
		{ field, value, conversation, callTime: job.callTime },
		from,
	);
	if (quotes instanceof InvalidValue)
		return {
			outcome: 'rejected',
			field: field.name,
			value,
			reason: `The answer ${quotes.reason}.`,
			code: 'QUOTE_NOT_FOUND',
			quotes: [],
		};
	const accepted: Accepted = {
		outcome: 'accepted',
		field: field.name,
		value,
		quotes,
		check: 'quoted',
	};
	if (hasInstructionToAi(conversation, quotes))
		return holdForReview(field, accepted, INSTRUCTS_AI_REASON);
	const needsCustomer = isAskedOptOut(field) || (isJudgment(field) && field.element !== undefined);
	if (needsCustomer && quotes.every(({ speaker }) => conversation.ours.has(speaker ?? '')))
		return holdForSecondReading(field, accepted, NOT_CUSTOMERS_REASON);
	return await checkNewValue(field, accepted, context);
}

/** `checkAnswer` checks the answer to any question of the first reading. */
export async function checkAnswer(
	field: AskedField,
	answer: Answer,
	context: CheckContext,
): Promise<CheckedValue | undefined> {
	return await (isJudgment(field) || isAskedOptOut(field) ? checkJudgment : checkFieldAnswer)(
		field,
		answer,
		context,
	);
}
