import { DAY_MINUTES, type TimeMention } from './findTimes';
import { phrase, Scanner } from './Scanner';
import { comparisonOf, mentionAt, type Comparison, type Verdict } from './Verdict';

/** The first and last hours are generous, because people disagree on when an afternoon ends. */
const PARTS_OF_THE_DAY: Record<string, [number, number]> = {
	morning: [0, 12],
	afternoon: [12, 19],
	evening: [16, 24],
	night: [17, 30],
	tonight: [17, 30],
};
const PART_OF_THE_DAY = phrase(`(?<!good )(?<part>${Object.keys(PARTS_OF_THE_DAY).join('|')})`);
/** Each entry holds wording that names no time, with the first and last hour that it may mean. */
const VAGUE: Array<[RegExp, [number, number]]> = [
	[/\b(?:end of (?:the )?(?:day|business)|close of business|eod|cob)\b/, [15, 24]],
	[/\b(?:start of (?:the )?(?:day|business)|1th thing)\b/, [6, 11]],
	[/\blunch(?:time)?\b/, [11, 15]],
	[/\b(?:same time|in a few (?:hours?|minutes))\b/, [0, 24]],
];
/** A plural or unknown word after a bare number makes it a count, as in "3 depots". */
const COUNTS = /^ (?:xx|(?!works|sounds|suits|is|was|as|seems|looks|thanks)[a-z]+s)\b/;
const SHIFT = phrase(
	String.raw`(?<count>half an|an|\d{1,3}(?:\.\d)?)[ -](?<unit>hour|minute|min)s?`,
);
const UNTIL = /^ ?(?:-|to|and|until|till|through) ?$/;
/** "Before" and "after" a time are taken to reach this many minutes from it. */
const REACH = 180;

function clockText(minute: number): string {
	return [Math.floor(minute / 60), minute % 60].map((part) => `${part}`.padStart(2, '0')).join(':');
}

function minutesFrom(from: number, to: number): number {
	return (((to - from) % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;
}

function byHours(minute: number, [from, to]: [number, number]): Verdict {
	if (minutesFrom(from * 60, minute) <= (to - from) * 60) return 'fits';
	return { says: [`${clockText(from * 60)} to ${clockText((to % 24) * 60)}`] };
}

/**
 * This class compares a minute of the day with the times that were said and the wording around
 * them.
 */
export class TimeComparer {
	private readonly shifts: number[];
	private readonly parts: string[];

	constructor(
		private readonly mentions: TimeMention[],
		private readonly scanner: Scanner,
		private readonly text: string,
	) {
		this.shifts = new Scanner(scanner.rest)
			.take(SHIFT, ({ count = '', unit }) => ({
				size: ({ an: 1, 'half an': 0.5 }[count] ?? Number(count)) * (unit === 'hour' ? 60 : 1),
			}))
			.map(({ size }) => size);
		this.parts = scanner
			.take(PART_OF_THE_DAY, ({ part = '' }) => ({ part }))
			.map(({ part }) => part);
	}

	/** `counts` picks the times that were said in the zone that `minute` is in. */
	compare(minute: number, counts: (mention: TimeMention) => boolean): Comparison {
		const mentions = this.mentions.map((mention, index) => {
			const next = this.mentions[index + 1];
			return mentionAt(
				this.text,
				mention,
				counts(mention) ? this.byMention(minute, mention, next) : 'silent',
			);
		});
		const hasClock = this.mentions.some(({ certainty }) => certainty !== 'doubtful');
		const hours = [
			...VAGUE.flatMap(([wording, range]) => (wording.test(this.text) ? [range] : [])),
			...(hasClock ? [] : this.parts.map((part) => PARTS_OF_THE_DAY[part])),
		];
		return comparisonOf(mentions, ...hours.map((range) => byHours(minute, range)));
	}

	private byMention(minute: number, mention: TimeMention, next?: TimeMention): Verdict {
		if (mention.minutes.includes(minute)) {
			const isCount = mention.certainty === 'doubtful' && COUNTS.test(this.scanner.after(mention));
			return isCount ? 'fits' : 'confirmed';
		}
		if (mention.minutes.some((said) => this.allows(minute, said, mention, next))) return 'fits';
		return mention.certainty === 'doubtful' ? 'silent' : { says: mention.minutes.map(clockText) };
	}

	private allows(minute: number, said: number, mention: TimeMention, next?: TimeMention): boolean {
		const [later, earlier] = [minutesFrom(said, minute), minutesFrom(minute, said)];
		const before = this.scanner.before(mention);
		if (before.endsWith('after ') && later <= REACH) return true;
		if (before.endsWith('before ') && earlier <= REACH) return true;
		if (this.shifts.includes(later) || this.shifts.includes(earlier)) return true;
		if (!next || !UNTIL.test(this.scanner.rest.slice(mention.end, next.start))) return false;
		const length = Math.min(...next.minutes.map((end) => minutesFrom(said, end)));
		return later <= length && length < DAY_MINUTES / 2;
	}
}
