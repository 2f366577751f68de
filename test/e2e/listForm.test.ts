import { readFileSync } from 'node:fs';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { cellsOf, EXPECTED, rowOf, sample, workbook } from '../LeadListReader/files';
import { startN8n } from '../support/n8n';
import { checkPage } from '../support/n8n/checkPage';
import { launchChromium } from '../support/n8n/openEditor';
import { publishExample } from '../support/n8n/publishExample';
import { addSignIn } from '../support/n8n/signIns';
import { UPLOADER, uploadList } from '../support/n8n/uploadList';
import { waitFor } from '../support/n8n/waitFor';
import { startSalesforce } from '../support/salesforce';

const [sf, n8n, browser] = await Promise.all([startSalesforce(), startN8n(), launchChromium()]);
afterAll(async () => await Promise.all([browser.close(), n8n.stop(), sf.close()]));
const credentials = {
	...(await addSignIn(n8n, sf, 'oAuth2')).credentials,
	httpBasicAuth: await n8n.addCredential('httpBasicAuth', UPLOADER),
};
const { workflowId } = await publishExample(n8n, 'lead-import', credentials, ({ nodes }) =>
	nodes.forEach((node) => (node.waitBetweenTries = 10)),
);
const url = `${n8n.url}/webhook/lead-import`;
await waitFor('the form', async () => (await fetch(url)).status === 401);
const page = await browser.newPage({
	viewport: { width: 720, height: 800 },
	httpCredentials: { username: UPLOADER.user, password: UPLOADER.password },
});
beforeEach(() =>
	['CampaignMember', 'Lead'].forEach((name) =>
		sf.records(name).forEach(({ Id }) => sf.remove(name, Id)),
	),
);

async function upload(
	content: string | Buffer,
	{ name = 'expo.csv', isReal = true, campaign = '', status = '' } = {},
) {
	await page.goto(url);
	await page
		.getByLabel('List')
		.setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
	if (isReal) await page.getByLabel('Real import').check();
	await page.getByLabel('Campaign', { exact: true }).fill(campaign);
	await page.getByLabel('Member status').fill(status);
	await page.getByRole('button', { name: 'Upload the list' }).click();
}

async function shown(heading: string, screen?: string) {
	await page.getByRole('heading', { name: heading }).waitFor({ timeout: 120_000 });
	if (screen) await checkPage(page, `import ${screen}`);
	return (await page.locator('main').innerText()).replace(/\s+/g, ' ');
}

const EXPO = `Spring Expo leads

Name,Company,E-mail,Attendee Type,Lead Source,Booth,Subscribed,Comments
Léa Fontaine,<b>Rapide</b>,lea@rapide.example,Attendee,Fair,412,yes,Call after 3pm
Mark O'Neil,Stark, Inc.,mark@stark.example,Attendee,,412,yes,Wants a demo
Nina van der Berg,Tulip BV,nina@tulip.example,Speaker,Fair,412,no,
Omar Haddad,"=HYPERLINK(""http://x.example"")",omar@@cedar.example,Attendee,,007,yes,
Carla Diaz,Globex,carla@globex.example,Attendee,,412,yes,
Sam Rivera,Routewise,sam@routewise.example,Host,,412,yes,
Pia Berg,Berg AB,pia@berg.example,Attendee,,412,ask her,
Quentin Ross
`;

it('takes a marketer from a trial to a Campaign, and through the rows to fix', async () => {
	const CampaignId = sf.insert('Campaign', { Name: 'Spring Expo' });
	sf.insert('CampaignMemberStatus', { CampaignId, Label: 'Attended', SortOrder: 3 });
	const ContactId = sf.insert('Contact', { LastName: 'Diaz', Email: 'carla@globex.example' });
	const chosen = { campaign: 'spring expo', status: 'attended' };
	await page.goto(url);
	await checkPage(page, 'import form');
	sf.clearRequests();
	await upload(EXPO, { ...chosen, isReal: false });
	const trial = await shown('Trial: nothing was saved', 'trial');
	expect(trial).toContain('Would be created 2 Would be updated 1 Unchanged 0 To fix 4');
	expect(trial).toContain('own hosts 1 Left out: titles, notes and totals 1 Rows in the file 9');
	expect(trial).toMatch(
		/E-mail Email .*Subscribed Email Opt Out .*Not used: Attendee Type, Booth\./,
	);
	expect([trial.includes('no value such as "Fair"'), sf.writes]).toEqual([true, []]);

	await upload(EXPO, chosen);
	expect(await shown('Imported into Salesforce', 'real')).toContain('Created 2 Updated 1');
	const [download] = await Promise.all([
		page.waitForEvent('download'),
		page.getByText('Download the rows to fix').click(),
	]);
	const [header, mark, omar, pia] = await cellsOf(readFileSync(await download.path()));
	expect(omar.slice(1, 5)).toEqual([
		'Row 7',
		'Omar Haddad',
		'=HYPERLINK("http://x.example")',
		'omar@@cedar.example',
	]);
	mark.splice(3, 2, 'Stark, Inc.');
	const mend = (cell: string) =>
		cell.replace('@@', '@').replace('ask her', 'no').replaceAll('"', '&quot;');
	await upload(
		workbook([header, mark, omar, pia].map((cells) => rowOf(...cells.map(mend))).join('')),
		chosen,
	);
	expect(await shown('Imported into Salesforce')).toMatch(
		/Created 3 .*To fix 0 .*Not used: Attendee Type, Booth\./,
	);
	expect(
		sf
			.records('Lead')
			.map(({ LastName, HasOptedOutOfEmail, LeadSource }) => [
				LastName,
				HasOptedOutOfEmail,
				LeadSource,
			]),
	).toEqual(
		['Fontaine', 'van der Berg', "O'Neil", 'Haddad', 'Berg'].map((name) => [
			name,
			name.endsWith('Berg'),
			null,
		]),
	);
	const members = sf.records('CampaignMember');
	expect(members.map(({ Status }) => Status)).toEqual(Array(6).fill('Attended'));
	expect([
		members.some((each) => each.ContactId === ContactId),
		await n8n.summaries(workflowId, ['waiting']),
	]).toEqual([true, []]);
});

it('says why a file, a Campaign or Salesforce did not work', async () => {
	await upload(Buffer.from('d0cf11e0a1b11ae1', 'hex'), { name: 'old.xls' });
	expect(await shown('Nothing was imported', 'refused')).toContain('an old .xls workbook');
	await upload(EXPO, { campaign: 'Autumn Expo' });
	expect(await shown('Nothing was imported', 'no campaign')).toContain('Autumn Expo');
	let isDown = true;
	sf.fault({ kind: 'html503', times: Infinity, on: () => isDown });
	await upload(EXPO);
	const outage = await shown('Nothing was imported', 'outage');
	isDown = false;
	expect(outage).toMatch(/Salesforce gave no usable answer.*To fix 7 /);
	expect(sf.records('Lead')).toEqual([]);
});

it('shows that it is working on 20,000 rows', async () => {
	const rows = Array.from({ length: 20_000 }, (_, n) => `lead${n}@acme.example,Pat Lead${n},Acme`);
	sf.settings.latencyMs = 500;
	await upload(['Email,Name,Company', ...rows].join('\n'));
	await page.getByRole('heading', { name: /Working on|Waiting to start/ }).waitFor();
	if (process.env.SCRIBE_SCREENS)
		await page.screenshot({ path: `${process.env.SCRIBE_SCREENS}/import working light.png` });
	sf.settings.latencyMs = 0;
	expect(await shown('Imported into Salesforce')).toContain('Created 20,000');
});

it('needs its password for the form, a result and an upload, and takes no form of another site', async () => {
	const before = (await n8n.summaries(workflowId)).length;
	const requests = [
		fetch(page.url()),
		fetch(`${page.url()}&rows=1`),
		fetch(url, { method: 'POST', body: new FormData() }),
	];
	const replies = [
		...(await Promise.all(requests)),
		await uploadList(n8n, Buffer.from(EXPO), { proof: 'guessed' }),
	];
	expect(replies.map(({ status }) => status)).toEqual([401, 401, 401, 400]);
	expect(await n8n.summaries(workflowId)).toHaveLength(before);
});

it.each(EXPECTED.slice(0, 4))('imports %s', async (name, { leads }) => {
	await upload(sample(name), { name });
	await shown('Imported into Salesforce');
	expect(sf.records('Lead')).toEqual(
		expect.arrayContaining(leads.map((lead) => expect.objectContaining(lead))),
	);
});
