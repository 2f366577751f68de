import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { ANSWERS, STARTED_AT, TRANSCRIPT } from '../demo/sampleCall';
import { runNode } from '../support/engine';
import { startModel } from '../support/model';
import { figure, median, nodeMs, type Row } from './measure';

const WORDS_AN_HOUR = 9000;
const { Paper_Process__c: _invented, _summary, ...TRUE_ANSWERS } = ANSWERS;
const TYPES: Record<string, string> = { Amount: 'currency', CloseDate: 'date' };
const fields = Object.keys(TRUE_ANSWERS).map((name) => ({
	name,
	label: name,
	type: TYPES[name] ?? 'string',
}));

/**
 * The sample call is put in the middle, so that its quotes must be searched for and the rest must
 * be read for corrections.
 */
function callOf(hours: number): string {
	const words = TRANSCRIPT.toLowerCase().match(/[a-z]+/g) ?? [];
	// Two rare words in each turn give ten hours a vocabulary of 8,000.
	const rare = (n: number) => `${words[n % 20]}${(n % 8000).toString(36)}`;
	const turn = (n: number) =>
		`${n % 2 ? 'User' : 'Agent'}: ${Array.from({ length: 16 }, (_, at) => words[(n * 31 + at * at * 7) % words.length]).join(' ')} ${rare(2 * n)} ${rare(2 * n + 1)}.`;
	const turns = Array.from({ length: (hours * WORDS_AN_HOUR) / 18 }, (_, n) => turn(n));
	return turns.toSpliced(turns.length / 2, 0, TRANSCRIPT).join('\n');
}

export async function extractor(): Promise<Row[]> {
	const model = await startModel();
	model.script(TRUE_ANSWERS);
	// A count by characters is so low for Japanese that it looks like a prompt that was cut.
	model.settings.countTokens = (text) => Math.ceil(Buffer.byteLength(text) / 4);
	const run = async (transcript: string, options = {}) => {
		const { run } = await runNode({
			type: 'transcriptFieldExtractor',
			typeVersion: 3,
			parameters: { options },
			credentials: { openAiApi: { apiKey: model.apiKey, url: model.url } },
			items: [{ call: { transcript, startedAt: STARTED_AT }, schema: { fields } }],
		});
		return nodeMs(run.data.resultData.runData, 'Node');
	};
	const [hour, tenHours] = [callOf(1), callOf(10)];
	const [short, long] = [
		await median(21, async () => await run(hour), 10),
		await median(7, async () => await run(tenHours)),
	];

	const SMALL = { contextWindow: 16_000 };
	await run(hour, SMALL);
	const delay = monitorEventLoopDelay({ resolution: 1 });
	delay.enable();
	for (const transcript of [
		tenHours,
		'x'.repeat(100_000),
		'語'.repeat(100_000),
		'7'.repeat(100_000),
	]) {
		for (const options of [{}, SMALL])
			await sleep(5).then(async () => await run(transcript, options));
	}
	delay.disable();
	await model.close();
	return [
		['Extractor, one hour', `${short} ms`, 'at most 50', short <= 50],
		['Extractor, ten hours', `${long} ms`],
		['  times one hour', figure(long / short, 1), 'at most 12', long <= 12 * short],
		[
			'Extractor, longest block of the event loop',
			`${figure(delay.max / 1e6)} ms`,
			'at most 100',
			delay.max <= 100e6,
		],
	];
}
