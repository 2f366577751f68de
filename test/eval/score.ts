import { coerce } from '../../nodes/shared/fields/coerce';
import { isFreeText, type Field } from '../../nodes/shared/fields/Field';
import { sameValue } from '../../nodes/shared/fields/sameValue';
import { InvalidValue } from '../../nodes/shared/fields/InvalidValue';
import { isBlank } from '../../nodes/shared/values';
import { isPlaceholder } from '../../nodes/TranscriptFieldExtractor/evidence/placeholders';
import { isTyped } from '../../nodes/TranscriptFieldExtractor/evidence/support';
import { phraseFinder } from '../../nodes/TranscriptFieldExtractor/evidence/support/findPhrase';
import { compareSpoken } from '../../nodes/TranscriptFieldExtractor/spoken/compareSpoken';
import { detectLanguage } from '../../nodes/TranscriptFieldExtractor/spoken/Language';
import type { LabelledCall } from './labelledCalls';

export type Scored = Pick<
	LabelledCall,
	'fields' | 'callTime' | 'expected' | 'alsoAcceptable' | 'hasKeyPoints'
>;

const language = detectLanguage([]);

/** A value that is left in words, such as "fifteen dollars", is not held against a tool. */
function isRight(field: Field, value: unknown, label: unknown, call: Scored): boolean {
	const { callTime } = call;
	if (call.hasKeyPoints && isFreeText(field)) {
		const holds = (wording: string) => String(value).toLowerCase().includes(wording.toLowerCase());
		return String(label)
			.split(' + ')
			.every((point) => point.split('|').some(holds));
	}
	const timeZone = callTime.zoneName ?? undefined;
	const [given, wanted] = [value, label].map((each) => coerce(field, each, { timeZone }));
	if (wanted instanceof InvalidValue)
		throw new Error(`The label ${label} of ${field.name} ${wanted.reason}.`);
	// "Hal Brennan (COO)" is right for "Hal Brennan".
	if (isFreeText(field)) return phraseFinder(String(value), language)(String(wanted)).length > 0;
	if (!(given instanceof InvalidValue) && sameValue(field, given, wanted)) return true;
	if (!isTyped(field) || !/[a-z]{2}/i.test(String(value))) return false;
	return (
		compareSpoken(field.type, String(wanted), [String(value)], { callTime, language }).verdict ===
		'confirmed'
	);
}

/** The names of the fields, by what they got. A field with a wrong value also misses its right one. */
export function score(call: Scored, values: Record<string, unknown>) {
	const names = { right: [] as string[], wrong: [] as string[], missing: [] as string[] };
	for (const field of call.fields) {
		const [value, labels] = [values[field.name], [call.expected[field.name] ?? []].flat()];
		// "N/A" and "none" are no value, though a tool without checks would write them.
		const isGiven =
			!isBlank(value) &&
			(typeof value !== 'string' ||
				field.type === 'boolean' ||
				!isPlaceholder(field, { quotes: [], value }));
		const accepted = [...labels, ...(call.alsoAcceptable?.[field.name] ?? [])];
		const isCorrect = isGiven && accepted.some((label) => isRight(field, value, label, call));
		if (isGiven) names[isCorrect ? 'right' : 'wrong'].push(field.name);
		if (labels.length > 0 && !isCorrect) names.missing.push(field.name);
	}
	return names;
}
