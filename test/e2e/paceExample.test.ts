import { json } from 'node:stream/consumers';
import { afterAll, expect, it } from 'vitest';
import { outputOf, startN8n } from '../support/n8n';
import { readExample } from '../support/n8n/publishExample';
import { startService } from '../support/startService';

const arrivals: Array<{ name: string; at: number; status: number }> = [];
const [n8n, service] = await Promise.all([
	startN8n(),
	startService(async (request, response) => {
		const [at, { name }] = [performance.now(), (await json(request)) as { name: string }];
		const isThrottled = name === 'never' || [11, 12, 20].includes(arrivals.length);
		const status = isThrottled ? 429 : name === 'wrong' ? 400 : 200;
		arrivals.push({ name, at, status });
		response
			.writeHead(status, {
				'content-type': 'application/json',
				...(isThrottled && { 'retry-after': 1 }),
			})
			.end(JSON.stringify({ name }));
	}),
]);
afterAll(async () => await Promise.all([n8n.stop(), service.close()]));

it('never passes the limit, has each item served once, and fails what cannot be', async () => {
	const names = Array.from({ length: 30 }, (_, n) => `item ${n}`);
	const workflow = readExample('pace-any-api');
	const parametersOf = (wanted: string) =>
		workflow.nodes.find(({ name }) => name === wanted)!.parameters;
	parametersOf('Your Items').jsonOutput = JSON.stringify({
		items: [...names, 'wrong', 'never'].map((name) => ({ name })),
	});
	parametersOf('Call the API').url = service.url;
	const workflowId = await n8n.importWorkflow(workflow);
	await n8n.runManually(workflowId, 'Start');
	const [execution] = await n8n.waitForExecutions(workflowId, 1);
	const all = (node: string) =>
		execution.runData[node].flatMap(({ data }) => data!.main[0]!.map((item) => item.json));

	const served = arrivals.filter(({ status }) => status === 200).map(({ name }) => name);
	const done = outputOf<{ body: { name: string } }>(execution, 'Went Through').map(
		({ body }) => body.name,
	);
	expect([served.toSorted(), done.toSorted()]).toEqual([names.toSorted(), names.toSorted()]);
	expect(
		Math.max(
			...arrivals.map(
				(first) => arrivals.filter(({ at }) => at >= first.at && at < first.at + 1000).length,
			),
		),
	).toBeLessThanOrEqual(5);
	expect(
		all('Failed')
			.map(({ details }) => Object(details).replaced.name)
			.toSorted(),
	).toEqual(['never', 'wrong']);
	expect(arrivals.filter(({ name }) => name === 'never')).toHaveLength(5);
});
