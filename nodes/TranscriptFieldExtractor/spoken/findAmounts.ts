import { isCurrency } from '../../shared/fields/currencyNames';
import { isDigits, readCardinal, type Cardinal } from './readCardinal';
import type { Mention } from './Verdict';
import { withPlainAmounts } from './withPlainAmounts';

export interface Amount extends Cardinal {
	unit?: 'money' | 'percent' | 'duration' | 'count';
	/**
	 * `isCounting` is true when a plural noun follows. The noun may still be a currency that is not
	 * known here.
	 */
	isCounting: boolean;
	/** A doubtful number may be a year, an hour or a version, so it contradicts no value. */
	doubtful: boolean;
	/** `isRange` is true for a range, whose `values` hold both of its ends. */
	isRange?: boolean;
	start: number;
}

/** A dash is a sign only where it is attached to the number and to nothing before it. */
const TOKEN = /(?:(?<![\p{L}\d.])\.)?\d+(?:[.,]\d+){0,8}|\p{sc=Han}|[\p{L}']{1,40}|\S/gu;
const SIGN = /(?<=^|[^\d%k] |[(:])-(?=\p{Sc}?\.?\d)|^- (?=\d)|(?<=\p{Sc})-(?=\d)/gu;
const MINOR_UNIT = /^(?:c|cents?|pence|penny|pennies)$/;
const COUNTED =
	/^(?:people|staff|headcount|ftes?|(?:employee|seat|user|licen[cs]e|rep|agent|customer|client|location|office|store|site|unit|member|worker)s)$/;
/** The pattern leaves out common words that end in "s" and are not nouns. */
const PLURAL =
	/^(?!(?:plus|this|less|unless|across|versus|perhaps|thanks|tops|ours|yours|(?:work|sound|seem|look|feel|mean|suit|fit|get|make|cover|include|remain|stay)s)$)[a-z]{3,}s$/;
const DURATION = /^(?:second|minute|min|hour|day|week|month|quarter|year)s?$/;
const LABEL =
	/^(?:version|v|phase|step|tier|option|page|slide|room|extension|office|iso|soc|type)$/;

const isMoney = (token?: string): boolean => token === 'grand' || isCurrency(token);

function unitOf(tokens: string[], start: number, end: number): Amount['unit'] {
	const [next = '', second] = tokens.slice(tokens[end] === '-' ? end + 1 : end, end + 3);
	if (/^(?:%|percents?|pct)$/.test(next) || (next === 'per' && second === 'cent')) return 'percent';
	if (DURATION.test(next)) return 'duration';
	if ([tokens[start - 1], tokens[end - 1], next].some(isMoney) || MINOR_UNIT.test(next))
		return 'money';
	return COUNTED.test(next) ? 'count' : undefined;
}

function withCents(tokens: string[], number: Cardinal, unit: Amount['unit']): Cardinal {
	const { values, end } = number;
	if (tokens[end] !== 'c' && MINOR_UNIT.test(tokens[end] ?? '')) {
		return { ...number, values: values.map((value) => value / 100), hints: values };
	}
	if (tokens[end] === 'basis' || tokens[end] === 'bps') {
		return { ...number, values: [...values, values[0] / 100] };
	}
	if (unit !== 'money') return number;
	const isNamed = isCurrency(tokens[end]);
	const linkAt = isNamed ? end + 1 : end;
	const at = tokens[linkAt] === 'and' || tokens[linkAt] === ',' ? linkAt + 1 : linkAt;
	if (!/^\d\d?$/.test(tokens[at] ?? '')) return number;
	const total = values.map((value) => value + Number(tokens[at]) / 100);
	if (MINOR_UNIT.test(tokens[at + 1] ?? '')) return { ...number, values: total, end: at + 2 };
	if (!isNamed || number.scale >= 1000 || tokens[linkAt] === ',') return number;
	const isLast = !/[a-z\d%-]/.test(tokens[at + 1] ?? '');
	return isLast ? { ...number, values: total, end: at + 1 } : { ...number, hints: total };
}

function readAmount(tokens: string[], start: number): Amount | undefined {
	const cardinal = readCardinal(tokens, start);
	if (!cardinal?.values.length) return undefined;
	const unit = unitOf(tokens, start, cardinal.end);
	const number = withCents(tokens, cardinal, unit);
	const leadAt = /\p{Sc}/u.test(tokens[start - 1] ?? '') ? start - 2 : start - 1;
	const lead = tokens[leadAt] ?? '';
	const [value] = number.values;
	const isPlain = !unit && number.scale === 1;
	const doubtful =
		isPlain &&
		(LABEL.test(lead) ||
			(lead === 'at' && value <= 12 && Number.isInteger(value)) ||
			(/^(?:in|since|by|until|for|of)$/.test(lead) &&
				/^(?:19[5-9]|20[0-4])\d$/.test(`${value}`) &&
				!/^[a-z]{3,}s$/.test(tokens[number.end] ?? '')));
	const isCounting = !unit && PLURAL.test(tokens[number.end] ?? '');
	const amount = { ...number, unit, isCounting, doubtful, start };
	const isSigned = lead === 'negative' || (lead === 'minus' && tokens[leadAt - 1] !== 'or');
	if (!isSigned) return amount;
	const negated = number.values.map((each) => -each);
	// After another number, "minus" subtracts.
	const subtracts =
		lead === 'minus' && tokens.slice(Math.max(0, leadAt - 4), leadAt).some(isDigits);
	return { ...amount, values: subtracts ? [...number.values, ...negated] : negated };
}

/**
 * The 40 of "40 to 50 thousand" borrows the scale that brings it closest to the high end. This
 * gives the scaled value, or undefined if no scale is borrowed.
 */
function borrowed(low: Amount, high: Amount): number | undefined {
	if (low.scale >= 1000 || high.scale <= low.scale) return undefined;
	const distance = (value: number): number => Math.abs(Math.log(value / high.values[0]));
	const sizes = [high.scale, high.scale * 100, high.scale / 1000, 1].filter((size) => size >= 1);
	const [best] = sizes
		.map((size) => low.values[0] * size)
		.sort((a, b) => distance(a) - distance(b));
	return best === low.values[0] ? undefined : best;
}

function asRange(low: Amount, high: Amount, tokens: string[]): Amount | undefined {
	if (high.start - low.end > 4 || low.isRange) return undefined;
	const link = tokens
		.slice(low.end, high.start)
		.filter((token) => !isMoney(token) && token !== '%' && token !== 'percent')
		.join(' ');
	const isBetween = tokens.slice(Math.max(0, low.start - 2), low.start).includes('between');
	const isCertain = /^(?:, )?(?:to|or|-|through)$/.test(link) || (link === 'and' && isBetween);
	const scaled = borrowed(low, high);
	const ratio = (scaled ?? low.values[0]) / high.values[0];
	const isLoose =
		/^(?:|,|(?:, )?maybe)$/.test(link) && scaled !== undefined && ratio < 1 && ratio >= 0.5;
	if (!isCertain && !isLoose) return undefined;
	// "From ten to two thousand" can mean the ten as said.
	const mayBeUnscaled = scaled === undefined || ratio < 0.2 || ratio > 2;
	const lows = [...(scaled === undefined ? [] : [scaled]), ...(mayBeUnscaled ? low.values : [])];
	return {
		...high,
		values: [...lows, ...high.values],
		hints: [...low.hints, ...high.hints, ...(isCertain ? [] : low.values)],
		unit: high.unit ?? low.unit,
		isRange: !link.endsWith('or'),
		start: low.start,
	};
}

export interface Amounts {
	amounts: Amount[];
	wordingOf(amount: Amount): Omit<Mention, 'verdict'>;
}

/**
 * The tokens are joined only once, since joining them for each amount would take quadratic time.
 */
function wordingIn(tokens: string[]): Amounts['wordingOf'] {
	let text = '';
	const starts = tokens.map((token, at) => {
		const isAttached = at === 0 || (/^[,.?!;:]/.test(token) && /\w$/.test(tokens[at - 1]));
		text += isAttached ? token : ` ${token}`;
		return text.length - token.length;
	});
	const words = (from: number, end: number): string => {
		const last = Math.min(end, tokens.length) - 1;
		return from > last ? '' : text.slice(starts[from], starts[last] + tokens[last].length);
	};
	return ({ start, end }) => ({
		before: `${words(0, start)} `,
		said: words(start, end),
		after: ` ${words(end, tokens.length)}`,
	});
}

export function findAmounts(text: string): Amounts {
	const tokens = withPlainAmounts(text).replace(SIGN, ' negative ').match(TOKEN) ?? [];
	const amounts: Amount[] = [];
	for (let at = 0; at < tokens.length; at++) {
		const amount = isDigits(tokens[at]) && readAmount(tokens, at);
		if (!amount) continue;
		const previous = amounts.at(-1);
		const range = previous && previous.values.length < 4 && asRange(previous, amount, tokens);
		if (range) amounts.pop();
		amounts.push(range || amount);
		at = amount.end - 1;
	}
	return { amounts, wordingOf: wordingIn(tokens) };
}
