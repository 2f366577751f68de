import { afterAll, expect, it, vi } from 'vitest';
import { sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials } from '../demo/callWorkflow';
import { ANSWERS, RETELL_CALL, seedCustomer } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { startN8n } from '../support/n8n';
import { inboxOf } from '../support/n8n/inboxOf';
import { publishExample } from '../support/n8n/publishExample';
import { reconnect } from '../support/n8n/signIns';
import { startSalesforce } from '../support/salesforce';

const [sf, model, n8n] = await Promise.all([
	startSalesforce({ rotateRefreshTokens: true }),
	startModel(),
	startN8n(),
]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close()]));
const until = async (check: () => unknown) =>
	await vi.waitFor(check, { timeout: 120_000, interval: 200 });

it('keeps a call when a kill loses a rotated token, and saves it by itself after a reconnect', async () => {
	const { opportunityId } = seedCustomer(sf);
	model.script(ANSWERS);
	const credentials = await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url });
	const { workflowId, url } = await publishExample(n8n, 'call-to-salesforce', credentials);
	const inbox = await inboxOf(n8n);
	const isRefresh = ({ path }: { path: string }) => path.endsWith('/oauth2/token');
	sf.auth.expireSessions();
	sf.clearRequests();
	sf.fault({ kind: 'stallBody', on: isRefresh });
	await sendSigned(url, 'retell', { event: 'call_ended', call: RETELL_CALL });
	await until(() => expect(sf.requests.filter(isRefresh)).toMatchObject([{ status: 200 }]));
	await n8n.restart();

	const waiting = [{ state: 'waiting', reason: expect.stringContaining('no longer accepts') }];
	await until(async () => expect(await inbox.list(workflowId)).toMatchObject(waiting));
	await reconnect(n8n, sf);
	await until(async () => expect(await inbox.list(workflowId)).toEqual([]));
	expect(sf.get('Opportunity', opportunityId).Amount).toBe(48_000);
	expect(sf.records('Task').filter(({ Status }) => Status === 'Completed')).toHaveLength(1);
}, 300_000);
