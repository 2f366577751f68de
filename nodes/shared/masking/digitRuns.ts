import { countrySpecs } from 'ibantools';
import { folded, isAscii, numberParts } from './numberParts';

/** A run is digits that are said one after another in one turn, as figures or as words. */
export interface DigitRun {
	start: number;
	end: number;
	/** A run that begins like an IBAN has its letters here too. */
	digits: string;
	/**
	 * For each group of digits, `length` counts the run's digits up to the group's end, and `end` is
	 * that offset in the text.
	 */
	groups: Array<{ length: number; end: number }>;
	isIban: boolean;
	/** A figure is written like an amount, with separators or with a word such as "thousand". */
	isFigure: boolean;
}

const TOKEN =
	/quatre[- ]vingts?|dix[- ](?:sept|huit|neuf)|\d{1,3}(?:[.,]\d{3})+(?:[.,]\d\d?)?(?![.,]?\d)|[\p{L}\p{M}\d]+/giu;
const BETWEEN = /^[ \t.,;*_–—…-]{0,5}$/;
/** These words can stand between two digits without ending the run. */
const FILLER =
	/^(?:u[hm]+|e+[hr]m?|ah+m?|hm+|mm+|euh|ha|este|and|then|dash|hyphen|space|und|dann|y|et|puis|e|en|dan|poi|guion|tiret|strich)$/;
const SOUND_ALIKES: Record<string, number> = { won: 1, to: 2, too: 2, for: 4, ate: 8 };
const REPEATS: Record<string, number> = {
	double: 2,
	doppel: 2,
	doble: 2,
	doppio: 2,
	dubbel: 2,
	triple: 3,
	treble: 3,
	quadruple: 4,
};
const PORTUGUESE = /\b(?:dois|quatro|sete|oito|cartao|voce|nao|obrigad[oa])\b/;
const CURRENCY_BEFORE = /[$€£¥₹] ?$/;
const UNIT_AFTER =
	/^(?:[/:]\d| ?[%$€£]| (?:dollars?|bucks|euros?|pounds|quid|reais|pesos|dolares|francs?|franken|percent|million\w*|k)\b)/;
const DECIMALS = /^[.,]\d\d?(?![.,]?\d)/;

interface Token {
	text: string;
	word: string;
	start: number;
	end: number;
}

/**
 * `RunBuilder` puts number words together into groups of digits, as "forty two" gives 42 and "four
 * two" gives 4 and 2.
 */
class RunBuilder {
	readonly run: DigitRun;
	private value?: number;
	/** A next number below this limit is added to the current group, as "two" is to "forty". */
	private room = 0;
	private repeats = 1;
	private figures = 0;

	constructor(start: number) {
		this.run = { start, end: start, digits: '', groups: [], isIban: false, isFigure: false };
	}

	addText(text: string, end: number, isFigure = false): void {
		this.endGroup();
		this.figures += Number(isFigure);
		this.push(text.repeat(this.repeats), end);
	}

	addNumber(value: number, { word, end }: Token): void {
		const before = this.value ?? 0;
		const isFactor =
			value >= 100 &&
			before > 0 &&
			before % 1000 < value &&
			before % 1000 > 0 &&
			[100, 1000].includes(value);
		if (isFactor) this.value = before - (before % 1000) + (before % 1000) * value;
		else if (value > 0 && value < this.room) this.value = before + value;
		else {
			this.endGroup();
			this.value = value;
		}
		const takesTeens = /^(?:soixante|quatre)/.test(word);
		this.room =
			value >= 100
				? value === 1000
					? 1000
					: 100
				: value >= 20 && value % 10 === 0
					? takesTeens
						? 20
						: 10
					: 0;
		if (value === 1000) this.figures++;
		this.run.end = end;
	}

	repeatNext(times: number): void {
		this.endGroup();
		this.repeats = times;
	}

	endGroup(): void {
		if (this.value !== undefined) this.push(String(this.value).repeat(this.repeats), this.run.end);
		[this.value, this.room] = [undefined, 0];
	}

	finish(): DigitRun {
		this.endGroup();
		return {
			...this.run,
			isFigure: this.figures > 0 && this.run.groups.length <= Math.min(this.figures + 1, 2),
		};
	}

	private push(digits: string, end: number): void {
		const { run } = this;
		run.digits += digits;
		run.end = end;
		run.groups.push({ length: run.digits.length, end });
		this.repeats = 1;
	}
}

class RunFinder {
	private readonly tokens: Token[] = [];
	private readonly runs: DigitRun[] = [];
	private builder?: RunBuilder;

	constructor(
		private readonly text: string,
		private readonly isPortuguese: boolean,
	) {
		// A turn in plain ASCII is folded at once, which is much faster than token by token.
		const lowerCase = isAscii(text) ? text.toLowerCase() : undefined;
		for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
			const [start, end] = [found.index, TOKEN.lastIndex];
			const word = lowerCase?.slice(start, end) ?? folded(found[0]);
			this.tokens.push({ text: found[0], word: word.replace(' ', '-'), start, end });
		}
	}

	find(): DigitRun[] {
		for (const [at, token] of this.tokens.entries()) {
			if (this.builder) {
				const gap = this.text.slice(this.tokens[at - 1].end, token.start);
				if (!BETWEEN.test(gap)) this.close();
				else if (/[.,;]/.test(gap)) this.builder.endGroup();
			}
			if (!this.take(at, token)) this.close();
		}
		this.close();
		return this.runs;
	}

	private open({ start }: Token): RunBuilder {
		return (this.builder ??= new RunBuilder(start));
	}

	private close(): void {
		const run = this.builder?.finish();
		if (run?.digits) this.runs.push(run);
		this.builder = undefined;
	}

	/** "Um" is a filler in English, but means 1 in Portuguese. */
	private partsOf(token?: Token): number[] {
		return !token || (token.word === 'um' && !this.isPortuguese) ? [] : numberParts(token.word);
	}

	private isNumber(token?: Token): boolean {
		return /^\d/.test(token?.text ?? '') || this.partsOf(token).length > 0;
	}

	/** An amount, a date or a time is no part of any run. */
	private isMeasured({ start, end, text }: Token): boolean {
		const [before, after] = [
			this.text.slice(Math.max(0, start - 8), start),
			folded(this.text.slice(end, end + 12)),
		];
		const isDecimal = DECIMALS.test(after) || (text.length < 3 && /\d[.,]$/.test(before));
		const isInDots =
			/\d[.,]\d+[.,]$/.test(before) ||
			/^[.,]\d+[.,]\d/.test(after) ||
			(/\d[.,]$/.test(before) && /^[.,]\d/.test(after));
		return (
			CURRENCY_BEFORE.test(before) ||
			UNIT_AFTER.test(after) ||
			/\d[/:]$/.test(before) ||
			(isDecimal && !isInDots)
		);
	}

	private startsIban(at: number): boolean {
		const first = this.tokens[at];
		// Nearly every word fails this cheap test, which saves the slower ones below.
		if (first.text.length > 2 && !/\d/.test(first.text[2])) return false;
		const [second, third] = this.tokens.slice(at + 1, at + 3);
		const isSpelled = first.text.length === 1 && second?.text.length === 1;
		const [country, rest] = isSpelled
			? [first.text + second.text, third]
			: [first.text.slice(0, 2), second];
		const hasDigits = /^(?:[A-Z]{2}\d\d[A-Z\d]*|[a-z]{2}\d\d[a-z\d]*)$/.test(first.text);
		const isApart = (isSpelled || /^[A-Z]{2}$/.test(first.text)) && this.isNumber(rest);
		return (hasDigits || isApart) && Boolean(countrySpecs[country.toUpperCase()]?.chars);
	}

	/**
	 * `take` adds the token to the current run or begins a run with it, and gives false if it belongs
	 * to none.
	 */
	private take(at: number, token: Token): boolean {
		const { text, word, end } = token;
		const next = this.tokens[at + 1];
		if (!this.builder?.run.isIban && this.startsIban(at)) {
			this.close();
			this.open(token).run.isIban = true;
			this.open(token).addText(text.toUpperCase(), end);
			return true;
		}
		const parts = this.partsOf(token);
		const isNumber = parts.length > 0 || /^\d/.test(text);
		if (isNumber && this.isMeasured(token)) {
			// The number words before the token belong to the same amount, as in "a hundred and twenty
			// dollars", so they are dropped.
			if (parts.length > 0 && this.builder?.run.digits === '') this.builder = undefined;
			return false;
		}
		if (!this.builder && !isNumber && !Object.hasOwn(REPEATS, word)) return false;
		const digitCount = text.replace(/\D/g, '').length;
		const isIbanLetters =
			this.builder?.run.isIban &&
			(/^[A-Z]{1,4}$|\d/.test(text) ||
				text.length === 1 ||
				(text.length === 4 && /^\d{4}$/.test(next?.text ?? ''))) &&
			(!/^\p{Ll}{2}/u.test(next?.text ?? '') || this.isNumber(next) || /\d/.test(text));
		if (/^[\d.,]+$/.test(text))
			this.open(token).addText(text.replace(/\D/g, ''), end, digitCount < text.length);
		else if (parts.length > 0) for (const part of parts) this.open(token).addNumber(part, token);
		else if (isIbanLetters || (this.builder && digitCount >= 2 && /^[A-Z\d]+$/.test(text)))
			this.open(token).addText(text.toUpperCase(), end);
		else if (Object.hasOwn(REPEATS, word) && this.isNumber(next))
			this.open(token).repeatNext(REPEATS[word]);
		else if (!this.builder) return false;
		else if (
			Object.hasOwn(SOUND_ALIKES, word) &&
			this.partsOf(next).length > 0 &&
			this.partsOf(this.tokens[at - 1]).length > 0 &&
			this.builder.run.digits.length > 1
		)
			this.open(token).addNumber(SOUND_ALIKES[word], token);
		else return FILLER.test(word);
		return true;
	}
}

export function isPortuguese(text: string): boolean {
	return PORTUGUESE.test(folded(text));
}

export function digitRunsIn(turn: string, portuguese: boolean): DigitRun[] {
	return new RunFinder(turn, portuguese).find();
}
