import { expect, it } from 'vitest';
import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';

it.each([[''], [' \r\n'], ['WEBVTT\n'], [[]], ['[]'], [Buffer.alloc(0)], [{ text: '' }]])(
	'gives no turns for %j',
	async (given) => {
		expect(await readTranscript(given)).toEqual([]);
	},
);

it.each([
	['a number', 42, '"42"'],
	['unknown JSON', '{"audio":"x"}', 'an object with the keys "audio"'],
	['an empty object', {}, 'an empty object'],
	[
		'a stray entry',
		[{ text: 'Hi' }, { note: 'x' }],
		'a list whose entry 2 is an object with the keys "note"',
	],
	['speech under an unknown key', [{ role: 'user', says: 'Hi' }], 'the keys "role, says"'],
	['several calls', [{ call_id: 'a' }, { call_id: 'b' }], 'for one call'],
])('refuses %s by name', async (_name, given, words) => {
	await expect(readTranscript(given)).rejects.toMatchObject({
		code: 'UNKNOWN_TRANSCRIPT_FORMAT',
		message: expect.stringContaining(words),
	});
});

const circular: Record<string, unknown> = {};
circular.data = circular;

it.each<[string, () => unknown, string]>([
	['nothing', () => undefined, 'NO_TRANSCRIPT'],
	['JSON that is cut off', () => '[{"role":"system","content":"Be', 'BROKEN_TRANSCRIPT_JSON'],
	['JSON lines', () => '{"text":"a"}\n{"text":"b"}', 'BROKEN_TRANSCRIPT_JSON'],
	['a huge file', () => Buffer.alloc(100_000_001), 'TRANSCRIPT_TOO_LARGE'],
	['a huge line', () => 'a'.repeat(5_000_001), 'TRANSCRIPT_TOO_LARGE'],
	['too much speech', () => Array(51).fill({ text: 'a'.repeat(100_000) }), 'TRANSCRIPT_TOO_LARGE'],
	['too many lines', () => 'a\n'.repeat(1_000_001), 'TRANSCRIPT_TOO_LARGE'],
	['deep JSON', () => '['.repeat(100_000), 'TRANSCRIPT_TOO_DEEP'],
	['a circular object', () => circular, 'TRANSCRIPT_TOO_DEEP'],
])('refuses %s', async (_name, given, code) => {
	await expect(readTranscript(given())).rejects.toMatchObject({ category: 'validation', code });
});

it('splits a monologue at sentences, each turn with its own time', async () => {
	const words = Array.from({ length: 1000 }, (_, start) => ({
		word: start % 10 === 9 ? 'done.' : 'going',
		start,
	}));
	const turns = await readTranscript({ words });
	expect(turns.map(({ seconds }) => seconds)).toEqual([0, 140, 280, 420, 560, 700, 840, 980]);
	expect(turns.map(({ text }) => text).join(' ')).toBe(words.map(({ word }) => word).join(' '));
});
