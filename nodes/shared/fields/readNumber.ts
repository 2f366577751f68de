import { CURRENCY_MARK } from './currency';
import { InvalidValue } from './InvalidValue';

/** The format says which sign comes before the decimals: 1,250.50 or 1.250,50. */
export type NumberFormat = 'point' | 'comma';

const MAX_TEXT_LENGTH = 60;
const MULTIPLIERS: Record<string, number> = {
	k: 3,
	m: 6,
	mm: 6,
	million: 6,
	b: 9,
	bn: 9,
	billion: 9,
};

const NOT_A_NUMBER = new InvalidValue('is not a number. Give digits, such as 1250.5');

function readAs(digits: string, format: NumberFormat): string | undefined {
	const [group, decimal] = format === 'point' ? [',', '.'] : ['.', ','];
	const [whole, fraction = '0', ...more] = digits.split(decimal);
	if (more.length > 0 || !/^\d+$/.test(fraction)) return undefined;
	const grouped = whole.replaceAll(group, ' ');
	// India groups digits in twos before the last three, as in 12,50,000.
	if (!/^(\d*|[1-9]\d{0,2}( \d{3})+|[1-9]\d?( \d{2})+ \d{3})$/.test(grouped)) return undefined;
	return `${grouped.replaceAll(' ', '') || '0'}.${fraction}`;
}

/**
 * `readNumber` reads a number as people and spreadsheets write it. Where text such as 1,250 has two
 * readings, `fits` can rule one out.
 */
export function readNumber(
	input: string,
	format?: NumberFormat,
	fits: (reading: number) => boolean = () => true,
): number | InvalidValue {
	if (input.length > MAX_TEXT_LENGTH) return NOT_A_NUMBER;
	const text = input.normalize('NFKC').replace('−', '-').replace(CURRENCY_MARK, '').trim();
	const parts = /^([-+(]?) ?([\d.,][\d.,'’ ]*?) ?(?:e([-+]?\d{1,3})|([a-z]+))? ?%?([-)]?)$/i.exec(
		text,
	);
	if (!parts) return NOT_A_NUMBER;
	const [, lead, body, exponent, unit, trail] = parts;
	const power = unit ? MULTIPLIERS[unit.toLowerCase()] : Number(exponent ?? 0);
	if (typeof power !== 'number' || (lead === '(') !== (trail === ')') || !/\d/.test(body)) {
		return NOT_A_NUMBER;
	}
	const sign = lead === '-' || trail ? '-' : '';
	// Prices in dollars, pounds and yen are not written with a decimal comma and three decimals.
	const implied = /^[-(]?[$£¥]-?\d{1,3},\d{3}\)?$/.test(input) ? 'point' : undefined;
	const known = format ?? implied;
	const readings = new Set(
		(known ? [known] : (['point', 'comma'] as const))
			.flatMap((each) => readAs(body.replace(/['’]/g, ' '), each) ?? [])
			.map((plain) => Number(`${sign}${plain}e${power}`) + 0),
	);
	const fitting = [...readings].filter((n) => readings.size === 1 || fits(n));
	if (fitting.length === 1) return fitting[0];
	if (fitting.length === 0) {
		return format
			? new InvalidValue('is not a number in the Number Format that is set')
			: NOT_A_NUMBER;
	}
	return new InvalidValue(`could be ${fitting.join(' or ')}. Set the Number Format option`);
}
