import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';
import {
	DIALOGUES,
	readLines,
	REAL_CALLS,
	SALES_CALLS,
	SUMMARIES,
	TRANSCRIPTS,
} from '../../support/sharedData';

const textsOf = async (transcript: unknown) =>
	(await readTranscript(transcript).catch(() => [])).map(({ text }) => text);

export const filesIn = (folder: string) =>
	readdirSync(folder, { recursive: true, withFileTypes: true })
		.filter((entry) => entry.isFile())
		.map(({ parentPath, name }) => join(parentPath, name));

export const callsInFiles = async (folder: string) =>
	await Promise.all(filesIn(folder).map(async (file) => await textsOf(readFileSync(file))));

export async function publicCalls(): Promise<string[][]> {
	const spoken = [REAL_CALLS, SALES_CALLS].flatMap(
		readLines<{ turns: Array<{ text: string; heard?: string }> }>,
	);
	const written = [SUMMARIES, DIALOGUES].flatMap(readLines<{ transcript: string }>);
	return [
		...spoken.map(({ turns }) => turns.map(({ text, heard }) => heard ?? text)),
		...(await Promise.all(written.map(async ({ transcript }) => await textsOf(transcript)))),
		...(await callsInFiles(TRANSCRIPTS)),
	].filter((turns) => turns.length > 0);
}
