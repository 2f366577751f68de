import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';
import { unique } from '../../../nodes/shared/values';

const FOLDER = resolve(__dirname, '../../..', '../shared/data/transcripts');
const SOURCES = join(FOLDER, 'SOURCES.md');

const sections = existsSync(SOURCES) ? readFileSync(SOURCES, 'utf8').split(/^## /m).slice(1) : [];
const listed = sections.map((section) => ({
	file: section.split(/\s/)[0],
	speakers: /Speakers: \d+ \(([^)]+)\)/.exec(section)?.[1].split(', ') ?? [],
	speakerRuns: Number(/turns: (\d+)/.exec(section)?.[1]),
	firstWords: /first words: "(.+)"/.exec(section)?.[1],
}));

describe.skipIf(listed.length === 0)('published transcripts kept beside the repository', () => {
	it('has a listing for every file', () => {
		const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
			.map((file) => file.replace(/\\/g, '/'))
			.filter((file) => /^(?!LICENSES).+\/.+\./.test(file));
		expect(listed.map(({ file }) => file).sort()).toEqual(files.sort());
	});

	it.each(listed)('reads $file', async ({ file, ...expected }) => {
		const turns = await readTranscript(readFileSync(join(FOLDER, file)));
		const speakers = turns.map(({ speaker }) => speaker);
		const words = turns.flatMap(({ text }) => text.split(' '));
		expect({
			speakers: unique(speakers).filter(Boolean),
			speakerRuns: speakers.filter((speaker, index) => speaker !== speakers[index - 1]).length,
			firstWords: words.slice(0, 8).join(' '),
		}).toEqual(expected);
		expect(turns.filter(({ seconds }) => seconds === undefined)).toEqual([]);
		expect(await readTranscript(turns)).toEqual(turns);
	});
});
