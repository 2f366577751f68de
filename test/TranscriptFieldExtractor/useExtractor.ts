import { randomUUID } from 'node:crypto';
import { afterAll, beforeEach } from 'vitest';
import { runNode, type NodeRunSpec } from '../support/engine';
import { startModel } from '../support/model';

export const TRANSCRIPT = [
	'Sam: Who am I speaking with?',
	"Dana Whitfield: Dana, from, um, Northwind Freight. We're not interested in the premium plan.",
	'Sam: And the budget?',
	'Dana Whitfield: We have $40,000 set aside.',
].join('\n');

export const FIELDS = [
	{ name: 'Company', label: 'Company', type: 'string', length: 40 },
	{ name: 'Budget__c', label: 'Budget', type: 'currency' },
];

export const BUDGET = { Budget__c: { quotes: ['We have $40,000 set aside.'], value: 40000 } };

export const callItem = (transcript: unknown = TRANSCRIPT, fields: object[] = FIELDS) => ({
	call: { transcript, startedAt: '2027-03-05T02:30:00Z' },
	schema: { object: 'Lead', fields },
});

/**
 * The node remembers a server's window and refusals by the model's name, so a test of those needs a
 * name of its own.
 */
export const newModel = (prefix = 'local') => ({
	model: { __rl: true, mode: 'id', value: `${prefix}-${randomUUID()}` },
});

type Spec = Partial<NodeRunSpec> & { options?: object; credential?: object };

/**
 * This starts a model stand-in for one test file, and gives functions that run the node against it.
 */
export async function useExtractor() {
	const model = await startModel();
	beforeEach(() => model.reset());
	afterAll(async () => await model.close());

	const node = ({ parameters, options = {}, credential }: Spec = {}) => ({
		type: 'transcriptFieldExtractor',
		parameters: { options: { ourSide: 'Sam', ...options }, ...parameters },
		credentials: { openAiApi: { apiKey: model.apiKey, url: model.url, ...credential } },
	});
	const run = async (spec: Spec = {}) =>
		await runNode({
			items: [callItem()],
			settings: { onError: 'continueRegularOutput' },
			...spec,
			...node(spec),
		});
	/** This gives the first item that comes out, whether or not it failed. */
	const first = async (spec?: Spec) => (await run(spec)).json[0][0];
	return { model, node, run, first };
}
