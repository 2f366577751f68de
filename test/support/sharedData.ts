import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Public data, whose licences keep it beside the repository. */
const DATA = join(__dirname, '../../../shared/data');

export const DESCRIBES = join(DATA, 'describes');
export const REAL_CALLS = join(DATA, 'real-calls/calls.jsonl');
export const DIALOGUES = join(DATA, 'spoken-values/dialogues.jsonl');
export const SALES_CALLS = join(DATA, 'sales-calls/calls.jsonl');
export const TRANSCRIPTS = join(DATA, 'transcripts');
export const SUMMARIES = join(DATA, 'summaries/calls.jsonl');
export const SPOKEN_VALUES = join(DATA, 'spoken-values/values.jsonl');
export const MISREAD_EXPORTS = join(DATA, '../faults/transcripts');
export const MISREAD_LISTS = join(DATA, '../faults/lead-lists');
export const PEER_VALUES = ['values', 'more-values'].map((name) =>
	join(DATA, `peer-values/${name}.jsonl`),
);

/** For `skipIf`. It says which file is absent. */
export function isAbsent(path: string): boolean {
	if (!existsSync(path)) console.warn(`Skipping the tests that read ${path}, which is absent.`);
	return !existsSync(path);
}

export function readLines<Row>(path: string): Row[] {
	return readFileSync(path, 'utf8')
		.split('\n')
		.filter((line) => line.trim())
		.map((line) => JSON.parse(line.trim()));
}

/** A line of the summaries' file. */
export interface SummarisedCall {
	transcript: string;
	summaries: Array<{ text: string; isConsistent: boolean }>;
}
