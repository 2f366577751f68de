import { readdirSync } from 'node:fs';
import { afterAll, expect, it, vi } from 'vitest';
import { callCredentials } from '../demo/callWorkflow';
import { startN8n } from '../support/n8n';
import { openEditor } from '../support/n8n/openEditor';
import { EXAMPLES, readExample, setUpExample } from '../support/n8n/publishExample';
import { startSalesforce } from '../support/salesforce';

const [sf, n8n] = await Promise.all([startSalesforce(), startN8n()]);
const { page, close } = await openEditor(n8n);
afterAll(async () => await Promise.all([close(), n8n.stop(), sf.close()]));

const id = (name: string) => page.getByTestId(name);
const parameter = (name: string) => id(`parameter-input-${name}`);
const entry = (text: string) => id('item-iterator-item').filter({ hasText: text }).first();

async function choose(name: string, option: RegExp) {
	// A list that is still loading does not open.
	await vi.waitFor(async () => {
		await parameter(name).first().click();
		await page.getByRole('option', { name: option }).first().click({ timeout: 3000 });
	}, 45_000);
}

/** With SCRIBE_SCREENS set to a folder, the screen is saved there. */
async function screen(name: string) {
	if (!process.env.SCRIBE_SCREENS) return;
	await page.waitForTimeout(1000);
	await page.screenshot({ path: `${process.env.SCRIBE_SCREENS}/${name}.png` });
}

async function newWorkflow() {
	await page.goto('/workflow/new');
	await id('canvas-plus-button').waitFor();
}

async function search(text: string) {
	await newWorkflow();
	await id('canvas-plus-button').click();
	await id('node-creator-search-bar').fill(text);
}

/** How many nodes the editor marks as faulty after importing the example. */
async function faultsIn(workflow: object, keepsPage = false) {
	if (keepsPage) {
		// Emptying the canvas takes a tenth of the time that loading the editor does.
		await page.keyboard.press('ControlOrMeta+a');
		await page.keyboard.press('Delete');
		await id('canvas-plus-button').waitFor();
	} else await newWorkflow();
	await id('workflow-import-input').setInputFiles({
		name: 'example.json',
		mimeType: 'application/json',
		buffer: Buffer.from(JSON.stringify(workflow)),
	});
	await id('canvas-default-node').first().waitFor();
	await page.waitForTimeout(1000);
	return await id('node-issues').count();
}

it('lists each node in the panel, and offers the finished call first', async () => {
	await search('scribe');
	for (const name of [
		'Salesforce Field Describer',
		'Transcript Field Extractor',
		'Salesforce Safe Upsert',
		'Rate Limit Guard',
		'Recover Call',
		'Call Recorder',
		'Lead List Reader',
		'Call Review Trigger',
		'Lead List Form Trigger',
	])
		await entry(name).waitFor();
	await entry('Call Webhook').click();
	await entry('live tool call').waitFor();
	expect(await id('node-creator').innerText()).toMatch(/Triggers \(2\)\s+On finished call/);
});

it("shows the Guard's operation, and keeps its store under Settings", async () => {
	await faultsIn(readExample('web-form'));
	await id('canvas-node').filter({ hasText: 'Limit the Whole Form' }).dblclick();
	await choose('operation', /^Pace/);
	await parameter('limit').waitFor();
	expect([await id('credentials-label').count(), await parameter('store').isVisible()]).toEqual([
		0,
		false,
	]);
	await id('ndv').getByText('Settings', { exact: true }).first().click();
	expect(await parameter('store').locator('input').inputValue()).toBe('Automatic');
	await choose('store', /^Redis/);
	await id('ndv').getByText('Parameters', { exact: true }).first().click();
	await id('credentials-label').waitFor();
});

it("shows the recorder's provider, and only that provider's credential", async () => {
	await faultsIn(readExample('backfill'));
	await id('canvas-node').filter({ hasText: 'Past Calls' }).dblclick();
	const panel = id('node-parameters');
	for (const [provider, needs] of [
		[/^Fireflies/, "its user's own meetings"],
		[/^Microsoft Teams/, 'application access policy'],
	] as const) {
		await choose('provider', provider);
		await panel.getByText(needs).waitFor();
		expect(await id('credentials-label').count()).toBe(1);
	}
	await choose('signIn', /^User/);
	await panel.getByText('offline_access').waitFor();
	expect(await id('credentials-label').count()).toBe(1);
});

it("shows the webhook's provider, and a second credential only where it fetches", async () => {
	for (const [example, credentials] of [
		['call-to-salesforce', 1],
		['aircall', 2],
	] as const) {
		await faultsIn(readExample(example));
		const { name } = readExample(example).nodes[0];
		await id('canvas-node').filter({ hasText: name }).first().dblclick();
		await parameter('provider').waitFor();
		await screen(`trigger of ${example}`);
		expect(await id('credentials-label').count()).toBe(credentials);
	}
	for (const name of ['bodyHolds', 'fetchUrls', 'fetchSignIn']) await parameter(name).waitFor();
});

it('lists the operations on a call by name', async () => {
	await search('safe upsert');
	await entry('Salesforce Safe Upsert').click();
	await entry('Save a call').waitFor();
	const listed = await id('node-creator').innerText();
	await screen('actions');
	expect(listed).toMatch(
		/call actions[^]*Find a call's records[^]*Save a call[^]*Undo a call[^]*record actions/i,
	);
	await entry('Save a call').click();
	await parameter('saveMode').waitFor();
	await screen('save call');
	expect([
		await parameter('resource').locator('input').inputValue(),
		await parameter('dryRun').count(),
	]).toEqual(['Call', 0]);
});

it('connects OAuth2, picks from the lists, maps fields and runs a step', async () => {
	await search('safe upsert');
	await entry('Salesforce Safe Upsert').click();
	await entry('Create or update a record').click();
	await parameter('operation').waitFor();
	await id('node-credentials-empty-state').getByRole('button').first().click();
	await choose('environment', /My Domain/);
	const { clientId, clientSecret } = sf.auth;
	for (const [name, value] of Object.entries({ myDomainUrl: sf.url, clientId, clientSecret }))
		await parameter(name).locator('input').fill(value);
	const consent = page.waitForEvent('popup');
	await id('editCredential-modal')
		.getByRole('button', { name: /^Connect/ })
		.click();
	await (await consent).getByRole('button', { name: 'Allow' }).click();
	await id('editCredential-modal').waitFor({ state: 'hidden' });

	await id('rlc-input').click();
	await id('rlc-item')
		.filter({ hasText: /^\s*Lead/ })
		.first()
		.click();
	await choose('matchFields', /^Email\b(?! Opt)/);
	await page.mouse.click(300, 150);
	await choose('dataMode', /^Map/);
	for (const [label, value] of [
		['Email', 'ann@acme.example'],
		['Last Name', 'Lee'],
		['Company', 'Acme'],
	]) {
		await id('mapping-fields-container')
			.locator('> div')
			.filter({ has: page.getByText(label, { exact: true }) })
			.locator('input')
			.first()
			.fill(value);
	}
	// The editor takes a typed value in after a pause.
	await page.waitForTimeout(1000);
	await id('node-execute-button').click();
	await id('output-panel').getByText('created').waitFor();
	expect(sf.records('Lead')).toMatchObject([
		{ Email: 'ann@acme.example', LastName: 'Lee', Company: 'Acme' },
	]);
});

it('imports every example with no faulty node once credentials are chosen', async () => {
	const credentials = {
		...(await callCredentials(n8n, sf, { apiKey: 'unused', url: sf.url })),
		gongApi: await n8n.addCredential('gongApi', { accessKey: 'unused' }),
		slackApi: await n8n.addCredential('slackApi', { accessToken: 'unused' }),
		hubspotAppToken: await n8n.addCredential('hubspotAppToken', { appToken: 'unused' }),
		smtp: await n8n.addCredential('smtp', { host: '127.0.0.1' }),
		httpBasicAuth: await n8n.addCredential('httpBasicAuth', { user: 'unused' }),
	};
	for (const [at, file] of readdirSync(EXAMPLES)
		.filter((name) => name.endsWith('.json'))
		.entries()) {
		const workflow = setUpExample(file.replace('.json', ''), credentials, true);
		// The example for any API has no address until its user gives one.
		for (const { parameters } of workflow.nodes)
			if (parameters.url === '') parameters.url = 'https://api.example.com';
		const faults = await faultsIn(workflow, at > 0 && !process.env.SCRIBE_SCREENS);
		await screen(file);
		expect.soft(faults, file).toBe(0);
	}
}, 300_000);

it("names each field's object in the Describer's table", async () => {
	await faultsIn(
		setUpExample(
			'call-to-salesforce',
			await callCredentials(n8n, sf, { apiKey: 'unused', url: sf.url }),
		),
	);
	await id('canvas-node').filter({ hasText: 'Choose the Fields' }).dblclick();
	const notice = page.getByText('Only the fields that you list here');
	await parameter('method').waitFor();
	expect(await notice.count()).toBe(0);
	await id('node-parameters').getByRole('button', { name: 'Add Field' }).last().click();
	await notice.waitFor();
	await choose('field', /^Account: Employees/);
	await choose('mode', /^Suggest/);
	await choose('method', /^MEDDPICC/);
	await screen('table of fields');
	expect(await parameter('field').first().locator('input').inputValue()).toBe('Account: Employees');
});
