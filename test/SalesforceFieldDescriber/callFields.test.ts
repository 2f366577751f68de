import { expect, it } from 'vitest';
import { runNode } from '../support/engine';
import { recordedDescribes } from '../support/salesforce/describes/recorded';
import { useSalesforce } from '../support/useSalesforce';

const { sf, node } = await useSalesforce();

async function schemaFor(target: object | undefined, parameters = {}) {
	const { json, error } = await runNode({
		...node('salesforceFieldDescriber', parameters),
		typeVersion: 2,
		items: [{ salesforce: { target } }],
	});
	return json[0][0]?.schema ?? error;
}

it.each([
	['Key_Stakeholders__c', {}, true],
	['Budget_Approved__c', { type: 'boolean' }, true],
	['Required_Integrations__c', {}, true],
	['Fleet_Size__c', { type: 'double', inlineHelpText: 'Vehicles that the customer runs' }, true],
	['Discount_Approved__c', { type: 'boolean' }, false],
	['Weighted__c', { type: 'currency', calculated: true }, false],
	['ERPAccountID__c', {}, false],
	['utm_source__c', {}, false],
	['Sync_Status__c', {}, false],
	['Gong__Competitors__c', {}, false],
	['Next_Step_Last_Updated__c', { type: 'date' }, false],
	['Region__c', { inlineHelpText: 'Set by the routing flow.' }, false],
	['Number__c', { externalId: true }, false],
	['Date_of_Birth__c', { type: 'date' }, false],
] as const)('takes %s %j: %s', async (name, more, isChosen) => {
	sf.addField('Opportunity', { name, ...more });
	const { chosen, leftOut, fields } = await schemaFor({ object: 'Opportunity' });
	expect([name in chosen, Object.values(leftOut).flat().includes(name)]).toEqual([
		isChosen,
		!isChosen,
	]);
	expect(fields.map((field: { name: string }) => field.name)).toEqual(Object.keys(chosen));
});

it('keeps the likeliest 40 of many, and any field with guidance', async () => {
	for (let n = 0; n < 60; n++) sf.addField('Opportunity', { name: `Note_${n}__c` });
	sf.addField('Opportunity', { name: 'Main_Objection__c' });
	const guidance = { entries: [{ field: 'StageName', text: 'Only if it is named.' }] };
	const names = Object.keys((await schemaFor({ object: 'Opportunity' }, { guidance })).chosen);
	expect(names).toHaveLength(41);
	expect(names).toEqual(expect.arrayContaining(['Amount', 'Main_Objection__c', 'StageName']));
});

it('prefers the object that is chosen, and says so when there is none', async () => {
	expect((await schemaFor({ object: 'Opportunity' }, { object: 'Contact' })).object).toBe(
		'Contact',
	);
	expect((await schemaFor(undefined)).message).toContain('No object is chosen');
});

it.each(recordedDescribes().filter(({ describe }) => describe.name === 'Opportunity'))(
	'picks three fields of the stock $file',
	async ({ describe }) => {
		sf.loadDescribe(describe);
		expect(Object.keys((await schemaFor({ object: 'Opportunity' })).chosen).sort()).toEqual([
			'Amount',
			'CloseDate',
			'NextStep',
		]);
	},
);

it('takes of the chosen fields and guidance what the found record has', async () => {
	const parameters = {
		fields: ['Amount', 'Company'],
		guidance: { entries: [{ field: 'Amount', text: 'Per year' }] },
	};
	const namesFor = async (object: string, more = {}) => {
		const schema = await schemaFor({ object }, { ...parameters, ...more });
		return schema.fields?.map(({ name }: { name: string }) => name) ?? schema.message;
	};
	expect([await namesFor('Opportunity'), await namesFor('Lead')]).toEqual([
		['Amount'],
		['Company'],
	]);
	expect(await namesFor('Contact')).toContain('Title');
	expect(await namesFor('Lead', { object: 'Lead' })).toMatch(/no field.*Amount/);
});

it.each(['Amount', 'Opportunity.Amount'])(
	'names %s as typed if the table has it twice',
	async (field) => {
		const { error } = await runNode({
			...node('salesforceFieldDescriber', {
				object: 'Opportunity',
				fieldTable: { entries: [{ field }, { field: field.toLowerCase() }] },
			}),
			typeVersion: 3,
			items: [{}],
		});
		expect(error?.message).toContain(`Fields has ${field} twice.`);
	},
);
