import { parsePhoneNumberFromString, type CountryCode } from 'libphonenumber-js/min';
import { withoutExportMarks } from './cleanText';
import type { Field } from './Field';

const PHONE: Field = { name: 'Phone', label: 'Phone', type: 'phone' };
/**
 * A number's last seven digits lie inside its national part in every country, and are enough to
 * keep a search narrow.
 */
const TAIL_DIGITS = 7;
const MAX_TEXT_LENGTH = 80;

interface Phone {
	digits: string;
	international: boolean;
	extension: string;
}

/**
 * WhatsApp gives mobile numbers in forms that Mexico and Brazil have dropped, or that Argentina
 * dials only from abroad.
 */
function inOneForm(digits: string): string {
	return digits
		.replace(/^(?:(52)1|(54)9)(?=\d{10}$)/, '$1$2')
		.replace(/^55\d\d(?=[6-9]\d{7}$)/, (start) => `${start}9`);
}

function split(input: string): Phone {
	const text = withoutExportMarks(PHONE, input.slice(0, MAX_TEXT_LENGTH).normalize('NFKC'));
	const [, number, extension = ''] =
		/^(.*?)(?:(?:ext(?:ension|n)?\.?|x|#|;ext=)[ :]*(\d+))?$/is.exec(text) ?? [];
	const digits = number.replace(/(?<=\d ?)\(0\)/, '').replace(/\D/g, '');
	const exitCode = /^(00|011(?=\d{10}))/.exec(digits)?.[0] ?? '';
	const international = /^\D*\+/.test(number) || exitCode !== '';
	return { digits: inOneForm(digits.slice(exitCode.length)), international, extension };
}

/** The tail is the last digits, which every way of writing one number shares. */
export function phoneTail(text: string): string {
	return split(text).digits.slice(-TAIL_DIGITS);
}

function isNationalFormOf(local: Phone, international: string): boolean {
	const full = parsePhoneNumberFromString(`+${international}`);
	if (!full) return false;
	const country: CountryCode | undefined = full.country ?? full.getPossibleCountries()[0];
	const options = country
		? { defaultCountry: country }
		: { defaultCallingCode: full.countryCallingCode };
	const read = parsePhoneNumberFromString(local.digits, options);
	return read !== undefined && inOneForm(read.number.slice(1)) === inOneForm(full.number.slice(1));
}

/**
 * A number without a country code is read as being in the other number's country. Numbers with
 * different extensions belong to different people.
 */
export function samePhone(a: string, b: string): boolean {
	if (a === b) return true;
	const [short, long] = [split(a), split(b)].sort((x, y) => x.digits.length - y.digits.length);
	if (!short.digits || short.extension !== long.extension) return false;
	if (short.digits === long.digits) return true;
	if (short.digits.slice(-TAIL_DIGITS) !== long.digits.slice(-TAIL_DIGITS)) return false;
	// Spreadsheets drop a leading plus or zero, so the longer one is tried as international anyway.
	if (!short.international && !long.international && long.digits === `0${short.digits}`)
		return true;
	return !short.international && isNationalFormOf(short, long.digits);
}

/**
 * `phoneSearchVariants` lists the digits that a stored copy of the number can have, and its usual
 * groups for an index that splits at punctuation. The result is undefined when the country cannot
 * be told.
 */
export function phoneSearchVariants(text: string): string[] | undefined {
	const { digits, international, extension } = split(text);
	const isAmerican = !international && /^[2-9]\d{9}$/.test(digits);
	const full = parsePhoneNumberFromString(isAmerican ? `+1${digits}` : `+${digits}`);
	if (!full?.isPossible() || (!international && digits.length < 10)) return undefined;
	const { countryCallingCode: code, nationalNumber } = full;
	const otherForms: Record<string, string | undefined> = {
		52: `1${nationalNumber}`,
		54: `9${nationalNumber}`,
		55: nationalNumber.replace(/(?<=^\d\d)9(?=\d{8}$)/, ''),
	};
	const prefixes = code === '1' ? ['', '1'] : ['', '0', code, `${code}0`, `00${code}`];
	const all = [nationalNumber, otherForms[code] ?? nationalNumber].flatMap((national) =>
		prefixes.map((prefix) => prefix + national),
	);
	const groups = full.formatNational().match(/\d+/g) ?? [];
	const spellings = [...all, groups.join('')].flatMap((each) => [each, each + extension]);
	return [...new Set([...spellings, groups.join(' ')])];
}
