import { coerce, explainUnfit } from '../../shared/fields/coerce';
import type { Field, FieldValue, FieldValues } from '../../shared/fields/Field';
import { Unfit } from '../../shared/fields/Unfit';
import { preview } from '../../shared/values';
import type { Job } from '../Job';
import type { Answer, Answers } from '../model/readAnswers';
import type { Transcript } from '../transcript/layOut';
import { compareWithQuotes, type Check } from './compareWithQuotes';
import { QuoteFinder, type Quote } from './QuoteFinder';

export interface Evidence {
	quotes: Quote[];
	check: Check;
}

export interface Rejection {
	field: string;
	value: unknown;
	reason: string;
	code: 'INVALID_VALUE' | 'NO_QUOTE' | 'QUOTE_NOT_FOUND' | 'NOT_IN_QUOTE';
}

export interface Findings {
	fields: FieldValues;
	evidence: Record<string, Evidence>;
	rejected: Rejection[];
}

interface Accepted {
	field: string;
	value: FieldValue;
	evidence: Evidence;
}

function storedValue(field: Field, given: unknown, timeZone?: string): FieldValue | Unfit {
	const value = coerce(field, given, { timeZone });
	// Rich text has to fit once escaped, but is handed on plain: whatever writes it escapes it.
	const isEscaped = field.richText && !(value instanceof Unfit);
	return isEscaped ? coerce({ ...field, richText: false }, given) : value;
}

/** One invented quote is enough to distrust the value, even beside real ones. */
function findQuotes(finder: QuoteFinder, claimed: string[]): Quote[] | Unfit {
	const quotes = new Map<string, Quote>();
	let from = 0;
	for (const quote of new Set(claimed)) {
		const passages = finder.find(quote, from);
		if (passages.length === 0) {
			return new Unfit(
				`rests on the quote ${preview(quote)}, which is not what the transcript says`,
			);
		}
		for (const passage of passages) {
			quotes.set(`${passage.start}-${passage.end}`, passage);
			from = passage.end;
		}
	}
	return [...quotes.values()];
}

function judge(
	field: Field,
	answer: Answer,
	finder: QuoteFinder,
	{ callTime }: Job,
): Accepted | Rejection | undefined {
	const reject = (code: Rejection['code'], unfit: Unfit): Rejection => ({
		field: field.name,
		value: answer.value,
		reason: explainUnfit(field, answer.value, unfit),
		code,
	});
	const value = storedValue(field, answer.value, callTime.zoneName ?? undefined);
	if (value === null) return undefined;
	if (value instanceof Unfit) return reject('INVALID_VALUE', value);
	if (answer.quotes.length === 0) return reject('NO_QUOTE', new Unfit('came without a quote'));
	const quotes = findQuotes(finder, answer.quotes);
	if (quotes instanceof Unfit) return reject('QUOTE_NOT_FOUND', quotes);
	const check = compareWithQuotes(field, value, quotes);
	if (check instanceof Unfit) return reject('NOT_IN_QUOTE', check);
	return { field: field.name, value, evidence: { quotes, check } };
}

/** Keeps the values that fit their field and whose quotes were said. */
export function checkAnswers(answers: Answers, transcript: Transcript, job: Job): Findings {
	const finder = new QuoteFinder(transcript);
	const verdicts = job.fields.flatMap((field) => {
		const answer = answers.get(field.name);
		return (answer && judge(field, answer, finder, job)) ?? [];
	});
	const accepted = verdicts.filter((verdict) => 'evidence' in verdict);
	return {
		fields: Object.fromEntries(accepted.map(({ field, value }) => [field, value])),
		evidence: Object.fromEntries(accepted.map(({ field, evidence }) => [field, evidence])),
		rejected: verdicts.filter((verdict) => 'reason' in verdict),
	};
}
