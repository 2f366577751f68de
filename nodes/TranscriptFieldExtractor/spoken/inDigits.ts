const SMALL =
	'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
		' ',
	);
const SMALL_ORDINALS =
	'zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth'.split(
		' ',
	);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');

export const DIGITS = new Map<string, string>([
	...SMALL.map((word, value) => [word, `${value}`] as const),
	...SMALL_ORDINALS.map((word, value) => [word, `${value}th`] as const),
	...TENS.map((word, index) => [word, `${index + 2}0`] as const),
	['twentieth', '20th'],
	['thirtieth', '30th'],
	['nought', '0'],
	['naught', '0'],
	['nil', '0'],
]);
const ANY = [...DIGITS.keys()].join('|');
const UNIT = [...SMALL.slice(1, 10), ...SMALL_ORDINALS.slice(1, 10)].join('|');
const SCALE = 'hundred|thousand|million|billion|grand';

const NUMBER_WORD = new RegExp(String.raw`\b(?:(${TENS.join('|')}) (${UNIT})|(${ANY}))\b`, 'g');
const INNER_HYPHEN = new RegExp(
	String.raw`\b(${ANY}|${SCALE}|oh|point|and|a|half|quarter|double|triple)-(?=(?:${ANY}|${SCALE}|oh|point|and|a|half|past|quarters?)\b)`,
	'g',
);
const HESITATION = new RegExp(
	String.raw`(,|\.\.\.)? \b(?:u+[hm]+|erm?|hm+|(?<=, )(?:like|you know)(?=,))\b(?:,|\.\.\.)? (?=(${SCALE})?)`,
	'g',
);

const COUNTED = new RegExp(
	String.raw`^ (?:${ANY}|${SCALE}|oh|point|and a|k|dollar|euro|pound|per ?cent|[ap]m|o'clock|to|or|past|week|month|year|hour|in the (?:morning|afternoon))\b`,
);
const BEFORE_PRONOUN =
	/\b(?:the|this|that|which|no|any|every|each|another|day|number|phase|step|(?:an?|the|that|this|which) (?!is |was )[a-z]+(?<! of| at| for))[ -]$/;
const AFTER_PRONOUN =
	/^(?:'s|[ -](?:of|things?|more|moment|sec|second|question|time|way|another|other|last|quick|on|off|by|would|could|might|can|that|who)\b)/;

function isPronoun(text: string, start: number): boolean {
	const after = text.slice(start + 'one'.length, start + 24);
	if (COUNTED.test(after)) return false;
	const before = text.slice(Math.max(0, start - 24), start);
	if (/(?:\d|ty|hundred|thousand|and|point|oh|past|to|plus|double) $/.test(before)) {
		return AFTER_PRONOUN.test(after);
	}
	return BEFORE_PRONOUN.test(before) || AFTER_PRONOUN.test(after);
}

export function withoutHesitations(text: string): string {
	return text.replace(HESITATION, (_, pause?: string, scale?: string) =>
		pause && !scale ? ', ' : ' ',
	);
}

/**
 * `inDigits` writes number words below a hundred as digits and every ordinal with "th". What they
 * add up to depends on the kind of value: "3 30" is a time or a price, and "20 27" a year.
 */
export function inDigits(text: string): string {
	return text
		.replace(/\bo ?['"”]? ?clock\b/g, "o'clock")
		.replace(/\b(?:fifty[- ]fifty|50[-/]50)\b/g, '50%')
		.replace(/(?<![a-z])([ap]) ?\. ?m\b(?: ?\.)?/g, '$1m')
		.replace(/(?<=\d)\.?([ap])m?\b/g, '$1m')
		.replace(INNER_HYPHEN, '$1 ')
		.replace(
			NUMBER_WORD,
			(word: string, tens = '', unit = '', _alone: string, start: number, whole: string) => {
				if (tens) return `${TENS.indexOf(tens) + 2}${DIGITS.get(unit)}`;
				return word === 'one' && isPronoun(whole, start) ? word : `${DIGITS.get(word)}`;
			},
		)
		.replace(/(?<=\d)(?:st|nd|rd)\b/g, 'th')
		.replace(/(?<=(?:\d|point) )(?:oh|o) (\d)\b(?![.,:]\d)/g, '0$1');
}
