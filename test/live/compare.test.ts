import { afterAll, beforeEach, expect, it } from 'vitest';
import { startSalesforce } from '../support/salesforce';
import { compare, type Finding } from './compare';
import { LiveOrg } from './LiveOrg';
import { SHARING } from './sharing';

const sf = await startSalesforce();
afterAll(async () => await sf.close());
beforeEach(() => sf.reset());

const SHARING_CLAIMS = SHARING.map(([claim]) => claim);

async function findings() {
	const all: Finding[] = [];
	expect(
		await compare(new LiveOrg(sf.url, sf.auth.issueTokens().access_token), (each) =>
			all.push(each),
		),
	).toEqual([]);
	return all;
}

it('agrees with the stand-in on everything, and removes only its own records', async () => {
	sf.addField('Lead', {
		name: 'Key__c',
		length: 40,
		externalId: true,
		unique: true,
		idLookup: true,
	});
	sf.addField('Lead', { name: 'Rich__c', type: 'textarea', length: 1000, htmlFormatted: true });
	sf.addField('Lead', { name: 'Share__c', type: 'percent' });
	sf.addField('Lead', { name: 'Seen__c', type: 'datetime' });
	sf.duplicateRule({ object: 'Lead', field: 'Email', action: 'alert' });
	sf.enablePersonAccounts();
	sf.enableCurrencies({ USD: 1, EUR: 0.9 });
	sf.enableStateCountryPicklists();
	sf.assignmentRule('Lead', sf.insert('Group', { Name: 'Inbound', Type: 'Queue' }));
	sf.trigger('Lead', (leads) =>
		leads.some(({ Title }) => Title === 'Throw') ? 'Thrown' : undefined,
	);
	sf.insert('User', { LastName: 'Gone', IsActive: false });
	sf.insert('Opportunity', {
		Name: 'Real',
		StageName: 'Prospecting',
		CloseDate: '2030-01-01',
		Amount: 5,
		HasOpportunityLineItem: true,
	});
	const Id = sf.insert('Lead', { LastName: 'Real', Company: 'Acme', Phone: '415-555-0100' });
	const { accountId } = sf.convertLead(Id);
	sf.age('Lead', Id, 2);
	const others = (await findings()).filter(({ claim }) => !SHARING_CLAIMS.includes(claim));
	expect(others.filter(({ verdict }) => verdict !== 'agree')).toEqual([]);
	expect(
		['Lead', 'Account', 'Task', 'Campaign', 'CampaignMember'].flatMap(sf.records),
	).toMatchObject([{ Id }, { Id: accountId }]);
});

it('checks sharing as the user of the set-up page, and says that an administrator cannot', async () => {
	const sharing = async () =>
		(await findings()).filter(({ claim }) => SHARING_CLAIMS.includes(claim));
	expect((await sharing()).map(({ note }) => note)).toContain(
		'needs a user who is no administrator',
	);
	const UserRoleId = sf.useDefaultSharing();
	const rep = sf.insert('User', { LastName: 'Rep', Email: 'rep@acme.example.invalid', UserRoleId });
	const peer = sf.insert('User', { LastName: 'Peer' });
	for (const OwnerId of [rep, peer])
		sf.insert('Opportunity', {
			Name: 'Theirs',
			StageName: 'Prospecting',
			CloseDate: '2030-01-01',
			OwnerId,
		});
	const org = new LiveOrg(sf.url, sf.auth.issueTokens().access_token);
	for (const [claim, expected, observe] of SHARING)
		expect([claim, await observe(org)]).toEqual([claim, expected]);
});

it('reports an org that behaves otherwise', async () => {
	Object.assign(sf.settings, { trimsText: false, unknownFieldFails: 'request' });
	expect(
		(await findings()).filter(({ verdict }) => verdict === 'differ').map(({ claim }) => claim),
	).toEqual([
		'Text loses its outer spaces',
		'An unknown field fails only its row',
		'Text saved by a job loses its outer spaces',
	]);
});

it('refuses a production org', async () => {
	sf.settings.isSandbox = false;
	await expect(findings()).rejects.toThrow('not a sandbox');
	expect(sf.writes).toEqual([]);
});
