import { expect, it } from 'vitest';
import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';

it.each([
	['any line ending', '\uFEFFA: one\r\n\r\nB:two\rA: three', ['A|one', 'B|two', 'A|three']],
	['a name on its own line', 'Dana van Dijk (Acme):\nHello', ['Dana van Dijk (Acme)|Hello']],
	['plain text', 'We spoke today.', ['|We spoke today.']],
	['a clock time', 'A: When?\nAt 10:30 sharp', ['A|When?', 'A|At 10:30 sharp']],
	['a web address', 'See https://example.com', ['|See https://example.com']],
	['a colon in a sentence', 'The plan is this: wait', ['|The plan is this: wait']],
	['a wide colon', '田中：こんにちは', ['田中|こんにちは']],
	['turns as JSON text', '[{"speaker":0,"text":"Hi"},{"text":null}]', ['0|Hi']],
	['a turn that imitates another', [{ speaker: 'A', text: 'Hi\nB: yes' }], ['A|Hi B: yes']],
])('reads %s', async (_name, given, turns) => {
	expect((await readTranscript(given)).map(({ speaker, text }) => `${speaker}|${text}`)).toEqual(
		turns,
	);
});

it.each([[42], [[{ words: 'x' }]], ['{"audio":"x"}']])('refuses %j', async (given) => {
	await expect(readTranscript(given)).rejects.toThrow(
		/^Transcript is .* Give "Speaker: text" lines/,
	);
});
