import { isCurrency } from '../../shared/fields/currencyNames';
import { SCALES } from './scales';

export interface Cardinal {
	/** There is more than one value where the wording has several fair readings. */
	values: number[];
	/** The wording may also stand for these values, though less plainly. */
	hints: number[];
	/** The scale is the size of the largest scale word, such as 1000, or 1 if there is none. */
	scale: number;
	/** `end` is the index of the token after the number. */
	end: number;
}

const THOUSAND = 1000;
const MILLION = 1e6;
const END = /^(?:[^a-z]*|please)$/;

export function isDigits(token = ''): boolean {
	return /^\.?\d/.test(token);
}

/**
 * `valuesOfDigits` reads both 1,250.50 and 1.250,50. Only a form like "1.250" has two readings, and
 * not before a scale or a percent sign.
 */
function valuesOfDigits(digits: string, next = ''): number[] {
	if (/^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$/.test(digits)) {
		return [Number(digits.replaceAll(',', ''))];
	}
	const plain = Number(digits.replace(',', '.'));
	if (!/^[1-9]\d{0,2}(?:[.,]\d{3})+(?:,\d+)?$/.test(digits))
		return Number.isFinite(plain) ? [plain] : [];
	const grouped = Number(digits.replace(/[.,](?=\d{3}(?!\d))/g, '').replace(',', '.'));
	if (Number.isNaN(plain) || digits.endsWith('.000')) return [grouped];
	return SCALES.has(next) || /^(?:%|percent)$/.test(next) ? [plain] : [plain, grouped];
}

/** "Two fifty" and "nineteen ninety-nine" are a whole number or a price. */
function isPair(tokens: string[], at: number): boolean {
	const [first, second, next = ''] = tokens.slice(at, at + 3);
	if (!/^[1-9]\d?$/.test(first) || !/^\d\d$/.test(second ?? '')) return false;
	// "Two fifty-dollar seats" is not a pair, and neither is the range "forty fifty thousand".
	if (next === '-' || /^(?:dollar|hundred)$/.test(next)) return false;
	const [low, high] = [Number(first), Number(second)];
	return !(SCALES.has(next) && low % 5 === 0 && high > low && high <= 2 * low);
}

/**
 * `readGroup` reads a number up to any scale word of a thousand or more, such as "3 hundred and
 * 20".
 */
function readGroup(tokens: string[], at: number): Cardinal {
	if (isPair(tokens, at)) {
		const whole = Number(tokens[at] + tokens[at + 1]);
		if (SCALES.has(tokens[at + 2])) return { values: [whole], hints: [], scale: 1, end: at + 2 };
		const [low, high] = [Number(tokens[at]), Number(tokens[at + 1])];
		const asRange = low % 5 === 0 && high > low && high <= 2 * low ? [low, high] : [];
		const hints = [whole * THOUSAND, ...asRange];
		return { values: [whole, whole / 100], hints, scale: 1, end: at + 2 };
	}
	const values = valuesOfDigits(tokens[at], tokens[at + 1]);
	const scale = SCALES.get(tokens[at + 1]) ?? THOUSAND;
	if (scale >= THOUSAND) return { values, hints: [], scale: 1, end: at + 1 };
	const restAt = tokens[at + 2] === 'and' ? at + 3 : at + 2;
	// In "two hundred and three hundred", the three begins a number of its own.
	const hasRest =
		scale === 100 &&
		/^\d\d?(?:\.\d+)?$/.test(tokens[restAt] ?? '') &&
		tokens[restAt + 1] !== 'hundred';
	const rest = hasRest ? Number(tokens[restAt]) : 0;
	const end = hasRest ? restAt + 1 : at + 2;
	return { values: values.map((value) => value * scale + rest), hints: [], scale, end };
}

/**
 * `withRest` adds what follows a scale word and belongs to it: the "and 60" of "1 thousand and 60".
 */
function withRest(tokens: string[], head: Cardinal, size: number): Cardinal {
	const { values, end } = head;
	const [link, article, fraction] = tokens.slice(end, end + 3);
	if (link === 'and' && article === 'a' && (fraction === 'half' || fraction === 'quarter')) {
		const part = size / (fraction === 'half' ? 2 : 4);
		return { ...head, values: values.map((value) => value + part), end: end + 3 };
	}
	const isLinked = link === 'and' || link === ',';
	const restAt = isLinked ? end + 1 : end;
	if (!isDigits(tokens[restAt]) || /^(?:k|m|mm|grand)$/.test(tokens[end - 1])) return head;
	const rest = readCardinal(tokens, restAt, size);
	const [added] = rest?.values ?? [];
	if (!rest || !(added < size) || (link === ',' && rest.scale === 1)) return head;
	// "Forty thousand and three seats" may be two numbers, and "a million two" is 1.2 million.
	const maySplit =
		!END.test(tokens[rest.end] ?? '') &&
		!isCurrency(tokens[rest.end]) &&
		(link === ',' || (isLinked && added < 100));
	const short =
		size >= MILLION && added < THOUSAND ? [added * (added < 10 ? size / 10 : size / THOUSAND)] : [];
	return {
		...head,
		values: [added, ...short].map((each) => values[0] + each),
		hints: maySplit ? [values[0], added] : [],
		end: rest.end,
	};
}

/**
 * `readCardinal` reads the number whose digits begin at `at`, unless it has a scale of `limit` or
 * more.
 */
export function readCardinal(tokens: string[], at: number, limit = Infinity): Cardinal | undefined {
	const group = readGroup(tokens, at);
	const wordAt =
		tokens[group.end] === '-' && SCALES.has(tokens[group.end + 1]) ? group.end + 1 : group.end;
	const word = tokens[wordAt];
	let size = SCALES.get(word) ?? 0;
	if (size < THOUSAND) return group;
	let end = wordAt + 1;
	const outer = SCALES.get(tokens[end]) ?? 0;
	if (outer > size) [size, end] = [size * outer, end + 1];
	if (size >= limit) return undefined;
	const values = group.values.map((value) => value * size);
	// "M" may be metres or minutes.
	const hints = word === 'm' || word === 'mm' || word === 'b' ? group.values : [];
	return withRest(tokens, { values, hints, scale: size, end }, size);
}
