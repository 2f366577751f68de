import { breathe } from '../../shared/breathe';
import { coerce, explainUnfit } from '../../shared/fields/coerce';
import type { AskedField, Field, FieldValue } from '../../shared/fields/Field';
import { Unfit } from '../../shared/fields/Unfit';
import { preview, textOf } from '../../shared/values';
import type { Job } from '../Job';
import type { Answer } from '../model/readAnswers';
import { isNote } from '../notes';
import { compareWithQuotes, isReadMechanically } from './compareWithQuotes';
import { holdsRedaction, isPlaceholder } from './placeholders';
import type { Quote, QuoteFinder } from './QuoteFinder';
import { distinctQuotes, type Rejected, type Verdict } from './Verdict';

export interface Grounds {
	job: Job;
	finder: QuoteFinder;
	/** Where the text that the model read begins in the transcript. */
	from: number;
}

function storedValue(field: Field, given: unknown, timeZone?: string): FieldValue | Unfit {
	if (holdsRedaction(given)) return new Unfit('holds a redaction mark in place of what was said');
	const value = coerce(field, given, { timeZone });
	// Rich text has to fit once escaped, but is handed on plain: whatever writes it escapes it.
	const isEscaped = field.richText && !(value instanceof Unfit);
	return isEscaped ? coerce({ ...field, richText: false }, given) : value;
}

/** One invented quote is enough to distrust the value, even beside real ones. */
async function findQuotes(claimed: string[], { finder, from }: Grounds): Promise<Quote[] | Unfit> {
	const quotes: Quote[] = [];
	for (const quote of new Set(claimed)) {
		await breathe();
		const passages = await finder.find(quote, quotes.at(-1)?.end ?? from);
		if (passages.length === 0) {
			return new Unfit(
				`rests on the quote ${preview(quote)}, which is not what the transcript says`,
			);
		}
		quotes.push(...passages);
	}
	return distinctQuotes(quotes);
}

function takeNote({ name }: Field, { value }: Answer): Verdict | undefined {
	const text = [value].flat().map(textOf).join('\n').trim();
	return text ? { field: name, value: text, quotes: [], check: 'quoted' } : undefined;
}

/** Accepts a value that fits its field and that its quotes bear out. Undefined means no value. */
export async function judge(
	field: AskedField,
	answer: Answer,
	grounds: Grounds,
): Promise<Verdict | undefined> {
	const { callTime, currentValues, confirmedOnly } = grounds.job;
	if (isPlaceholder(field, answer)) return undefined;
	if (isNote(field)) return takeNote(field, answer);
	const repeatsRecord = textOf(answer.value) === currentValues.get(field.name);
	if (repeatsRecord && answer.quotes.length === 0) return undefined;
	const value = storedValue(field, answer.value, callTime.zoneName ?? undefined);
	if (value === null) return undefined;

	const quotes = await findQuotes(answer.quotes, grounds);
	const reject = (code: Rejected['code'], unfit: Unfit): Rejected => ({
		field: field.name,
		value: answer.value,
		reason: explainUnfit(field, answer.value, unfit),
		code,
		quotes: quotes instanceof Unfit ? [] : quotes,
	});
	if (value instanceof Unfit) return reject('INVALID_VALUE', value);
	if (quotes instanceof Unfit) return reject('QUOTE_NOT_FOUND', quotes);
	if (quotes.length === 0) return reject('NO_QUOTE', new Unfit('came without a quote'));
	const check = compareWithQuotes(field, value, quotes, callTime);
	if (check instanceof Unfit) return reject('NOT_IN_QUOTE', check);
	if (check === 'quoted' && confirmedOnly && isReadMechanically(field)) {
		return reject('NOT_CONFIRMED', new Unfit('cannot be read in the words of its quote'));
	}
	return { field: field.name, value, quotes, check };
}
