import { parsePhoneNumberFromString, type CountryCode } from 'libphonenumber-js/min';

/** Few enough to lie inside the national number everywhere, enough to keep a search narrow. */
const TAIL_DIGITS = 7;
const MAX_TEXT_LENGTH = 80;

interface Phone {
	digits: string;
	international: boolean;
	extension: string;
}

function split(input: string): Phone {
	const text = input.slice(0, MAX_TEXT_LENGTH).normalize('NFKC');
	const [, number, extension = ''] =
		/^(.*?)(?:(?:ext(?:ension|n)?\.?|x|#|;ext=)[ :]*(\d+))?$/is.exec(text) ?? [];
	const digits = number.replace(/(?<=\d ?)\(0\)/, '').replace(/\D/g, '');
	const exitCode = /^(00|011(?=\d{10}))/.exec(digits)?.[0] ?? '';
	const international = /^\D*\+/.test(number) || exitCode !== '';
	return { digits: digits.slice(exitCode.length), international, extension };
}

/** The last digits, which every way of writing one number shares. */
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
	return parsePhoneNumberFromString(local.digits, options)?.number === full.number;
}

/** A number without a country is read in the other's country. Extensions tell people apart. */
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
