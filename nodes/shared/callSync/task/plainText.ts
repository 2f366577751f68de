import { DateTime } from 'luxon';
import type { Proposal, Quote } from '../../contracts/journalEntry';
import { isNumeric, type Field, type FieldValue } from '../../fields/Field';
import { visibleText } from '../../fields/sameValue';
import { splitSelection } from '../../fields/splitSelection';
import { isBlank } from '../../values';

const MAX_NAME_LENGTH = 60;
const LOCALE = 'en-US';

/**
 * Salesforce, phones and Slack turn these spellings into links, so each is broken with brackets.
 */
function withoutLinks(text: string): string {
	return text
		.replace(/:(?=\/\/)|(?<=mailto|\btel|\bsms|\bfile):(?=\S)/gi, '[:]')
		.replace(/(?<=www)\.|(?<=[\p{L}\p{N}])\.(?=\p{L}{2,24}(?::\d+)?[/?#]\S)/giu, '[.]')
		.replace(/\\{2,}/g, '\\');
}

/**
 * Text from a caller or a model is put on one line and has its links broken, so that it cannot pose
 * as a heading or a link of ours in the Task.
 */
export function plainLine(text: string, maxLength: number): string {
	const line = text
		.replace(/[\s\p{Cc}]+/gu, ' ')
		// Zero-width joiners and non-joiners are kept, because some scripts and emoji need them.
		.replace(/(?![\u200c\u200d])\p{Cf}/gu, '')
		.trim();
	const letters = [...withoutLinks(line.slice(0, 2 * maxLength + 1))];
	return letters.length > maxLength ? `${letters.slice(0, maxLength).join('')}…` : letters.join('');
}

export function showDate(day: string): string {
	const date = DateTime.fromISO(day, { locale: LOCALE });
	return date.isValid ? date.toFormat('d LLL yyyy') : day;
}

export function showTime(time: number, zone: string): string {
	return DateTime.fromMillis(time, { zone, locale: LOCALE }).toFormat('d LLL yyyy, h:mm a ZZZZ');
}

/**
 * An amount that was said in another currency than the record's is shown in the currency that was
 * said, or in none if that is ambiguous.
 */
export function saidCurrencyOf({ currency = '', saidCurrencies }: Proposal): string | undefined {
	if (!saidCurrencies || saidCurrencies.includes(currency)) return currency;
	return saidCurrencies.length === 1 ? saidCurrencies[0] : undefined;
}

function showNumber(field: Field, value: number, currency = ''): string {
	if (field.type === 'currency' && /^[A-Z]{3}$/.test(currency)) {
		const minimumFractionDigits = Number.isInteger(value) ? 0 : undefined;
		return value.toLocaleString(LOCALE, { style: 'currency', currency, minimumFractionDigits });
	}
	const text = value.toLocaleString(LOCALE, {
		maximumFractionDigits: 8,
		useGrouping: !/year/i.test(field.label),
	});
	return field.type === 'percent' ? `${text}%` : text;
}

/**
 * A value is shown as Salesforce's own pages would show it. The text must still go through
 * `plainLine` before it is put into a Task.
 */
export function showValue(
	field: Field | undefined,
	value: unknown,
	{ currency, timeZone }: { currency?: string; timeZone: string },
): string {
	if (isBlank(value)) return '(empty)';
	if (typeof value === 'boolean') return value ? 'yes' : 'no';
	const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
	if (!field) return text;
	if (typeof value === 'number' && isNumeric(field)) return showNumber(field, value, currency);
	if (field.type === 'date') return showDate(text);
	const time = field.type === 'datetime' ? DateTime.fromISO(text, { zone: timeZone }) : undefined;
	if (time?.isValid) return showTime(time.toMillis(), timeZone);
	const labelOf = (each: string): string =>
		field.options?.find((option) => option.value === each)?.label ?? each;
	if (field.type === 'multipicklist')
		return splitSelection(value as FieldValue)
			.map(labelOf)
			.join(', ');
	return labelOf(visibleText(field, text));
}

function timeInCall(seconds: number): string {
	const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
	const twoDigits = (count: number): string => String(count).padStart(2, '0');
	return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(Math.floor(seconds) % 60)}`;
}

/** The result names the speaker and the time in the call, as in "Dana at 12:05". */
export function speakerOf({ speaker, seconds }: Quote): string {
	return [
		plainLine(speaker, MAX_NAME_LENGTH),
		seconds === undefined ? '' : `at ${timeInCall(seconds)}`,
	]
		.filter(Boolean)
		.join(' ');
}

/** Quotation marks inside a quote become single ones, so that it cannot seem to end early. */
export function showQuote(quote: Quote, maxLength: number): string {
	const who = speakerOf(quote);
	return `"${plainLine(quote.text, maxLength).replace(/["“”]/g, "'")}"${who && ` (${who})`}`;
}
