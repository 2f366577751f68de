import { join } from 'node:path';
import { parseArgs } from 'node:util';
import pLimit from 'p-limit';
import { contextWindowOf } from '../../nodes/TranscriptFieldExtractor/model/contextWindow';
import { table } from '../support/table';
import { readDialogues, readFolder } from './labelledCalls';
import { connectChat, runCall } from './runCall';
import { precisionAndRecall, score, type Counts } from './score';

const PARALLEL_CALLS = 4;

async function main(): Promise<void> {
	const { values: flags, positionals } = parseArgs({
		allowPositionals: true,
		options: { model: { type: 'string', default: 'gpt-5.4-mini' }, window: { type: 'string' } },
	});
	const { OPENAI_API_KEY: apiKey, OPENAI_BASE_URL: url } = process.env;
	if (!apiKey)
		throw new Error(
			'This scores a real model. Set OPENAI_API_KEY, and OPENAI_BASE_URL for another server.',
		);
	const [path = join(__dirname, 'calls')] = positionals;
	const calls = path.endsWith('.jsonl') ? readDialogues(path) : readFolder(path);
	const chat = await connectChat({ apiKey, url });
	const model = {
		name: flags.model,
		contextWindow: Number(flags.window) || contextWindowOf(flags.model),
	};

	const outcomes = await pLimit(PARALLEL_CALLS).map(
		calls,
		async (call) =>
			await runCall(call, chat, model).catch((error: Error) => {
				console.error(`${call.id} failed, and is not scored: ${error.message}`);
				process.exitCode = 1;
				return [];
			}),
	);
	const results = outcomes.flat();
	const checked = score(results.map(({ call, checked }) => [call, checked]));
	const unchecked = score(results.map(({ call, unchecked }) => [call, unchecked]));
	const rows = [...checked].map(([type, counts]) => [
		type,
		...precisionAndRecall(unchecked.get(type) as Counts),
		...precisionAndRecall(counts),
	]);
	const headings = ['Type', 'Raw precision', 'Raw recall', 'Checked precision', 'Checked recall'];
	const total = (key: 'requests' | 'inputTokens' | 'outputTokens') =>
		results.reduce((sum, { usage }) => sum + usage[key], 0);
	console.log(`${model.name} on ${results.length} of ${calls.length} calls\n`);
	console.log(
		table(
			headings.map((heading) => [heading, 17]),
			rows,
		),
	);
	console.log(
		`\n${total('requests')} requests, ${total('inputTokens')} tokens in, ${total('outputTokens')} out.`,
	);
}

main().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
