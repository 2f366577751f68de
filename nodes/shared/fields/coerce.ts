import { escapeUTF8 } from 'entities/escape';
import { isBlank, preview } from '../values';
import {
	isIdentifier,
	isRounded,
	tidyLine,
	withoutExportMarks,
	withoutInvisible,
} from './cleanText';
import type { Field, FieldValue } from './Field';
import { InvalidValue } from './InvalidValue';
import { readDate, readDateTime, readTime, type DateOptions } from './readDate';
import { readNumber, type NumberFormat } from './readNumber';
import { readOption, readSelection } from './readOption';
import { truncated } from './truncate';

export interface CoerceOptions extends DateOptions {
	numberFormat?: NumberFormat;
	truncate?: boolean;
	allowUnlistedOptions?: boolean;
	/** The flag says that the value given for a rich text field is HTML already. */
	html?: boolean;
}

const TRUE_WORDS = new Set([
	'true',
	'yes',
	'y',
	'1',
	'on',
	'checked',
	'x',
	'ja',
	'oui',
	'sí',
	'wahr',
	'vrai',
]);
const FALSE_WORDS = new Set([
	'false',
	'no',
	'n',
	'0',
	'off',
	'unchecked',
	'nein',
	'non',
	'falsch',
	'faux',
]);
const EMAIL = /^[a-z0-9!#$%&'*+/=?^_`{|}~.-]+@(?:[a-z0-9-]+\.)+[a-z][a-z0-9-]+$/;
const MAX_EMAIL_LENGTH = 320;
const MIN_PHONE_DIGITS = 3;

function readBoolean(text: string): boolean | InvalidValue {
	const word = text.toLowerCase();
	if (TRUE_WORDS.has(word)) return true;
	return FALSE_WORDS.has(word)
		? false
		: new InvalidValue('is not a yes or a no. Give true or false');
}

function readEmail(text: string): string | InvalidValue {
	const bare =
		text.length > MAX_EMAIL_LENGTH ? '' : (/^[^<>@]*<([^<>]+)>$/.exec(text)?.[1] ?? text);
	const address = bare.replace(/^mailto:/i, '').toLowerCase();
	return EMAIL.test(address) ? address : new InvalidValue('is not one email address');
}

function readPhone(text: string): string | InvalidValue {
	if (isRounded(text)) {
		return new InvalidValue(
			'is a phone number that a spreadsheet rounded. Export the column as text',
		);
	}
	const digits = text.normalize('NFKC').replace(/\D/g, '');
	return digits.length >= MIN_PHONE_DIGITS
		? tidyLine(text)
		: new InvalidValue('is not a phone number');
}

function readAmount(
	field: Field,
	input: unknown,
	text: string,
	format?: NumberFormat,
): number | InvalidValue {
	if (field.type !== 'percent' && text.includes('%')) {
		return new InvalidValue('is a percentage, and the field is not');
	}
	const fits = (reading: number): boolean =>
		field.type === 'int'
			? Number.isInteger(reading)
			: Math.abs(reading) < 10 ** (field.integerDigits ?? Infinity);
	const value = typeof input === 'number' ? input + 0 : readNumber(text, format, fits);
	if (value instanceof InvalidValue) return value;
	if (!Number.isFinite(value)) return new InvalidValue('is not a number');
	if (field.type === 'int' && !Number.isInteger(value))
		return new InvalidValue('is not a whole number');
	if (field.integerDigits !== undefined && Math.abs(value) >= 10 ** field.integerDigits) {
		return new InvalidValue(
			`is too large: the field holds ${field.integerDigits} digits before the point`,
		);
	}
	return value;
}

function singleLine(field: Field, text: string): string {
	const isExact = isIdentifier(field) || field.type === 'encryptedstring';
	return isExact ? text.replace(/[\r\n\t]+/g, ' ') : tidyLine(text);
}

export function asRichText(text: string): string {
	return escapeUTF8(text).replaceAll('&apos;', '&#39;').replaceAll('\n', '<br>');
}

function readText(
	field: Field,
	text: string,
	{ truncate, html }: CoerceOptions,
): string | InvalidValue {
	const lines = field.type === 'textarea' ? text.replace(/\r\n?/g, '\n') : singleLine(field, text);
	const stored = field.richText && !html ? asRichText(lines) : lines;
	return truncate ? truncated(field, stored) : stored;
}

function read(
	field: Field,
	input: unknown,
	text: string,
	settings: CoerceOptions,
): FieldValue | InvalidValue {
	switch (field.type) {
		case 'boolean':
			return readBoolean(text);
		case 'int':
		case 'double':
		case 'currency':
		case 'percent':
			return readAmount(field, input, text, settings.numberFormat);
		case 'date':
			return readDate(text, /birth/i.test(field.name) ? { ...settings, isPast: true } : settings);
		case 'datetime':
			return readDateTime(text, settings);
		case 'time':
			return readTime(text, settings);
		case 'email':
			return readEmail(text);
		case 'phone':
			return readPhone(text);
		case 'url':
			return /\s/.test(text) ? new InvalidValue('is not a web address') : text;
		case 'id':
		case 'reference':
			return text;
		case 'picklist':
			return readOption(field, text, settings.allowUnlistedOptions);
		case 'multipicklist':
			return readSelection(
				field,
				Array.isArray(input) ? input : text,
				settings.allowUnlistedOptions,
			);
		default:
			return readText(field, text, settings);
	}
}

/** Expressions hand over dates as Date or Luxon objects, which both write themselves as ISO. */
function plain(input: unknown): unknown {
	// Arithmetic leaves noise past the fifteenth digit: 0.28 * 100 is 28.000000000000004.
	if (typeof input === 'number' && !Number.isInteger(input)) return Number(input.toPrecision(15));
	const { toJSON } = (input ?? {}) as { toJSON?: unknown };
	return typeof toJSON === 'function' ? toJSON.call(input) : input;
}

/**
 * `coerce` turns what a person, a spreadsheet or a model wrote into the value that the field
 * stores.
 */
export function coerce(
	field: Field,
	given: unknown,
	settings: CoerceOptions = {},
): FieldValue | InvalidValue {
	const input = plain(given);
	if (isBlank(input)) return null;
	const isSelection = field.type === 'multipicklist' && Array.isArray(input);
	if (typeof input === 'object' && !isSelection)
		return new InvalidValue('cannot be stored. Give one value');
	const text = isSelection
		? ''
		: withoutExportMarks(field, withoutInvisible(String(input)).trim()).trim();
	if (!text && !isSelection) return null;
	const value = read(field, input, text, settings);
	const isListed = field.type === 'picklist' && field.restricted;
	if (typeof value === 'string' && field.length && value.length > field.length && !isListed) {
		return new InvalidValue(
			`has ${value.length} characters and the field holds ${field.length}. Shorten it`,
		);
	}
	return value;
}

export function explainInvalid(field: Field, input: unknown, { reason }: InvalidValue): string {
	const shown = field.type === 'encryptedstring' ? 'the value' : preview(input);
	return `${field.name}: ${shown} ${reason}${reason.endsWith('?') ? '' : '.'}`;
}
