import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pageText } from '../../../nodes/shared/transcript/file/pageText';
import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';
import { isAbsent, MISREAD_EXPORTS } from '../../support/sharedData';

const TALK = ['What does it cost?', 'Nine thousand.', 'Who decides?', 'Our owner does.'];
const said = async (given: unknown) =>
	(await readTranscript(given)).map(({ speaker, text }) => `${speaker}> ${text}`);
const turnsOf = (...names: string[]) =>
	TALK.map((text, at) => `${names[at % names.length]}> ${text}`);
const each = (line: (text: string, at: number) => string, between = '\n') =>
	TALK.map(line).join(between);
const cues = (line: (text: string, at: number) => string) =>
	`WEBVTT\n\n${each((text, at) => `00:00:0${at}.000 --> 00:00:0${at}.900\n${line(text, at)}`, '\n\n')}`;
const NAMES = ['Ana Ruiz', 'Tom Berg'];

it.each([
	'ACTION ITEM: Call the owner - WATCH',
	'ACTION ITEM: Call the owner - WATCH: https://fathom.example/1?t=5',
	'**ACTION ITEM: Call the owner - [WATCH](https://fathom.example/1)**',
	'[SCREEN SHARING: Ana started screen sharing - WATCH](https://fathom.example/1)',
	'Action item: call the owner',
])('goes on with a turn after the line %s', async (mark) => {
	const text = each(
		(words, at) =>
			`@0:0${at} - ${NAMES[at % 2]}\n${at === 1 ? words.replace(' ', `\n${mark}\n`) : words}`,
		'\n\n',
	);
	expect(await said(text)).toEqual(turnsOf(...NAMES));
});

it.each([
	['ana | acme', 'Tom berg', '@li (Acme)', 'Jo|IT'],
	['🌱 Ana', 'Phone de Tom', '_li', 'J. berg'],
])('takes the typed display name %s and others for speakers', async (...names) => {
	expect(await said(cues((text, at) => `${names[at]}: ${text}`))).toEqual(turnsOf(...names));
});

it.each([
	['（山田）', '（林）'],
	['【山田】', '【林】'],
	['(Ana Ruiz) ', '(Tom Berg) '],
])('reads captions that name their speakers as %s', async (...labels) => {
	const names = labels.map((label) => label.trim().slice(1, -1));
	expect(await said(cues((text, at) => labels[at % 2] + text))).toEqual(turnsOf(...names));
});

it.each(['WEBVTT\n\n', ''])('reads cue times without minutes after %j', async (header) => {
	const text =
		header +
		each(
			(words, at) => `${at * 25}.500 --> ${at * 25 + 9},000\n${NAMES[at % 2]}: ${words}`,
			'\n\n',
		);
	expect([await said(text), (await readTranscript(text))[1].seconds]).toEqual([
		turnsOf(...NAMES),
		25.5,
	]);
});

it.each([
	['![](data:image/png;base64,iVBOR/w0K+==)', 'detuvo la transcripción'],
	['![A picture](media/image1.png){width="0.3in"}', 'hat die Transkription beendet'],
	['![][image1]', 'a arrêté la transcription'],
	['', 'ha interrotto la trascrizione'],
])("leaves out the picture %s and Teams' notice %s", async (picture, notice) => {
	const text = `${each((words, at) => `${picture} **${NAMES[at % 2]}** 0:1${at}\n${words}`, '\n\n')}\n\n${picture} **Ana Ruiz** ${notice}`;
	expect(await said(text)).toEqual(turnsOf(...NAMES));
});

it.each([
	[
		'<!DOCTYPE html><html><head><title>A: b</title><style>p { a: b }</style></head><body>',
		'</body></html>',
	],
	['<!-- saved from url --><div class="x">', '<script>if (a < b) c: d</script></div>'],
])('reads a transcript that was saved as the page %s', async (start, end) => {
	const body = each((text, at) => `<p><b>${NAMES[at % 2]}:</b>&nbsp;\n<span>${text}</span></p>`);
	expect(await said(start + body + end)).toEqual(turnsOf(...NAMES));
	await expect(
		readTranscript(`${start}<p>Sign in</p><p>Email: a</p><p>Password: b</p>${end}`),
	).rejects.toThrow('HTML or XML page');
});

it('ends on any page, and leaves no tag of it', async () => {
	const piece = fc.constantFrom(
		'<p>',
		'</p>',
		'<script>',
		'</script>',
		'<!--',
		'-->',
		'<pre>',
		'<b ',
		'>',
		'a',
		'&amp;',
		'\n',
	);
	await fc.assert(
		fc.asyncProperty(
			fc.array(piece),
			async (pieces) => !/<(?:\/?p|script|b )/.test(await pageText(pieces.join(''))),
		),
		{ seed: 26, numRuns: 500 },
	);
});

it.each([
	[
		`${each((text, at) => `${NAMES[at % 2]}: ${text}`)}\n\nNotes\nI think we can go to ten thousand.`,
		1,
	],
	[
		`WEBVTT\n\n1s --> 2s\nAna Ruiz: Hello.\n\n${cues((text, at) => `${NAMES[at % 2]}: ${text}`).slice(8)}`,
		1,
	],
	[
		`Date: 4 March\n\n${each((text, at) => `${NAMES[at % 2]}: ${text}`)}\n\nNotes\nThe price was discussed.`,
		0,
	],
])('says when it has left out what may be speech: case %#', async (text, count) => {
	const warnings: string[] = [];
	await readTranscript(text, (warning) => warnings.push(warning));
	expect(warnings).toHaveLength(count);
});

describe.skipIf(isAbsent(MISREAD_EXPORTS))('exports that were once misread', () => {
	const SAVINGS: Array<(text: string) => Buffer> = [
		(text) => Buffer.from(text),
		(text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
		(text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
		(text) => Buffer.from(text.replaceAll('\n', '\n\n')),
		(text) => Buffer.from(text.replace(/\n+/g, ' \n')),
	];

	it('give their turns, however they were saved again', async () => {
		const expected = JSON.parse(readFileSync(join(MISREAD_EXPORTS, 'expected.json'), 'utf8'));
		for (const [name, wanted] of Object.entries<ReturnType<typeof JSON.parse>>(expected)) {
			const file = readFileSync(join(MISREAD_EXPORTS, name));
			for (const saved of name.endsWith('.docx')
				? [file]
				: SAVINGS.map((save) => save(String(file)))) {
				const turns = await readTranscript(saved);
				const has = (part: string) => turns.some(({ text }) => text.includes(part));
				expect(
					{
						speakers: [...new Set(turns.map(({ speaker }) => speaker))],
						turns: turns.length,
						said: wanted.said.filter(has),
						notSaid: wanted.notSaid.filter((part: string) => !has(part)),
					},
					name,
				).toEqual(wanted);
			}
		}
	});
});

it('takes a speaker who has one turn and one name for the other side of a dialogue', async () => {
	const turns = await readTranscript('Zoe Miller: Hello.\nSam: It costs 40.\nZoe Miller: Fine.');
	expect(turns.map(({ speaker }) => speaker)).toEqual(['Zoe Miller', 'Sam', 'Zoe Miller']);
});
