import { isCurrency } from '../../shared/fields/currencyNames';

const SCALE = '(?:dozen|hundred|thousand|million|billion|trillion|grand|mil|lakh|crore)';
const FRACTIONS: Record<string, string> = { half: '.5', quarter: '.25', quarters: '.75' };
const FRACTION = '(?:(?:a|1) (half|quarter)|3 (quarters))';

type Rewrite = [RegExp, (found: string, ...groups: string[]) => string];

const REWRITES: Rewrite[] = [
	// Names and codes are not amounts: Q2, B2B, 24/7, the 5th, a phone number, an address.
	[
		/\b([a-z]{1,20})\d\w*|\b\d+[a-z]{2,20}\d\w*|\b\d+th\b|\b24\/7\b/g,
		(code, letters = '') => (isCurrency(letters) || /^(?:rs|rm|x)$/.test(letters) ? code : '~'),
	],
	[/(?:\(\d{3}\) ?|\b\d{3}[-.])\d{3}[-.]\d{4}\b/g, () => '~'],
	[/\b(?:united states|us|american) dollars?\b/g, () => 'usd'],
	[/^,(?=\d)/g, () => '.'],
	[/(?<=\d ?)m(?=usd|eur|gbp)/g, () => ' m '],
	[/\b(\d) hundred (?=point )/g, (_, digit) => `${digit}00 `],
	[/(?<=\d )(?:oh|o)\b(?=$|[ .,])/g, () => '0'],
	[
		/(?:(?<=\d) |(?<!\b(?:that|this|the|some|a|which|price|any) )(?<![\w.]))point ((?:\d+|oh?\b)(?: (?:0?\d|oh?)\b){0,8})/g,
		(_, decimals) => `.${decimals.replace(/oh?/g, '0').replaceAll(' ', '')}`,
	],
	[
		new RegExp(String.raw`\b(?:an?|(\d+)) (year|month|week|day|hour|percent)s? and a half\b`, 'g'),
		(_, whole = '1', unit) => `${whole}.5 ${unit}`,
	],
	[
		new RegExp(String.raw`(?<=\d) and ${FRACTION}\b`, 'g'),
		(_, one, three) => FRACTIONS[one ?? three],
	],
	[
		new RegExp(
			String.raw`\b(?:(?:a |1 )?(half|quarter)|3 (quarters))(?: of)?(?: an?)?(?= (?:${SCALE}|percent)\b)`,
			'g',
		),
		(_, one, three) => `0${FRACTIONS[one ?? three]}`,
	],
	[new RegExp(String.raw`\b(?:a )?couple(?: of)?(?= ${SCALE}\b)`, 'g'), () => '2'],
	[new RegExp(String.raw`\ba(?= (?:${SCALE}|dollar|buck)\b(?! total))`, 'g'), () => '1'],
	[/(^|[^\d ] )(?<!(?:hundred|few|several) )(?=(?:hundred|thousand)\b)/g, (_, lead) => `${lead}1 `],
	// Digits may be grouped the Indian way, with spaces: "18 45 600".
	[/(?<![\d.,] ?)\d\d?(?: \d\d){1,3} \d{3}\b(?! \d)/g, (digits) => digits.replaceAll(' ', ',')],
	// A number may be said digit by digit: "five zero zero".
	[/(?<![\d.,])\d(?:(?: \d){2,12}| 0)(?![\d.,]?\d)/g, (digits) => digits.replaceAll(' ', '')],
	[/(?<![\d.,] ?)\d{1,3}(?: \d{3}){2,5}\b(?! \d)/g, (digits) => digits.replaceAll(' ', ',')],
	[
		/(?<=\d)'(?=\d{3}\b)|(?<=(?<![\d.,])\d{1,3}(?: \d{3}){0,4}) (?=\d00\b|0\d\d\b|\d50\b)|(?<=(?<![\d.,] ?)\d\d?) (?=\d{3}\b(?![ -]\d))/g,
		() => ',',
	],
];

/**
 * `withPlainAmounts` brings fractions, decimals and articles into the form "number scale", and
 * drops codes.
 */
export function withPlainAmounts(text: string): string {
	return REWRITES.reduce((result, [pattern, write]) => result.replace(pattern, write), text);
}
