import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DateTime } from 'luxon';
import { afterAll, expect, it } from 'vitest';
import { readField } from '../../nodes/TranscriptFieldExtractor/readFields';
import { startModel } from '../support/model';
import { readDialogues, readFolder, type LabelledCall } from './labelledCalls';
import { precisionAndRecall, score } from './score';

const model = await startModel();
afterAll(async () => await model.close());
const DIALOGUES = join(__dirname, '../../../shared/data/spoken-values/dialogues.jsonl');

const countsFor = (field: object, labels: unknown[] | undefined, value: unknown) => {
	const callTime = DateTime.fromISO('2027-03-05', { zone: 'America/Chicago' });
	const call = {
		fields: [readField({ name: 'F', ...field }, 0)],
		callTime,
		expected: labels ? { F: labels } : {},
	};
	return score([[call as LabelledCall, { F: value }]]).get('all');
};

it.each([
	['a right value', { type: 'int' }, [5], '5', [1, 1, 1]],
	['a wrong value', { type: 'int' }, [5], 6, [1, 1, 0]],
	['an unreadable value', { type: 'date' }, ['2027-03-05'], 'soon', [1, 1, 0]],
	['a missed value', { type: 'int' }, [5], null, [0, 1, 0]],
	['an invented value', { type: 'boolean' }, undefined, false, [1, 0, 0]],
	['a missed false', { type: 'boolean' }, [false], undefined, [0, 1, 0]],
	['a second right wording', {}, ['NYC', 'New York'], 'new york, NY', [1, 1, 1]],
	['part of a word', {}, ['Dan'], 'Dana', [1, 1, 0]],
	['a local time', { type: 'datetime' }, ['2027-03-09T15:00'], '2027-03-09T21:00:00Z', [1, 1, 1]],
	[
		'a reordered selection',
		{ type: 'multipicklist', options: ['A', 'B'] },
		['A;B'],
		['B', 'A'],
		[1, 1, 1],
	],
])('counts %s', (_name, field, labels, value, [given, labelled, right]) => {
	expect(countsFor(field, labels, value)).toEqual({ given, labelled, right });
});

it('divides by what was given for precision, and by what was labelled for recall', () => {
	expect(precisionAndRecall({ given: 4, labelled: 6, right: 3 })).toEqual([
		'75 % of 4',
		'50 % of 6',
	]);
	expect(precisionAndRecall({ given: 0, labelled: 2, right: 0 })).toEqual(['-', '0 % of 2']);
});

const scoreOwnLabels = (calls: LabelledCall[]) =>
	score(
		calls.map((call) => [
			call,
			Object.fromEntries(Object.entries(call.expected).map(([name, [first]]) => [name, first])),
		]),
	).get('all');

it('ships twelve calls whose labels fit their fields', () => {
	const calls = readFolder(join(__dirname, 'calls'));
	expect(calls).toHaveLength(12);
	expect(scoreOwnLabels(calls)).toEqual({ given: 31, labelled: 31, right: 31 });
});

it.skipIf(!existsSync(DIALOGUES))('reads the dialogues, whose labels fit their fields', () => {
	const calls = readDialogues(DIALOGUES);
	const counts = scoreOwnLabels(calls);
	expect(calls).toHaveLength(60);
	expect(counts?.labelled).toBeGreaterThan(290);
	expect(counts?.right).toBe(counts?.labelled);
});

it('prints scores with and without the checks', async () => {
	model.script(({ transcript }) => ({
		Seats: { quotes: ['Twenty-two dispatchers'], value: /Noor|Curt/.test(transcript) ? 22 : null },
	}));
	const env = { ...process.env, OPENAI_API_KEY: model.apiKey, OPENAI_BASE_URL: model.url };
	const { stdout } = await promisify(execFile)(
		process.execPath,
		['--import', 'tsx', join(__dirname, 'eval.ts')],
		{ env },
	);
	expect(stdout).toMatch(/\nint +50 % of 2 +20 % of 5 +100 % of 1 +20 % of 5\n/);
	expect(stdout).toMatch(/\n13 requests, \d+ tokens in/);
});
