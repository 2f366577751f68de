import { expect, it } from 'vitest';
import { runNode } from '../support/engine';
import { useSalesforce } from '../support/useSalesforce';

const { sf, node } = await useSalesforce();
const LEAD = { LastName: 'Ruiz', Company: 'Acme', Email: 'ana@acme.example' };
const describes = () => sf.requests.filter(({ path }) => path.endsWith('Lead/describe')).length;
const save = async (more: object) =>
	await runNode({
		...node('salesforceSafeUpsert', {
			object: 'Lead',
			matchFields: ['Email'],
			record: '={{ $json }}',
		}),
		items: [{ ...LEAD, ...more }],
	});

it('asks Salesforce again, once, before it fails for a field that the cache lacks', async () => {
	expect([(await save({ Booth__c: '4' })).error?.message, describes()]).toEqual([
		expect.stringContaining('Booth__c'),
		1,
	]);
	expect([(await save({ Booth__c: '4' })).error?.message, describes()]).toEqual([
		expect.stringContaining('Booth__c'),
		2,
	]);
	sf.addField('Lead', { name: 'Booth__c' });
	await save({ Booth__c: '4' });
	expect(sf.records('Lead')).toMatchObject([{ Booth__c: '4' }]);
});

it('asks again for a picklist value, and not for a wrong address', async () => {
	await save({});
	await save({ Email: 'nonsense' });
	expect(describes()).toBe(1);
	await save({ Rating: 'Scorching' });
	expect(describes()).toBe(2);
});

it('lets the Describer see a new field too', async () => {
	const describe = async (fields: string[]) =>
		await runNode(node('salesforceFieldDescriber', { object: 'Lead', fields }));
	await describe(['Title']);
	sf.addField('Lead', { name: 'Booth__c' });
	expect((await describe(['Booth__c'])).json[0]).toMatchObject([
		{ schema: { fields: [{ name: 'Booth__c' }] } },
	]);
});
