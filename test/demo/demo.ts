import { once } from 'node:events';
import { parseArgs } from 'node:util';
import type { Result } from '../../nodes/SalesforceSafeUpsert/Job';
import type { Extraction } from '../../nodes/TranscriptFieldExtractor/extract';
import { startModel } from '../support/model';
import { outputOf, startN8n, type Execution } from '../support/n8n';
import { startSalesforce } from '../support/salesforce';
import { publishCallWorkflow } from './callWorkflow';
import { ANSWERS, seedCustomer } from './sampleCall';
import { table } from '../support/table';

function report(execution: Execution): string {
	const [{ extraction, salesforce }] = outputOf<{ extraction: Extraction; salesforce: Result }>(
		execution,
		'Update the Deal',
	);
	const [{ salesforce: task }] = outputOf<{ salesforce: Result }>(execution, 'Log the Call');
	const changes = Object.entries(salesforce.changes).map(([field, { from, to }]) => [
		field,
		from,
		to,
		extraction.evidence[field].quotes[0].text,
	]);
	return [
		table(
			[
				['Field', 20],
				['Old value', 16],
				['New value', 28],
				['Supporting quote', 48],
			],
			changes,
		),
		'',
		...extraction.rejected.map(
			({ field, value, reason }) => `Rejected ${field} = ${JSON.stringify(value)}\n  ${reason}`,
		),
		`Opportunity ${salesforce.action}; call Task ${task.action}.`,
	].join('\n');
}

async function main(): Promise<void> {
	const { values: flags } = parseArgs({ options: { keep: { type: 'boolean' } } });
	const { OPENAI_API_KEY: apiKey, OPENAI_BASE_URL: url } = process.env;
	const [sf, model] = await Promise.all([startSalesforce(), startModel()]);
	seedCustomer(sf);
	model.script(ANSWERS);
	console.log('Starting a real n8n with the packed package installed…');
	const n8n = await startN8n();
	try {
		const openAi = apiKey
			? { apiKey, ...(url && { url }) }
			: { apiKey: model.apiKey, url: model.url };
		const { workflowId, deliver } = await publishCallWorkflow(n8n, sf, openAi);
		console.log('\nSalesforce is a local stand-in. The call is examples/calls/discovery-call.txt.');
		console.log(
			apiKey
				? 'The answers come from a real model.'
				: "The model's answers are scripted, one of them falsely. Set OPENAI_API_KEY to use a real model.",
		);

		const spent = (): string => {
			const text = `Salesforce API calls: ${sf.apiCalls}, of which writes: ${sf.writes.length}.`;
			sf.clearRequests();
			return text;
		};
		sf.clearRequests();
		const [first] = await deliver('call_ended');
		console.log(`\nA signed delivery from Retell\n\n${report(first)}\n${spent()}`);
		const before = JSON.stringify([sf.records('Opportunity'), sf.records('Task')]);
		const { length } = await deliver('call_analyzed');
		const isSame = before === JSON.stringify([sf.records('Opportunity'), sf.records('Task')]);
		console.log(
			`\nSecond delivery of the same call: ${isSame ? 'nothing changed' : 'records CHANGED'}. Executions started: ${length - 1}. ${spent()}`,
		);
		if (!isSame) process.exitCode = 1;

		if (!flags.keep) return console.log('\nTo open the editor afterwards: npm run demo -- --keep');
		console.log(
			`\nOpen ${n8n.url}/workflow/${workflowId} as ${n8n.owner.email}, password ${n8n.owner.password}. Ctrl+C stops it.`,
		);
		await once(process, 'SIGINT');
	} finally {
		await Promise.all([n8n.stop(), sf.close(), model.close()]);
	}
}

main().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
