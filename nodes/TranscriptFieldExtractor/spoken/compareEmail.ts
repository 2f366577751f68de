import { inDigits, withoutHesitations } from './inDigits';
import type { Language } from './Language';
import { normalizeText, withoutAccents } from './spelling';
import { comparisonOf, type Comparison, type Mention, type Verdict } from './Verdict';

interface Piece {
	word: string;
	/** The word may stand for any of these in an address. An empty spelling lets it be skipped. */
	spellings: string[];
	/** `isAttached` is true when no space divides the piece from the one before it. */
	isAttached: boolean;
}

const SIGNS = new Map(
	Object.entries({
		at: '@',
		dot: '.',
		period: '.',
		point: '.',
		underscore: '_',
		dash: '-',
		hyphen: '-',
		slash: '/',
		minus: '-',
		plus: '+',
		apostrophe: "'",
		oh: '0',
		o: '0',
		hundred: '00',
		thousand: '000',
		zed: 'z',
		zee: 'z',
	}),
);
const ALPHABET = new Set(
	'alpha alfa bravo charlie delta echo foxtrot golf hotel india juliet juliett kilo lima mike november oscar papa quebec romeo sierra tango uniform victor whiskey xray yankee zulu'.split(
		' ',
	),
);
const JOINER = /^(?:dot|underscore|dash|hyphen)$/;
const SIGN_NAMES: Record<string, string> = { '@': 'at', '.': 'dot', '-': 'dash', _: 'underscore' };
const ASIDE =
	/\b(?:all )?(?:one word|lower ?case|no spaces?)\b|(?<=\b[a-z]),? (?:as in|like in|for) [a-z]+\b(?:,(?= [a-z]\b))?|(?<=\bat) (?:sign|symbol|the rate(?: of)?)\b|\b(?:capital|the (?:letter|number))\b/g;
const ADDRESS =
	/(?:[\w.+'-]{1,64} (?:dot|underscore|dash) ){0,3}(?<![\w.+'-])[\w.+'-]{1,64}(?: ?@ ?|,? at )(?:[a-z\d-]{1,63},? ){0,12}?[a-z\d-]{1,63}(?:(?:\.|,? dot )(?:[a-z]{2,24}\b|[a-z](?: [a-z]\b){1,3})){1,4}/g;
const SITE = /(?<![\w@.-])[a-z\d-]{1,63}(?:(?:\.|,? dot )[a-z]{2,24}\b){1,4}/g;
/** These words suggest that the part before the @ is described rather than said. */
const DESCRIBED =
	/\b(?:(?:first|last|my|his|her|full|sur) ?name|initials?|same|with (?:an?|two|one|no) |spel(?:led|t)|instead|sorry|(?:look|looking|work|works|us|are|we're|site|website|online) at)/;

function piecesOf(text: string, language: Language): Piece[] {
	const found = [...text.matchAll(/[a-z]+(?:'[a-z]+)?|\d+|\S/g)];
	return found.map(({ 0: word, index }, place) => {
		const [before = '', after = ''] = [found[place - 1]?.[0], found[place + 1]?.[0]];
		const spellings = [word, SIGNS.get(word), word.replace("'", '')];
		if (ALPHABET.has(word)) spellings.push(word[0]);
		const digits = /^[a-z]{2,12}$/.test(word) ? language.inEnglish(word) : '';
		if (/^\d/.test(digits)) spellings.push(digits, ...(word.endsWith('ty') ? [digits[0]] : []));
		if (word === 'double') spellings.push(after.length === 1 ? after : inDigits(after));
		const isSpelling =
			word === '-' && ((before.length === 1 && after.length === 1) || before.endsWith('ty'));
		const isPause = /[,|]/.test(word) || (word === '.' && (text[index + 1] ?? ' ') === ' ');
		if (isSpelling || isPause || (word === '.' && before.length === 1 && after.length === 1))
			spellings.push('');
		return {
			word,
			spellings: [...new Set(spellings)].filter((each) => each !== undefined),
			isAttached: index > 0 && text[index - 1] !== ' ',
		};
	});
}

/**
 * `runsOn` tells whether an address runs on from one piece to the next, so that it cannot begin or
 * end there.
 */
function runsOn(pieces: Piece[], at: number, inner: Piece): boolean {
	const [left, right] = [pieces[at - 1], pieces[at]];
	if (!left || !right) return false;
	const outer = inner === left ? right : left;
	if (JOINER.test(outer.word)) return true;
	if (!right.isAttached)
		return (
			/^[a-z] [a-z]$/.test(`${left.word} ${right.word}`) && !(outer === right && outer.word === 'i')
		);
	if (/\w/.test(outer.word)) return true;
	const beyond = outer === right ? pieces[at + 1] : left;
	return (
		/[.+-]/.test(outer.word) &&
		beyond?.isAttached === true &&
		(outer === left || /\w/.test(beyond.word))
	);
}

/**
 * `spells` tells whether the pieces spell the address. It follows all ways of reading them at once,
 * by tracking how much of the address each has spelled.
 */
function spells(pieces: Piece[], address: string): boolean {
	let lengths = new Set<number>();
	for (const [at, piece] of pieces.entries()) {
		if (address.startsWith('@') || !runsOn(pieces, at, piece)) lengths.add(0);
		const next = new Set<number>();
		for (const length of lengths) {
			for (const spelling of piece.spellings) {
				if (length + spelling.length > 0 && address.startsWith(spelling, length))
					next.add(length + spelling.length);
			}
		}
		if (next.delete(address.length) && !runsOn(pieces, at + 1, piece)) return true;
		lengths = next;
	}
	return false;
}

function compareAddress(value: string, text: string, language: Language): Verdict {
	const plain = text
		.replace(ASIDE, ' ')
		.replace(/ {2,}/g, ' ')
		.replace(/\bunder score\b/g, 'underscore');
	const pieces = piecesOf(plain, language);
	// What looks like an aside may be part of the address, as in "dana at capital dot com".
	const holdsAside = text.match(ASIDE)?.some((aside) => value.includes(aside.replace(/^.* /, '')));
	if (spells(pieces, value) || (holdsAside && spells(piecesOf(text, language), value)))
		return 'confirmed';
	const says = plain.match(value.includes('@') ? ADDRESS : SITE);
	if (!says) return 'silent';
	const isAtDomain = spells(pieces, value.slice(value.lastIndexOf('@')));
	return isAtDomain && DESCRIBED.test(text) ? 'fits' : { says: says.map((said) => `"${said}"`) };
}

/**
 * `compareEmail` compares an email or web address with what was said. Its words belong to no
 * language, so only the signs are put into English.
 */
export function compareEmail(given: string, said: string, language: Language): Comparison {
	const value = given.toLowerCase().replace(/^(?:https?:\/\/)?(?:www\.(?!.*@))?|\/$/g, '');
	const spelled = withoutAccents(normalizeText(said)).replace(
		/\b(?:https?:\/\/)?(?:www\.|w ?w ?w dot )(?!\S*@)|\bhttps?:\/\//g,
		'',
	);
	const text = language.isEnglish
		? withoutHesitations(spelled)
		: spelled.replace(
				/[a-z]+/g,
				(word) => SIGN_NAMES[language.dictionary.signs.get(word) ?? ''] ?? word,
			);
	const verdict = compareAddress(value, text, language);
	const mention = (start: number, end: number, own: Verdict): Mention => ({
		verdict: own,
		before: `${language.inEnglish(text.slice(0, start))} `,
		said: text.slice(start, end),
		after: ` ${language.inEnglish(text.slice(end))}`,
	});
	const found = [...text.matchAll(value.includes('@') ? ADDRESS : SITE)];
	// The pattern sees only the end of an address that is spelled out, so each address is read from
	// where the previous one ends.
	const mentions = found.map(({ 0: address, index }, at) => {
		const from = at === 0 ? 0 : found[at - 1].index + found[at - 1][0].length;
		const end = index + address.length;
		return mention(index, end, compareAddress(value, text.slice(from, end), language));
	});
	const isPlaced = mentions.some((each) => each.verdict === verdict);
	return comparisonOf(
		isPlaced || verdict !== 'confirmed' ? mentions : [mention(0, 0, verdict)],
		verdict,
	);
}
