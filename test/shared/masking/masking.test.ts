import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findSecrets } from '../../../nodes/shared/masking/findSecrets';
import { maskJson } from '../../../nodes/shared/masking/maskJson';
import { maskTurns } from '../../../nodes/shared/masking/maskTurns';
import { isAbsent, readLines, REAL_CALLS } from '../../support/sharedData';
import { NEW_SALES_CALLS, SALES_CALLS } from '../../TranscriptFieldExtractor/salesCalls';
import { callsInFiles, publicCalls } from './cleanCalls';

const CARD = '[redacted card number]';
const masked = async (...texts: string[]) =>
	(await maskTurns(texts.map((text) => ({ text })))).map(({ text }) => text);

/** In the samples, a secret stands between ⟦ and ⟧, and a number that must stay between ⟨ and ⟩. */
async function score(file: string) {
	const counts = { secrets: 0, missed: 0, toKeep: 0, falseAlarms: 0 };
	for (const { turns } of readLines<{ turns: Array<{ text: string }> }>(
		join(__dirname, 'samples', file),
	)) {
		const plain = (text: string) => text.replace(/[⟦⟧⟨⟩]/g, '');
		const found = await findSecrets(turns.map(({ text }) => plain(text)));
		for (const [at, { text }] of turns.entries())
			for (const { 1: bracket, 2: words, index } of text.matchAll(/([⟦⟨])(.*?)[⟧⟩]/g)) {
				const from = plain(text.slice(0, index)).length;
				const hidden = [...words.matchAll(/[\p{L}\d]/gu)].map(({ index: place }) =>
					found.some(
						({ turn, start, end }) => turn === at && start <= from + place && from + place < end,
					),
				);
				counts[bracket === '⟦' ? 'secrets' : 'toKeep']++;
				if (bracket === '⟦' && hidden.includes(false)) counts.missed++;
				if (bracket === '⟨' && hidden.includes(true)) counts.falseAlarms++;
			}
	}
	return counts;
}

it.each([
	['cases.jsonl', { secrets: 94, missed: 0, toKeep: 147, falseAlarms: 2 }],
	['later-cases.jsonl', { secrets: 96, missed: 7, toKeep: 127, falseAlarms: 11 }],
])('misses no more in %s than the manual says', async (file, stated) => {
	expect(await score(file)).toEqual(stated);
});

it('masks a card and its code, and leaves the amount and the expiry date', async () => {
	expect(
		await masked('Charge $1,250.50 to my card 4111 1111 1111 1111, expiry 09/28, CVV 123'),
	).toEqual([`Charge $1,250.50 to my card ${CARD}, expiry 09/28, CVV [redacted security code]`]);
});

const WORDS = [
	'zero one two three four five six seven eight nine',
	'null eins zwei drei vier fünf sechs sieben acht neun',
	'zéro un deux trois quatre cinq six sept huit neuf',
	'cero uno dos tres cuatro cinco seis siete ocho nueve',
	'zero uma dois três quatro cinco seis sete oito nove',
	'zero uno due tre quattro cinque sei sette otto nove',
	'nul een twee drie vier vijf zes zeven acht negen',
	'0 1 2 3 4 5 6 7 8 9',
].map((words) => words.split(' '));

it('leaves no digit of any card that was asked for, in any language and over any turns', async () => {
	const digits = fc.array(fc.nat(9), { minLength: 15, maxLength: 15 }).map((rest) => [4, ...rest]);
	await fc.assert(
		fc.asyncProperty(
			digits,
			fc.constantFrom(...WORDS),
			fc.constantFrom(4, 8, 16),
			async (card, words, size) => {
				const parts = Array.from({ length: 16 / size }, (_, at) =>
					card
						.slice(at * size, (at + 1) * size)
						.map((digit) => words[digit])
						.join(' '),
				);
				const turns = await masked(
					'What is the card number?',
					...parts.flatMap((part) => [part, 'Okay.']),
				);
				expect(turns.slice(1)).toEqual(parts.flatMap(() => [CARD, 'Okay.']));
				expect(await masked(...turns)).toEqual(turns);
			},
		),
		{ seed: 26, numRuns: 300 },
	);
});

describe('a delivery', () => {
	it('is masked in its turns, its word lists, its summary and its named values', async () => {
		const words = 'it is 4111 1111 1111 1112 thanks'
			.split(' ')
			.map((word, start) => ({ word, start }));
		const result = await maskJson({
			turns: [{ text: 'Your bank account number?' }, { text: 'It is 31926819.' }, { words }],
			summary: 'Will pay 48000 from 3192 6819.\nCall +1 415 555 0142.',
			data: { cardNumber: '4111-1111-1111-1112', cvv: 123, seats: 123 },
		});
		expect(result).toEqual({
			turns: [
				{ text: 'Your bank account number?' },
				{ text: 'It is [redacted account number].' },
				{ words: words.map((each) => (/\d/.test(each.word) ? { ...each, word: CARD } : each)) },
			],
			summary: 'Will pay 48000 from [redacted account number].\nCall +1 415 555 0142.',
			data: { cardNumber: CARD, cvv: '[redacted security code]', seats: 123 },
		});
	});

	it('keeps its IDs, links and times, even where they would pass as a card', async () => {
		const body = {
			callId: '4111111111111111',
			file: 'https://recorder.example/4111111111111111',
			words: [4111, 1111, 1111, 1111].map((offsetMilliseconds) => ({ offsetMilliseconds })),
		};
		expect(await maskJson(body)).toEqual(body);
	});

	it('keeps its shape, whatever it holds', async () => {
		const shapeOf = (data: unknown) =>
			JSON.stringify(data, (_, value) => (Object(value) === value ? value : 0));
		await fc.assert(
			fc.asyncProperty(
				fc.jsonValue(),
				async (data) => shapeOf(await maskJson(data)) === shapeOf(data),
			),
			{ seed: 26, numRuns: 300 },
		);
	});
});

const alarmsIn = async (calls: string[][]) => (await Promise.all(calls.map(findSecrets))).flat();

it('masks nothing in the sample calls', async () => {
	const calls = [
		...[...SALES_CALLS, ...NEW_SALES_CALLS].map(({ turns }) => turns.map(({ text }) => text)),
		...(await callsInFiles(join(__dirname, '../transcript/samples'))),
		...(await callsInFiles(join(__dirname, '../../../examples/calls'))),
	].filter((turns) => turns.length > 0);
	console.info(`${calls.length} sample calls`);
	expect([calls.length > 50, await alarmsIn(calls)]).toEqual([true, []]);
});

it.skipIf(isAbsent(REAL_CALLS))('masks nothing in the public calls', async () => {
	const calls = await publicCalls();
	console.info(`${calls.length} public calls`);
	expect([calls.length > 100, await alarmsIn(calls)]).toEqual([true, []]);
});
