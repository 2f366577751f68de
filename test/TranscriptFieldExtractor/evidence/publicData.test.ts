import { createHash } from 'node:crypto';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { isAbsent, PEER_VALUES, readLines, REAL_CALLS } from '../../support/sharedData';
import { checkerOf, type Outcome } from '../check';

const written = (outcomes: Outcome[]) => outcomes.filter((each) => each === 'written').length;
const tally = (outcomes: Outcome[]) =>
	`${outcomes.length}: ${['written', 'held', 'refused'].map((wanted) => `${outcomes.filter((each) => each === wanted).length} ${wanted}`).join(', ')}`;

describe.skipIf(isAbsent(PEER_VALUES[0]))("wordings from other parsers' tests", () => {
	interface Row {
		lang: string;
		type: string;
		said: string;
		value: unknown;
		callTime: string;
		wrong: unknown[];
	}
	/**
	 * The rules were not developed on this third of the data. Do not study its failures, or it stops
	 * being a fair test.
	 */
	const isSetAside = ({ lang, said }: Row) =>
		createHash('sha256').update(`${lang}|${said.toLowerCase()}`).digest()[0] % 3 === 0;

	// The counts are those of docs/contributing/figures.md.
	it.each([
		['en', 459, 4],
		['de', 142, 1],
		['fr', 238, 5],
		['es', 209, 0],
		['pt', 226, 5],
		['it', 133, 4],
		['nl', 135, 2],
	])('writes right values and few wrong ones in %s', async (lang, rightWritten, wrongWritten) => {
		const [right, wrong]: Outcome[][] = [[], []];
		for (const row of PEER_VALUES.flatMap(readLines<Row>).filter(isSetAside)) {
			if (row.lang !== lang) continue;
			const callTime = DateTime.fromISO(row.callTime, { setZone: true });
			const check = await checkerOf([{ speaker: 'Dana', text: row.said }], { callTime });
			const outcomeOf = async (value: unknown) =>
				(await check({ type: row.type }, value, [row.said])).outcome;
			right.push(await outcomeOf(row.value));
			for (const value of row.wrong) wrong.push(await outcomeOf(value));
		}
		console.info(`${lang}: right values ${tally(right)}; wrong values ${tally(wrong)}`);
		expect(written(right)).toBeGreaterThanOrEqual(rightWritten);
		expect(written(wrong)).toBeLessThanOrEqual(wrongWritten);
	});
});

describe.skipIf(isAbsent(REAL_CALLS))('machine transcripts of real calls', () => {
	interface Call {
		turns: Array<{ speaker: string; text: string }>;
		fields: Array<{ name: string; type: string }>;
		expected: Record<string, Array<string | number>>;
	}
	const SMALL =
		'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
			' ',
		);
	const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
	const TASKS: Record<string, string> = {
		'replace card': 'lost|replace|new one',
		'transfer money': 'transfer',
		'check balance': 'balance',
		'order checks': 'check ?book|checks',
		'pay bill': 'bill',
		'reset password': 'password',
		'schedule appointment': 'appointment',
		'get branch hours': 'hours',
	};
	const inWords = (number: number): string => {
		if (number >= 100)
			return `(?:one|a) hundred(?: and)?${number > 100 ? ` ${inWords(number - 100)}` : ''}`;
		return number < 20
			? SMALL[number]
			: `${TENS[Math.floor(number / 10) - 2]}${number % 10 ? ` ${SMALL[number % 10]}` : ''}`;
	};

	/** This spells a label the way it is said, and shares no code with the product. */
	function wordingOf({ name, type }: Call['fields'][0], label: string | number): RegExp {
		const text = String(label).toLowerCase();
		const [hour, minute] = text.split(':').map(Number);
		let words = text
			.replaceAll('-', '')
			.replace(/\d/g, (digit) => ` (?:${SMALL[Number(digit)]}${digit === '0' ? '|oh' : ''}) `);
		if (name === 'Task') words = TASKS[text];
		if (type === 'currency') words = `${inWords(Number(label))} dollars?`;
		if (type === 'time')
			words = `${inWords(hour % 12 || 12)}${minute ? ` ${inWords(minute)}` : ''} (?:[ap] ?m|o'clock)`;
		return new RegExp(String.raw`\b(?:${words.trim().replace(/ +(?![?]|and\))/g, ' ')})\b`);
	}

	/**
	 * This finds the fewest turns of one speaker that say the label, and prefers the caller's to the
	 * agent's.
	 */
	function quoteFor({ turns }: Call, wording: RegExp): string | undefined {
		for (const speaker of ['Caller', 'Agent']) {
			const own = turns
				.filter((turn) => turn.speaker === speaker)
				.map(({ text }) => text.replace(/\[\w+\]|<unk>/g, '').trim())
				.filter(Boolean);
			for (let length = 1; length <= 6; length++) {
				const found = own
					.map((_, at) => own.slice(at, at + length).join(' '))
					.find((text) => wording.test(text));
				if (found) return found;
			}
		}
		return undefined;
	}

	it("writes the labels that were said, and none of another call's", async () => {
		const calls = readLines<Call>(REAL_CALLS);
		const [right, wrong]: Outcome[][] = [[], []];
		for (const call of calls) {
			const check = await checkerOf(
				call.turns.map(({ speaker, text }) => ({ speaker, text })),
				{ ourSide: 'Agent' },
			);
			for (const field of call.fields) {
				const [label] = call.expected[field.name] ?? [];
				const quote = label !== undefined && quoteFor(call, wordingOf(field, label));
				if (!quote) continue;
				const { outcome, reason } = await check(field, label, [quote]);
				right.push(outcome);
				if (outcome !== 'written') console.info(`${outcome}: ${reason}`);
				if (
					!['CallerName', 'Payee', 'Street', 'City', 'State', 'PostalCode', 'Phone'].includes(
						field.name,
					)
				)
					continue;
				const others = new Set(calls.flatMap(({ expected }) => expected[field.name] ?? []));
				others.delete(label);
				for (const other of others) wrong.push((await check(field, other, [quote])).outcome);
			}
		}
		console.info(`Labels ${tally(right)}; other calls' values ${tally(wrong)}`);
		expect([right.length, wrong.length]).toEqual([243, 2480]);
		expect(written(right)).toBeGreaterThanOrEqual(237);
		expect(written(wrong)).toBeLessThanOrEqual(1);
	});
});
