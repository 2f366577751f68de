import { afterAll, expect, it } from 'vitest';
import { FROZEN, runFrozen } from '../compatibility/runFrozen';
import { ANSWERS } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { startN8n } from '../support/n8n';
import { startSalesforce } from '../support/salesforce';

const [sf, model, n8n] = await Promise.all([startSalesforce(), startModel(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close()]));
model.script(ANSWERS);

it.each(FROZEN)('%s of release 1.0 still gives its results', async (_, frozen) => {
	expect(await runFrozen(n8n, sf, { apiKey: model.apiKey, url: model.url }, frozen)).toMatchObject(
		frozen.outputs,
	);
});
