import * as fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, it } from 'vitest';
import type { FieldType } from '../../../nodes/shared/fields/Field';
import { CALL_TIME, outcome } from './outcome';

const RUNS = { seed: 20270310, numRuns: 500 };
const SMALL =
	'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
		' ',
	);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = [
	[1e9, 'billion'],
	[1e6, 'million'],
	[1e3, 'thousand'],
	[100, 'hundred'],
] as const;

function spelled(number: number, and: string): string {
	if (number < 20) return SMALL[number];
	if (number < 100)
		return TENS[Math.floor(number / 10) - 2] + (number % 10 ? `-${SMALL[number % 10]}` : '');
	const [size, word] = SCALES.find(([each]) => each <= number) ?? SCALES[0];
	const rest = number % size;
	const tail = rest ? `${rest < 100 ? and : ''} ${spelled(rest, and)}` : '';
	return `${spelled(Math.floor(number / size), and)} ${word}${tail}`;
}

it('confirms any spelled number and rejects its neighbour', async () => {
	const numbers = fc.oneof(
		fc.nat(2000),
		fc.nat(999).map((each) => each * 1000),
		fc.nat(2e9),
	);
	await fc.assert(
		fc.property(numbers, fc.constantFrom('', ' and'), (number, and) => {
			const said = `It comes to ${spelled(number, and)} dollars`;
			expect(outcome('currency', number, said)).toBe('confirmed');
			expect(outcome('currency', number + 1, said)).toBe('rejected');
		}),
		RUNS,
	);
});

it('confirms any written date and rejects the day after', async () => {
	const formats = fc.constantFrom('MMMM d, yyyy', 'cccc d MMM yyyy', 'yyyy-MM-dd', 'M/d/yyyy');
	await fc.assert(
		fc.property(fc.integer({ min: -9000, max: 9000 }), formats, (days, format) => {
			const date = CALL_TIME.plus({ days }).setLocale('en-US');
			const on = (day: DateTime): string =>
				outcome('date', day.toFormat('yyyy-MM-dd'), date.toFormat(format));
			expect([on(date), on(date.plus({ days: 1 }))]).toEqual(['confirmed', 'rejected']);
		}),
		RUNS,
	);
});

it('confirms any phone number said digit by digit', async () => {
	await fc.assert(
		fc.property(
			fc.array(fc.nat(9), { minLength: 7, maxLength: 12 }),
			fc.constantFrom('zero', 'oh'),
			(digits, zero) => {
				const said = `My number is ${digits.map((digit) => (digit ? SMALL[digit] : zero)).join(' ')}`;
				expect(outcome('phone', digits.join(''), said)).toBe('confirmed');
			},
		),
		RUNS,
	);
});

const VALUES: [FieldType, string | number][] = [
	['currency', 5000],
	['percent', 25],
	['date', '2027-03-12'],
	['time', '15:30:00.000Z'],
	['datetime', '2027-03-12T20:30:00.000Z'],
	['email', 'dana@example.com'],
	['phone', '+1 415 555 0132'],
];
const WORDS =
	"0 1 12 31 99 999 2027 1e999 3:30 1.250,50 2/30 31st one twenty first oh double a the of in at to and point dot half quarter past hundred million k next last end days weeks months years from before ago february may friday pm night utc+99 eastern time constructor - , . $ % @ '".split(
		' ',
	);

it('never throws', async () => {
	const wording = fc
		.array(fc.constantFrom(...WORDS), { maxLength: 14 })
		.map((words) => words.join(' '));
	await fc.assert(
		fc.property(
			fc.array(fc.oneof(wording, wording, fc.string({ unit: 'binary' })), { maxLength: 3 }),
			(said) => {
				for (const [type, value] of VALUES) outcome(type, value, said);
			},
		),
		RUNS,
	);
});
