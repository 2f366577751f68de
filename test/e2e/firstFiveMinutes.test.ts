import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { ANSWERS } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { startN8n } from '../support/n8n';
import { openEditor } from '../support/n8n/openEditor';
import { EXAMPLES } from '../support/n8n/publishExample';
import { startSalesforce } from '../support/salesforce';
import { recordedDescribes } from '../support/salesforce/describes/recorded';

const STOCK = [
	'cumulusci/Lead.json',
	'amaxa/Contact.json',
	'amaxa/Opportunity.json',
	'amaxa/Task.json',
];

const [sf, model, n8n] = await Promise.all([startSalesforce(), startModel(), startN8n()]);
const { page, close } = await openEditor(n8n);
afterAll(async () => await Promise.all([close(), n8n.stop(), sf.close(), model.close()]));

const id = (name: string) => page.getByTestId(name);
const parameter = (name: string) => id(`parameter-input-${name}`);
const steps: string[] = [];

/** One thing that the user does. With SCRIBE_SCREENS set to a folder, each screen is saved there. */
async function step(name: string, action: () => Promise<unknown>): Promise<void> {
	steps.push(name);
	await action().finally(async () => {
		if (!process.env.SCRIBE_SCREENS) return;
		await page.waitForTimeout(1500);
		await page.screenshot({
			path: join(process.env.SCRIBE_SCREENS, `${steps.length} ${name}.png`),
		});
	});
}

async function open(node: string): Promise<void> {
	await id('canvas-node').filter({ hasText: node }).dblclick();
	await id('ndv-close-button').waitFor();
}

async function closeNode(): Promise<void> {
	await id('ndv-close-button').click();
	await id('ndv-close-button').waitFor({ state: 'hidden' });
}

async function fill(values: Record<string, string>): Promise<void> {
	for (const [name, value] of Object.entries(values))
		await parameter(name).locator('input').fill(value);
}

async function execute(count: number): Promise<void> {
	await id('execute-workflow-button').click();
	const workflowId = await page
		.waitForURL(/workflow\/(?!new)\w+/)
		.then(() => /workflow\/(\w+)/.exec(page.url())?.[1]);
	expect(
		(await n8n.waitForExecutions(workflowId ?? '', count, 60_000))[count - 1].error,
	).toBeUndefined();
}

it('goes from the import to a first record on an org with no custom field', async () => {
	for (const object of ['Opportunity', 'Lead', 'Contact'])
		sf.hide(
			...sf
				.describe(object)
				.fields.filter(({ name }) => name.endsWith('__c'))
				.map(({ name }) => `${object}.${name}`),
		);
	// Where the describes of real stock orgs are at hand, they take the place of the stand-in's own.
	for (const { file, describe } of recordedDescribes())
		if (STOCK.includes(file)) sf.loadDescribe(describe);
	model.script(ANSWERS);
	await page.goto('/workflow/new');
	await id('canvas-plus-button').waitFor();

	await step('import', async () => {
		await id('workflow-import-input').setInputFiles(join(EXAMPLES, 'call-to-salesforce.json'));
		await id('canvas-default-node').first().waitFor();
	});
	await step('connect Salesforce', async () => {
		await open('Find the Caller');
		await id('node-credentials-empty-state').getByRole('button').first().click();
		await parameter('environment').click();
		await page.getByRole('option', { name: /My Domain/ }).click();
		await fill({
			myDomainUrl: sf.url,
			clientId: sf.auth.clientId,
			clientSecret: sf.auth.clientSecret,
		});
		const consent = page.waitForEvent('popup');
		await id('editCredential-modal')
			.getByRole('button', { name: /^Connect/ })
			.click();
		await (await consent).getByRole('button', { name: 'Allow' }).click();
		await id('editCredential-modal').waitFor({ state: 'hidden' });
	});
	await closeNode();
	await step('enter the model key', async () => {
		await open('Read the Call');
		await id('node-credentials-empty-state').getByRole('button').first().click();
		await fill({ apiKey: model.apiKey, url: model.url });
		await id('credential-save-button').click();
		await id('editCredential-modal').waitFor({ state: 'hidden' });
	});
	await closeNode();
	await step('run the sample call', async () => await execute(1));
	expect(sf.writes).toEqual([]);
	await step('read what would change', async () => {
		await open('Save the Call');
		await id('output-panel').getByText('New Lead: Dana Whitfield').first().waitFor();
	});
	await step('set Mode to Write', async () => {
		await parameter('saveMode').click();
		await page.getByRole('option', { name: /^Write/ }).click();
	});
	await closeNode();
	await step('run it again', async () => await execute(2));

	expect(sf.records('Lead')).toMatchObject([
		{ Name: 'Dana Whitfield', Company: 'Harbor Freightways', Phone: '+14155550142' },
	]);
	expect(sf.records('Task')).toMatchObject([{ IsClosed: true }, { IsClosed: false }]);
}, 300_000);
