import { itemsOf, runWorkflow, type Link } from '../support/engine';
import { startModel } from '../support/model';
import { readExample } from '../support/n8n/publishExample';
import { scratchFolder } from '../support/n8n/scratchFolder';
import { startSalesforce } from '../support/salesforce';
import { signedIn } from '../support/signedIn';
import { ANSWERS, seedCustomer, STARTED_AT } from './sampleCall';

/** The first example's sample call on n8n's engine alone, which needs no install. Gives the rep's Task. */
export async function preview(): Promise<string> {
	// The nodes' store would otherwise be the one in the user's own ~/.n8n.
	process.env.N8N_USER_FOLDER = scratchFolder('preview');
	// Without one, the engine announces the key that it makes up.
	process.env.N8N_ENCRYPTION_KEY ??= crypto.randomUUID();
	const [sf, model] = await Promise.all([startSalesforce(), startModel()]);
	seedCustomer(sf);
	model.script(ANSWERS);
	const { node } = signedIn(sf);
	const example = readExample('call-to-salesforce');
	const nodes = example.nodes.slice(1, 5).map(({ name, type, typeVersion, parameters }) => {
		const spec = node(type.split('.')[1], { ...parameters, saveMode: 'write' });
		const credentials = {
			...spec.credentials,
			openAiApi: { apiKey: model.apiKey, url: model.url },
		};
		return { ...spec, name, typeVersion, credentials };
	});
	const [{ json }] = Object(example).pinData['Call Ended'];
	const run = await runWorkflow({
		nodes,
		links: nodes.map(({ name }, at): Link => [nodes[at - 1]?.name ?? 'Input', name]),
		items: [{ json: { call: { ...json.call, startedAt: STARTED_AT } } }],
	}).finally(async () => await Promise.all([sf.close(), model.close()]));
	const { error } = run.data.resultData;
	if (error) throw new Error(error.message);
	return Object(itemsOf(run, 'Save the Call')[0].json.salesforce).task.text;
}
