import type { Field } from '../../shared/fields/Field';
import { matchingPicklistValues } from '../../shared/fields/readOption';
import type { Answer } from '../../shared/llm/readAnswers';

const MAX_PLACEHOLDER_LENGTH = 60;
const SAYS_NOTHING =
	/^(|unknown|unclear|unspecified|undefined|null|n ?a|tb[acd]|no (data|information|mention)|(not|none) (applicable|available|discussed|disclosed|given|known|mentioned|provided|specified|stated))( (in|on|during) the (call|transcript|conversation))?$/;

/**
 * Transcription services leave these marks in place of words that they removed or could not hear.
 */
const REDACTIONS = [
	/[[<({](pii|pci|phi|redacted|removed|inaudible|unintelligible)\b[\w :.-]{0,30}[\]>)}]/gi,
	/\[[A-Z][A-Z_]{3,30}\d{0,3}\]|\bREDACTED\b|[*#]{4,}|█+/g,
];

function withoutRedactions(text: string): string {
	return REDACTIONS.reduce((rest, mark) => rest.replace(mark, ''), text);
}

export function containsRedaction(value: unknown): boolean {
	return typeof value === 'string' && withoutRedactions(value) !== value;
}

/** A placeholder is a model's way of saying that the call does not give the value. */
export function isPlaceholder(field: Field, { quotes, value }: Answer): boolean {
	const isUnbacked = quotes.length === 0;
	// Models fill a checkbox that nobody spoke of with false.
	if (isUnbacked && value === false) return true;
	if (typeof value !== 'string' || value.length > MAX_PLACEHOLDER_LENGTH) return false;
	if (isUnbacked && /^(false|no|none)$/i.test(value.trim())) return true;
	// "NA" is North America where the picklist says so.
	if (!isUnbacked && matchingPicklistValues(field, value).length > 0) return false;
	const words = withoutRedactions(value).match(/[\p{L}\p{N}]+/gu) ?? [];
	return SAYS_NOTHING.test(words.join(' ').toLowerCase());
}
