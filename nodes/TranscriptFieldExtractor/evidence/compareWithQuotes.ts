import type { DateTime } from 'luxon';
import { isFreeText, isNumeric, type Field } from '../../shared/fields/Field';
import { Unfit } from '../../shared/fields/Unfit';
import { unique } from '../../shared/values';
import type { Quote } from './QuoteFinder';
import { judgeSpoken } from './spoken/judgeSpoken';
import { isContradiction, type Verdict } from './spoken/Verdict';
import { WordIndex } from './WordIndex';
import { wordsOf } from './words';

/** `confirmed`: the value itself was read in a quote. `quoted`: only the quotes were found. */
export type Check = 'confirmed' | 'quoted';

const CASE_SENSITIVE_ID_LENGTH = 15;
const MAX_READINGS_SHOWN = 4;

function holdsId({ text }: Quote, id: string): boolean {
	return (
		text.includes(id.slice(0, CASE_SENSITIVE_ID_LENGTH)) ||
		text.toLowerCase().includes(id.toLowerCase())
	);
}

function holdsWords({ text }: Quote, value: string): boolean {
	return new WordIndex(wordsOf(text), text).find(wordsOf(value)).length > 0;
}

function checkOf(verdict: Verdict): Check | Unfit {
	if (!isContradiction(verdict)) return verdict === 'confirmed' ? verdict : 'quoted';
	const readings = unique(verdict.says).slice(0, MAX_READINGS_SHOWN).join(' or ');
	return new Unfit(`does not agree with its quote, which says ${readings}`);
}

/** Whether the wording of a quote is compared with values of this field's type. */
export function isReadMechanically(field: Field): boolean {
	return isNumeric(field) || ['date', 'datetime', 'time', 'email', 'phone'].includes(field.type);
}

/** How far the quotes bear a value out. */
export function compareWithQuotes(
	field: Field,
	value: string | number | boolean,
	quotes: Quote[],
	callTime: DateTime,
): Check | Unfit {
	const text = String(value);
	if (field.type === 'id' || field.type === 'reference') {
		// An ID cannot be inferred, and a made-up one may belong to someone else's record.
		const isSaid = quotes.some((quote) => holdsId(quote, text));
		return isSaid ? 'confirmed' : new Unfit('is an ID that its quote does not contain');
	}
	if (isReadMechanically(field)) {
		const said = quotes.map((quote) => quote.text);
		return checkOf(judgeSpoken(field.type, text, said, callTime));
	}
	const isSaid = isFreeText(field) && quotes.some((quote) => holdsWords(quote, text));
	return isSaid ? 'confirmed' : 'quoted';
}
