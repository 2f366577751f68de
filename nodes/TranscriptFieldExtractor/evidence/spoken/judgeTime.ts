import { DAY_MINUTES, type TimeMention } from './findTimes';
import { phrase, Scanner } from './Scanner';
import { mostFavourable, type Verdict } from './Verdict';

/** Generous first and last hours, because people disagree on when an afternoon ends. */
const PARTS_OF_THE_DAY: Record<string, [number, number]> = {
	morning: [0, 12],
	afternoon: [12, 19],
	evening: [16, 24],
	night: [17, 30],
	tonight: [17, 30],
};
const PART_OF_THE_DAY = phrase(`(?<!good )(?<part>${Object.keys(PARTS_OF_THE_DAY).join('|')})`);
const VAGUE =
	/\b(?:(?:end|start) of (?:the )?(?:day|business)|close of business|eod|cob|lunch(?:time)?|1th thing|same time|in (?:about )?(?:\d+|an?|half an|a few|a couple(?: of)?) (?:hour|min))/;
const SHIFT = phrase(
	String.raw`(?<count>half an|an|\d{1,3}(?:\.\d)?)[ -](?<unit>hour|minute|min)s?`,
);
const UNTIL = /^ ?(?:-|to|and|until|till|through) ?$/;
/** How far "before" and "after" a time are taken to reach. */
const REACH = 180;

function clockText(minute: number): string {
	return [Math.floor(minute / 60), minute % 60].map((part) => `${part}`.padStart(2, '0')).join(':');
}

function minutesFrom(from: number, to: number): number {
	return (((to - from) % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;
}

/** Judges a minute of the day by the times said and by the wording that was left around them. */
export class TimeJudge {
	private readonly shifts: number[];
	private readonly parts: string[];
	private readonly isVague: boolean;

	constructor(
		private readonly mentions: TimeMention[],
		private readonly scanner: Scanner,
		text: string,
	) {
		this.isVague = VAGUE.test(text);
		this.shifts = new Scanner(text)
			.take(SHIFT, ({ count = '', unit }) => ({
				size: ({ an: 1, 'half an': 0.5 }[count] ?? Number(count)) * (unit === 'hour' ? 60 : 1),
			}))
			.map(({ size }) => size);
		this.parts = scanner
			.take(PART_OF_THE_DAY, ({ part = '' }) => ({ part }))
			.map(({ part }) => part);
	}

	/** `counts` picks the times that were said in the zone that `minute` is in. */
	judge(minute: number, counts: (mention: TimeMention) => boolean): Verdict {
		const verdicts = this.mentions.map((mention, index) =>
			counts(mention) ? this.byMention(minute, mention, this.mentions[index + 1]) : 'silent',
		);
		if (this.isVague) verdicts.push('fits');
		const hasClock = this.mentions.some(({ certainty }) => certainty !== 'doubtful');
		if (!hasClock) verdicts.push(...this.parts.map((part) => this.byPart(minute, part)));
		return mostFavourable(verdicts);
	}

	private byPart(minute: number, part: string): Verdict {
		const [from, to] = PARTS_OF_THE_DAY[part];
		return minutesFrom(from * 60, minute) <= (to - from) * 60 ? 'fits' : { says: [`"${part}"`] };
	}

	private byMention(minute: number, mention: TimeMention, next?: TimeMention): Verdict {
		if (mention.minutes.includes(minute)) return 'confirmed';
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
