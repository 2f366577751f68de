import { isPossiblePhoneNumber } from 'libphonenumber-js/min';
import { samePhone } from '../../shared/fields/phone';
import { bestComparison, mentionAt, type Comparison, type Verdict } from './Verdict';

/** Fewer digits than this in a row are not taken for a phone number. */
const MIN_DIGITS = 7;
const MAX_RUNS = 12;
const RUN = /(?:\+ ?)?\(?\d(?:[ ,./()-]{0,3}\d){0,40}(?: x\d{1,6})?/g;
const DATE_OR_AMOUNT =
	/\b(?:\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/\d{4}|\d{1,3}(?:,\d{3}){1,4}(?:\.\d\d)?)\b(?![-,]\d)|\b\d\d?:\d\d\b/g;
const EXTENSION = /,? ?(?:(?<![a-z])(?:extension|extn?\.?|x)|#) ?((?:\d ?){1,6})/g;

const digitsOf = (text: string): string => text.replace(/\D/g, '');
const withoutExtension = (text: string): string => text.replace(EXTENSION, '');

/** "8 hundred 55" may be 800 55 or 855, so there are two spellings. */
function spellings(text: string): string[] {
	const plain = text
		.replace(DATE_OR_AMOUNT, '~')
		.replace(/\bone\b(?=,? \d)|(?<=\d,? )one\b/g, '1')
		.replace(/\b(?:oh|o)\b(?!')/g, '0')
		// Brazilians say "meia", half a dozen, for a six.
		.replace(/(?<=\d )half\b|\bhalf(?= \d)/g, '6')
		.replace(/\b(double|triple|treble) (\d)/g, (_, times: string, digit: string) =>
			digit.repeat(times === 'double' ? 2 : 3),
		)
		.replace(/\bplus (?=\d)/g, '+')
		.replace(/(?<=\d),? (?:dash|hyphen|dot|and then|then|area code),? (?=\d)/g, ' ');
	const zeros = (each: string): string =>
		each
			.replace(/ hundred\b/g, '00')
			.replace(/ thousand\b/g, '000')
			.replace(EXTENSION, (_, digits: string) => ` x${digitsOf(digits)} `);
	const added = plain.replace(/ hundred (?:and )?(\d\d?)\b/g, (_, rest: string) =>
		rest.padStart(2, '0'),
	);
	return [...new Set([zeros(plain), zeros(added)])];
}

/**
 * The value may add only a country code to the digits that were said. Otherwise a spoken 496-9863
 * would match 255-496-9863, whose 255 is also Tanzania's code.
 */
function addsNoDigits(said: string, value: string): boolean {
	const [given, heard] = [value, said].map((each) =>
		digitsOf(withoutExtension(each)).replace(/^[01]/, ''),
	);
	return given.length <= heard.length || isPossiblePhoneNumber(value.replace(/^00/, '+'));
}

function isNumber(said: string, value: string): boolean {
	// The value may leave out an extension, and a leading "oh" may be no digit.
	const forms = new Set([said, withoutExtension(said), said.replace(/^0[, ]+/, '')]);
	return [...forms].some((form) => samePhone(form, value) && addsNoDigits(form, value));
}

/** The number may be a stretch of a longer run, or one whose end was corrected afterwards. */
function mayGive(runs: string[], value: string): boolean {
	const stretches = runs.flatMap((run) => {
		const parts = run.split(/[,.] | \/ /).slice(0, MAX_RUNS);
		return parts.flatMap((_, cut) =>
			cut ? [parts.slice(0, cut).join(' '), parts.slice(cut).join(' ')] : [],
		);
	});
	const corrected = runs.slice(1).flatMap((run, index) => {
		const [earlier, later] = [digitsOf(runs[index]), digitsOf(run)];
		return later.length < earlier.length && later.length > 1
			? [earlier.slice(0, -later.length) + later]
			: [];
	});
	return [...stretches, ...corrected].some(
		(said) => digitsOf(said).length >= MIN_DIGITS && isNumber(said, value),
	);
}

function verdictOnSpelling(text: string, value: string): Verdict {
	const runs = text.match(RUN) ?? [];
	if (runs.length > MAX_RUNS)
		return runs.some((run) => digitsOf(run) === digitsOf(value)) ? 'confirmed' : 'silent';
	// "Area code 415, and the number is 555 0132" is said in pieces.
	const pieces = runs.flatMap((_, first) =>
		runs.slice(first, first + 4).map((__, count) => runs.slice(first, first + count + 1).join(' ')),
	);
	if (pieces.some((said) => isNumber(said, value))) return 'confirmed';
	if (mayGive(runs, value)) return 'fits';
	const says = runs
		.map((run) =>
			digitsOf(withoutExtension(run)).length < MIN_DIGITS ? '' : run.replace(/[^\d+x]/g, ''),
		)
		.filter(Boolean);
	return says.length > 0 ? { says } : 'silent';
}

function compareSpelling(text: string, value: string): Comparison {
	const verdict = verdictOnSpelling(text, value);
	const runs = [...text.matchAll(RUN)].filter(([run]) => digitsOf(run).length > 1);
	const tail = digitsOf(withoutExtension(value)).slice(-2);
	const mentions = runs.map(({ 0: run, index }) => {
		const span = { start: index, end: index + run.length };
		const own = verdictOnSpelling(run, value);
		// When a number is said in pieces, the last piece stands for the whole.
		const isLastPiece = own === 'silent' && digitsOf(withoutExtension(run)).endsWith(tail);
		return mentionAt(text, span, isLastPiece ? verdict : own);
	});
	return { verdict, parts: [mentions] };
}

export function comparePhone(value: string, text: string): Comparison {
	return bestComparison(spellings(text).map((spelling) => compareSpelling(spelling, value)));
}
