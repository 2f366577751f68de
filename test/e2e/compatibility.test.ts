// This comes first, because other modules read the clock as they load.
import { PINNED_CLOCK } from '../compatibility/pinnedClock';
import { afterAll, expect, it } from 'vitest';
import { callOf } from '../CallRecorder/signIns';
import { FROZEN, runFrozen } from '../compatibility/runFrozen';
import { ANSWERS } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { startN8n } from '../support/n8n';
import { startRecorders } from '../support/recorders';
import { startSalesforce } from '../support/salesforce';

const [sf, model, recorders] = await Promise.all([
	startSalesforce(),
	startModel(),
	startRecorders(),
]);
const n8n = await startN8n({ env: { ...recorders.env, ...PINNED_CLOCK } });
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close(), recorders.close()]));
model.script({ ...ANSWERS, amount: ANSWERS.Amount });
recorders.retell.add(callOf(2));
const credentials = {
	openAiApi: await n8n.addCredential('openAiApi', { apiKey: model.apiKey, url: model.url }),
	scribeRetellApi: await n8n.addCredential('scribeRetellApi', recorders.retell.secrets),
};

it.each(FROZEN)('%s still gives its results', async (_, frozen) => {
	expect(await runFrozen(n8n, sf, credentials, frozen)).toMatchObject(frozen.outputs);
});
