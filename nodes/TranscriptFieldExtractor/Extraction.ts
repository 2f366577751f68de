import type { Extraction } from '../shared/contracts/extraction';
import { nameOfCodes } from '../shared/fields/currencyNames';
import { propertyValue } from '../shared/hubspot/propertyValue';
import { actionsOf } from './actions';
import {
	isAccepted,
	isHeld,
	isRejected,
	type Accepted,
	type CheckedValue,
	type Held,
} from './evidence/CheckedValue';
import { currenciesOf } from './evidence/currencies';
import { cutQuotes } from './evidence/cutQuotes';
import { statementsAt } from './evidence/statements';
import type { ExtractionContext } from './ExtractionContext';
import { isJudgment } from './judgments/Judgment';
import { judgmentsOf } from './judgments/judgmentsOf';
import { DATED_ACTION_ITEMS, isNote, notesOf } from './notes';

/**
 * For the output, a value's quotes are shortened, an amount gets its currency, and a HubSpot
 * property's value is put into HubSpot's format.
 */
function forOutput<T extends Held | Accepted>(
	{ job, conversation }: ExtractionContext,
	checked: T,
): T {
	const { callTime, fields, hubSpot } = job;
	const field = fields.find(({ name }) => name === checked.field);
	const property = hubSpot?.fields.find(({ name }) => name === checked.field);
	const { value, quotes } = checked;
	const codes =
		field?.type === 'currency' &&
		currenciesOf({ field, value, conversation, callTime }, statementsAt(conversation, quotes));
	return {
		...checked,
		...(field &&
			job.omitsPrivateMatters && {
				quotes: cutQuotes({ field, value, conversation, callTime }, quotes, job),
			}),
		...(property && { value: propertyValue(property, value, callTime.zone) }),
		...(codes && { currency: nameOfCodes(codes) || null }),
	};
}

export function buildExtraction(
	context: ExtractionContext,
	checkedValues: CheckedValue[],
): Extraction {
	const { job, log, conversation } = context;
	const notes = job.fields.filter(isNote).map(({ name }) => name);
	const sentences = checkedValues.filter(({ field }) => notes.includes(field));
	const others = [...notes, ...job.fields.filter(isJudgment).map(({ name }) => name)];
	const values = checkedValues.filter(({ field }) => !others.includes(field));
	const byField = new Map(values.filter(isAccepted).map((each) => [each.field, each]));
	const written = job.fields
		.flatMap(({ name }) => byField.get(name) ?? [])
		.map((each) => forOutput(context, each));
	const held = values.filter(isHeld).map((each) => forOutput(context, each));
	const rejected = values.filter(isRejected);
	// Version 1 has no `review` output, so it lists a field with a held value under `rejected`.
	const unlisted = job.hasReview
		? []
		: held.filter(({ field }) => !rejected.some((each) => each.field === field));
	const takenOut = sentences
		.filter(isHeld)
		.map((each) => ({ ...each, value: String(each.value).trim() }));
	// Overlapping chunks can give the same wrong answer twice.
	const distinct = new Map(
		[...rejected, ...unlisted, ...takenOut].map(({ field, value, reason, code }) => [
			JSON.stringify([field, value, reason]),
			{ field, value, reason, code },
		]),
	);
	const actionLines = sentences
		.filter(isAccepted)
		.filter(({ field }) => field === DATED_ACTION_ITEMS.name);
	return {
		fields: Object.fromEntries(written.map(({ field, value }) => [field, value])),
		evidence: Object.fromEntries(
			written.map(({ field, quotes, check, currency }) => [
				field,
				{ quotes, check, ...(currency !== undefined && { currency }) },
			]),
		),
		...(job.hasReview && {
			review: held.map(({ field, value, reason, quotes, currency }) => ({
				field,
				value,
				reason,
				quotes,
				...(currency !== undefined && { currency }),
			})),
		}),
		rejected: [...distinct.values()],
		...notesOf(job.fields, sentences),
		...judgmentsOf(job.fields, checkedValues, conversation),
		usage: log.usage,
		...(log.warnings.size > 0 && { warnings: [...log.warnings] }),
		...(job.timeZone && { timeZone: job.timeZone }),
		...(job.includeTranscript && { transcript: conversation.transcript.text }),
		...(job.fields.includes(DATED_ACTION_ITEMS) && { actions: actionsOf(actionLines, context) }),
	};
}
