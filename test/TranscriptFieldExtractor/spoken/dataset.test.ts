import * as fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { isAbsent, readLines, SPOKEN_VALUES } from '../../support/sharedData';
import { outcome, type Outcome } from './outcome';

interface Pair {
	kind: 'date' | 'time' | 'number' | 'money';
	said: string;
	canonical: string;
}

const TODAY = DateTime.fromISO('2019-03-01T09:00', { zone: 'America/Los_Angeles' });
const SEED = 20190301;

const CARRIERS: Record<Pair['kind'], string[]> = {
	date: [
		'Let us plan for _, if that suits you.',
		'Um, I think _ works for the 3 of us',
		'_ at 4 pm would be great',
	],
	time: ['Could we do _ instead?', 'Book it for _ on March 5th, for 2 people.', 'Yes, _ is fine.'],
	number: [
		'I would say _, more or less.',
		'That one has _ as of March 5th',
		'We need _ by 3:30 pm.',
	],
	money: [
		'It comes to _ in total.',
		'One of them quoted _ on the 5th',
		'Send _ by 3 pm tomorrow, please.',
	],
};

function check({ kind }: Pair, value: string, said: string): Outcome {
	if (kind === 'date') return outcome('date', value, said, TODAY);
	if (kind === 'time') return outcome('time', `${value}:00.000Z`, said, TODAY);
	return outcome(kind === 'money' ? 'currency' : 'double', Number(value), said, TODAY);
}

function slips({ kind, said, canonical }: Pair): string[] {
	if (kind === 'date') {
		const steps = [1, -1].flatMap((n) => [{ days: n }, { weeks: n }, { months: n }]);
		return steps.map((step) => DateTime.fromISO(canonical).plus(step).toFormat('yyyy-MM-dd'));
	}
	if (kind === 'time') {
		const swapped = /[ap]m|morning|afternoon|evening|night/i.test(said) ? [720] : [];
		const time = DateTime.fromISO(`2019-03-01T${canonical}`, { zone: 'utc' });
		return [60, -60, 15, -15, 30, -5, ...swapped].map((minutes) =>
			time.plus({ minutes }).toFormat('HH:mm'),
		);
	}
	const number = Number(canonical);
	const swapped = Number(canonical.replace(/^(\d)(\.?)(\d)/, '$3$2$1'));
	return [number * 10, number / 10, number + 1, number - 1, swapped]
		.filter((each) => each !== number)
		.map(String);
}

async function wrongValues(pair: Pair, pairs: Pair[], seed: number): Promise<string[]> {
	const others = pairs.filter(
		({ kind, canonical }) =>
			kind === pair.kind &&
			canonical !== pair.canonical &&
			Number(canonical) !== Number(pair.canonical),
	);
	const [place] = await fc.sample(fc.noBias(fc.nat(others.length - 1)), { seed, numRuns: 1 });
	return [...slips(pair), others[place].canonical];
}

describe.skipIf(isAbsent(SPOKEN_VALUES))(
	'spoken values of the Schema-Guided Dialogue dataset',
	() => {
		it.each([
			['bare', ({ said }: Pair): string[] => [said]],
			[
				'in sentences',
				({ kind, said }: Pair): string[] =>
					CARRIERS[kind].map((carrier) => carrier.replace('_', () => said)),
			],
		])('keeps right values and rejects wrong ones, %s', async (name, quotesOf) => {
			const pairs = readLines<Pair>(SPOKEN_VALUES);
			const right = pairs.flatMap((pair) =>
				quotesOf(pair).map((said) => check(pair, pair.canonical, said)),
			);
			const slipped = await Promise.all(
				pairs.map((pair, index) => wrongValues(pair, pairs, SEED + index)),
			);
			const wrong = pairs.flatMap((pair, index) =>
				slipped[index].flatMap((value) => quotesOf(pair).map((said) => check(pair, value, said))),
			);
			const count = (outcomes: Outcome[], wanted: Outcome): number =>
				outcomes.filter((each) => each === wanted).length;
			const tally = (outcomes: Outcome[]): string =>
				(['confirmed', 'open', 'rejected'] as const)
					.map((each) => `${count(outcomes, each)} ${each}`)
					.join(', ');
			console.info(`${name}: right values ${tally(right)}; wrong values ${tally(wrong)}`);
			// The counts are those of docs/contributing/figures.md.
			expect(right.length - count(right, 'confirmed')).toBeLessThanOrEqual(1);
			expect(count(right, 'rejected')).toBe(0);
			expect(count(wrong, 'confirmed')).toBeLessThanOrEqual(3);
			expect(count(wrong, 'rejected') / wrong.length).toBeGreaterThanOrEqual(0.997);
		});
	},
);
