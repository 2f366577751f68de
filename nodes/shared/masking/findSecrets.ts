import { number as checkCard } from 'card-validator';
import { countrySpecs, isValidIBAN } from 'ibantools';
import { yieldToEventLoop } from '../yieldToEventLoop';
import { cuesIn, speaksOfBanking, type SecretCue, type SecretKind } from './cues';
import { digitRunsIn, isPortuguese, type DigitRun } from './digitRuns';

/** A secret is a stretch of one turn that must be masked. */
export interface Secret {
	turn: number;
	start: number;
	end: number;
	kind: SecretKind;
	digits: string;
}

interface RunInTurn extends DigitRun {
	turn: number;
	/** A cue has named this as a number that must not be masked, such as a phone number. */
	isOther: boolean;
	/** A word follows the run, so it may be a count, as in "20 seats". */
	isCount: boolean;
}

/**
 * An open request collects the runs of digits that follow a cue such as "What is your card
 * number?".
 */
interface OpenRequest {
	kind: SecretKind;
	isWeak: boolean;
	lastTurn: number;
	runs: RunInTurn[];
}

/**
 * For each kind, these are the fewest digits that are masked after a clear cue, the fewest after a
 * weak cue, and the digits of a whole number.
 */
const LENGTHS: Record<SecretKind, [clear: number, weak: number, whole: number]> = {
	card: [7, 13, 15],
	code: [3, 3, 3],
	account: [5, 7, 8],
	ssn: [7, 9, 9],
};
/**
 * A request stays open for this many turns without digits, since a caller may have to look for
 * their card.
 */
const TURNS_TO_ANSWER: Record<SecretKind, number> = { card: 6, code: 3, account: 4, ssn: 5 };
const LABEL_REACH = 30;
/** Words such as "on the back" name the digits that end fewer than this many characters before them. */
const CODE_REACH = 10;
const MAX_ASIDE = 60;
const MAX_CHAINED = 16;
const PHONE_SHAPE = /^\d{3}-\d{3}-\d{4}$/;
const SSN_SHAPE = /^(?!000|666)\d{3}-(?!00)\d\d-(?!0000)\d{4}$/;

function isCard(digits: string): boolean {
	return (
		digits.length >= 13 &&
		/^\d+$/.test(digits) &&
		checkCard(digits, { luhnValidateUnionPay: true }).isValid
	);
}

/** A card's number with a misheard digit still has its length and its issuer's prefix. */
function looksLikeCard({ digits }: DigitRun): boolean {
	return (
		/^(?:(?:4|5[1-5]|2[2-7]|6011)\d+|3[47]\d{13})$/.test(digits) && [15, 16].includes(digits.length)
	);
}

function isWholeIban({ isIban, digits }: DigitRun): boolean {
	const length = countrySpecs[digits.slice(0, 2)]?.chars ?? Infinity;
	return (
		isIban &&
		/\d{4}/.test(digits) &&
		(isValidIBAN(digits.slice(0, length)) || Math.abs(digits.length - length) <= 2)
	);
}

/** A read-back or a correction has the digits of what was said before, or nearly. */
function repeats(digits: string, earlier: string): boolean {
	if (digits.length < 3) return earlier.endsWith(digits);
	const allowed = digits.length >= 4 ? 2 : 1;
	for (let at = 0; at + digits.length <= earlier.length; at++)
		if ([...digits].filter((digit, place) => digit !== earlier[at + place]).length <= allowed)
			return true;
	return false;
}

/**
 * Cues are blanked out before digits are looked for, because "au dos" and "three digits" contain
 * number words.
 */
function withoutCues(text: string, cues: SecretCue[]): string {
	const pieces = cues.map(({ start, end }, at) => {
		const words = text.slice(start, end);
		// A cue such as "the number of the card" can have the number itself in the middle.
		return (
			text.slice(cues[at - 1]?.end ?? 0, start) +
			(words.length > 20 ? words : '#'.repeat(words.length))
		);
	});
	return pieces.join('') + text.slice(cues.at(-1)?.end ?? 0);
}

function hasStartWithin(starts: Set<number>, from: number, reach: number): boolean {
	for (let at = from; at < from + reach; at++) if (starts.has(at)) return true;
	return false;
}

class SecretFinder {
	readonly secrets = new Map<RunInTurn, Secret>();
	private request?: OpenRequest;
	/**
	 * `otherAskedIn` is the last turn that asked for a number which must not be masked, such as a
	 * phone number.
	 */
	private otherAskedIn = -Infinity;
	private chain: RunInTurn[] = [];

	constructor(
		private readonly isBanking: boolean,
		private readonly portuguese: boolean,
	) {}

	read(text: string, turn: number): void {
		if (this.request && turn - this.request.lastTurn > TURNS_TO_ANSWER[this.request.kind])
			this.close();
		const cues = cuesIn(text, this.isBanking);
		const runs = digitRunsIn(withoutCues(text, cues), this.portuguese);
		if (runs.length + cues.length === 0) {
			if (text.length > 4 * MAX_ASIDE) this.close();
			return;
		}
		const runStarts = new Set(runs.map(({ start }) => start));
		const codeStarts = new Set(
			cues.filter(({ kind }) => kind === 'code').map(({ start }) => start),
		);
		const isRequest = cues.some(({ kind, isWeak }) => kind !== 'other' && !isWeak);
		let [label, lastEnd] = [undefined as SecretCue | undefined, 0];
		for (const part of [...cues, ...runs].sort((one, other) => one.start - other.start)) {
			if ('kind' in part) {
				[label, lastEnd] = [part, part.end];
				this.readCue(
					part,
					turn,
					isRequest ||
						/\d/.test(text.slice(part.end, part.end + LABEL_REACH)) ||
						hasStartWithin(runStarts, part.end, LABEL_REACH),
				);
			} else {
				// A long stretch of talk ends a weak request, since nobody says that much in the middle of
				// a number.
				if (part.start - lastEnd > MAX_ASIDE && this.request?.isWeak) this.close();
				const near =
					part.start - lastEnd < LABEL_REACH && !/\d/.test(text.slice(lastEnd, part.start))
						? label
						: undefined;
				const isLabelled = near?.kind === 'other' || text[part.start - 1] === '+';
				if (near?.kind === 'account') this.otherAskedIn = -Infinity;
				const isAsked = turn - this.otherAskedIn <= 2 && !this.awaitsDigits();
				const isCount = /^ \p{L}{3}/u.test(text.slice(part.end, part.end + 4));
				const isOnBack = hasStartWithin(codeStarts, part.end, CODE_REACH);
				const said = { ...part, turn, isOther: isLabelled || isAsked, isCount };
				this.readRun(said, text.slice(part.start, part.end));
				if (isOnBack) this.maskCode(said);
				if (isAsked && part.digits.length < 7) this.otherAskedIn = turn;
				[label, lastEnd] = [undefined, part.end];
			}
		}
	}

	/** A clear request stays open until the whole number has been said, whatever is asked in between. */
	private awaitsDigits(): boolean {
		const { kind = 'card', isWeak = true, runs = [] } = this.request ?? {};
		const said = runs.map(({ digits }) => digits).join('');
		const isBegun = kind === 'card' && /^[2-6]\d{7}/.test(said);
		return (!isWeak || isBegun) && said.length < LENGTHS[kind][2];
	}

	close(): void {
		const { kind = 'card', isWeak, runs = [] } = this.request ?? {};
		this.request = undefined;
		const [clear, weak, whole] = LENGTHS[kind];
		const taken: RunInTurn[] = [];
		let digits = '';
		for (const run of runs) {
			const { length } = run.digits;
			const isMore =
				digits.length < whole
					? !run.isCount || length >= 4 || kind === 'code'
					: length >= clear || repeats(run.digits, digits) || (!run.isCount && length === 3);
			if (!isMore && !this.secrets.has(run)) continue;
			taken.push(run);
			digits += run.digits;
		}
		const isSure = taken.some((run) => this.secrets.has(run));
		const isLongEnough =
			digits.length >= (isWeak ? weak : clear) &&
			(!isWeak || taken.some((run) => run.digits.length >= 3));
		// After a weak cue, the digits are masked as a card's only if they begin like a card number and
		// are about as long.
		const fits = !isWeak || kind !== 'card' || /^[2-6]\d{13}/.test(digits);
		if (isSure || (isLongEnough && fits)) for (const run of taken) this.mask(run, kind);
	}

	private mask(run: RunInTurn, kind: SecretKind): void {
		const { turn, start, end, digits } = run;
		if (!this.secrets.has(run)) this.secrets.set(run, { turn, start, end, kind, digits });
	}

	/**
	 * A security code may be named only after it was said, as in "737 on the back", and may share its
	 * run with the expiry date.
	 */
	private maskCode(run: RunInTurn): void {
		if (run.digits.length >= 3 && !run.isFigure) this.mask(run, 'code');
	}

	private open(kind: SecretKind, isWeak: boolean, turn: number): OpenRequest {
		const { request } = this;
		if (request?.kind !== kind) this.close();
		this.request ??= { kind, isWeak, lastTurn: turn, runs: [] };
		return Object.assign(this.request, { isWeak: isWeak && this.request.isWeak, lastTurn: turn });
	}

	/**
	 * A cue for a secret opens a request. A cue for another kind of number counts as a question for
	 * it, unless it only labels nearby digits or is part of a request for a secret.
	 */
	private readCue({ kind, isWeak }: SecretCue, turn: number, isAside: boolean): void {
		if (kind === 'other') {
			if (!isAside) this.otherAskedIn = turn;
		} else if (!isWeak || !this.request || this.request.isWeak || this.request.runs.length > 0) {
			this.open(kind, isWeak, turn);
			if (!isWeak || this.otherAskedIn < turn) this.otherAskedIn = -Infinity;
		}
	}

	/**
	 * `cardEndingIn` gives the latest runs if together they are a valid card number. The last run may
	 * continue with an expiry date.
	 */
	private cardEndingIn(run: RunInTurn): RunInTurn[] {
		const isNear = run.turn - (this.chain.at(-1)?.turn ?? -Infinity) <= 2;
		this.chain = [...(isNear ? this.chain : []), run].slice(-MAX_CHAINED);
		for (let from = this.chain.length - 1; from >= 0; from--) {
			const runs = this.chain.slice(from);
			const before = runs
				.slice(0, -1)
				.map(({ digits }) => digits)
				.join('');
			if (before.length > 18 || (runs.length > 1 && (runs[0].isCount || runs[0].digits.length < 4)))
				break;
			const isCut = ({ length }: DigitRun['groups'][number]): boolean =>
				[15, 16].includes(before.length + length) && isCard(before + run.digits.slice(0, length));
			if (run.groups.some(isCut) || (runs.length === 1 && isCard(run.digits))) return runs;
		}
		return [];
	}

	private readRun(run: RunInTurn, text: string): void {
		const { digits, isOther, isFigure, turn } = run;
		if (
			digits.length < 2 ||
			isFigure ||
			(PHONE_SHAPE.test(text) && this.request?.kind !== 'account')
		)
			return;
		const maskAtOnce = (kind: SecretKind, runs = [run]): void => {
			for (const each of runs) this.mask(each, kind);
			this.open(kind, false, turn).runs.push(run);
			this.otherAskedIn = -Infinity;
		};
		if (isWholeIban(run)) return maskAtOnce('account');
		// A valid card number of 16 digits is masked even if a cue calls it something else.
		if (isOther)
			return digits.length === 16 && looksLikeCard(run) && isCard(digits)
				? maskAtOnce('card')
				: undefined;
		const card = this.cardEndingIn(run);
		if (card.length > 0 || looksLikeCard(run)) return maskAtOnce('card', [...card, run]);
		if (SSN_SHAPE.test(text)) return maskAtOnce('ssn');
		if (run.isIban && digits.length >= 8) this.open('account', false, turn);
		if (!this.request || (this.request.kind === 'code' && ![3, 4].includes(digits.length))) return;
		this.request.runs.push(run);
		this.request.lastTurn = turn;
	}
}

/**
 * A number is masked if its check digits show it to be a card number or an IBAN, if it is written
 * like a social security number, or if it answers a request for a secret.
 */
export async function findSecrets(turns: string[]): Promise<Secret[]> {
	let [isBanking, portuguese] = [false, false];
	for (const turn of turns) {
		await yieldToEventLoop();
		isBanking ||= speaksOfBanking(turn);
		portuguese ||= isPortuguese(turn);
	}
	const finder = new SecretFinder(isBanking, portuguese);
	for (const [at, turn] of turns.entries()) {
		await yieldToEventLoop();
		finder.read(turn, at);
	}
	finder.close();
	return [...finder.secrets.values()].sort(
		(one, other) => one.turn - other.turn || one.start - other.start,
	);
}
