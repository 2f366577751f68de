import { callOf, SAID } from '../CallRecorder/signIns';
import { callCredentials } from '../demo/callWorkflow';
import { startModel } from '../support/model';
import { startN8n } from '../support/n8n';
import { publishExample } from '../support/n8n/publishExample';
import { waitFor } from '../support/n8n/waitFor';
import { startRecorders } from '../support/recorders';
import { startSalesforce } from '../support/salesforce';
import { figure, memoryOf, type Row } from './measure';

const [CALLS, DEALS, DAYS] = [5000, 500, 89];
const SMALL_TALK = 'We went through how the teams work today and what they would like to change.';

/** The example as a dry run, with its pace lifted, in an n8n of its own. */
export async function backfill(): Promise<Row[]> {
	const recorders = await startRecorders();
	const [n8n, sf, model] = await Promise.all([
		startN8n({ env: recorders.env }),
		startSalesforce(),
		startModel(),
	]);
	const deals = Array.from({ length: DEALS }, (_, at) =>
		sf.insert('Opportunity', {
			Name: `Deal ${at}`,
			StageName: 'Prospecting',
			CloseDate: '2030-01-01',
		}),
	);
	const talk = Array.from({ length: 100 }, (_, at) => ({
		speaker: at % 2 ? 0 : ('host' as const),
		text: SMALL_TALK,
		seconds: 6,
	}));
	for (let at = 0; at < CALLS; at++) {
		const call = callOf(DAYS * 24 * (1 - at / CALLS) + 1, {
			opportunityId: deals[at % DEALS],
			seconds: 620,
		});
		recorders.retell.add({ ...call, turns: [...talk, ...call.turns] });
	}
	model.script({ Amount: { value: 40_000, quotes: [SAID[1]] } });
	sf.settings.dailyLimit = 1e6;
	const credentials = {
		...(await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url })),
		scribeRetellApi: await n8n.addCredential('scribeRetellApi', recorders.retell.secrets),
	};
	const startedAt = Date.now();
	const { workflowId } = await publishExample(n8n, 'backfill', credentials, ({ nodes }) => {
		for (const { name, parameters } of nodes) {
			if (name === 'Past Calls') parameters.provider = 'retell';
			if (name === 'Keep the Pace') parameters.limit = 1e6;
			if (name === 'Save the Call') parameters.saveMode = 'dryRun';
		}
	});
	const fetched = () =>
		recorders.retell.requests.filter(({ path }) => path.includes('get-call')).length;
	const megabytes: string[] = [];
	for (let count = 1000; count <= CALLS; count += 1000) {
		const samples: number[] = [];
		await waitFor(
			`${count} calls`,
			() => samples.push(memoryOf(n8n, 'VmRSS')) > 0 && fetched() >= count,
			3_600_000,
		);
		megabytes.push(figure(samples.toSorted((a, b) => a - b)[samples.length >> 1]));
	}
	await waitFor(
		'the last calls',
		async () => (await n8n.summaries(workflowId, ['running', 'new'])).length === 0,
	);
	const minutes = (Date.now() - startedAt) / 60_000;
	const done = (await n8n.summaries(workflowId, ['success'])).length;
	await Promise.all([n8n.stop(), sf.close(), model.close(), recorders.close()]);
	return [
		[
			'Backfill: calls that finished',
			`${figure(done)} in ${figure(minutes, 1)} min`,
			figure(CALLS),
			done === CALLS,
		],
		["  n8n's median MB in each 1,000", megabytes.join(' ')],
	];
}
