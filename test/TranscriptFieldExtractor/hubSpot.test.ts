import * as fc from 'fast-check';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { attempt, Failure } from '../../nodes/shared/Failure';
import { readProperties } from '../../nodes/shared/hubspot/readProperties';
import { startHubSpot, type PropertyDraft } from '../support/hubspot';
import { useExtractor } from './useExtractor';

const { model, first } = await useExtractor();
const hubSpot = await startHubSpot();
beforeEach(() => hubSpot.reset());
afterAll(async () => await hubSpot.close());

async function api(method: string, path: string, body?: object) {
	const headers = { authorization: `Bearer ${hubSpot.token}`, 'content-type': 'application/json' };
	const url = `${hubSpot.url}/crm/v3/${path}`;
	return await (await fetch(url, { method, headers, body: JSON.stringify(body) })).json();
}

const extract = async (schema: unknown, sentence = 'Hello.') =>
	await first({
		typeVersion: 2,
		timezone: 'America/Los_Angeles',
		options: { secondReading: false },
		items: [
			{ schema, call: { transcript: `Dana: ${sentence}`, startedAt: '2027-03-05T18:00:00Z' } },
		],
	});
const options = (...labels: string[]) => labels.map((label, at) => ({ label, value: `id_${at}` }));

it.each<[Partial<PropertyDraft>, string, unknown, string]>([
	[{ name: 'amount' }, 'The amount is $48,000.50.', 48000.5, '48000.5'],
	[{ name: 'closedate' }, 'We will close on March 31st.', '2027-03-31', '2027-03-31T19:00:00.000Z'],
	[{ name: 'renewal', type: 'date' }, 'The renewal is on June 1st.', '2027-06-01', '2027-06-01'],
	[
		{ name: 'demo', type: 'datetime' },
		'The demo is on March 9th at 2 pm.',
		'2027-03-09T14:00:00',
		'2027-03-09T22:00:00.000Z',
	],
	[
		{ name: 'discount', type: 'number', numberDisplayHint: 'percentage' },
		'The discount is 7 percent.',
		7,
		'0.07',
	],
	[{ name: 'approved', type: 'bool' }, 'Yes, it is approved.', true, 'true'],
	[{ name: 'plan', options: options('Basic', 'Gold') }, 'Our plan is Gold.', 'Gold', 'id_1'],
	[
		{ name: 'tools', fieldType: 'checkbox', options: options('Slack', 'Jira', 'Zoom') },
		'Our tools are Slack and Zoom.',
		['id_0', 'id_2'],
		'id_0;id_2',
	],
	[
		{ name: 'pain', fieldType: 'html' },
		'Our pain is R&D <costs>.',
		'R&D <costs>',
		'R&amp;D &lt;costs&gt;',
	],
])('gives %j as HubSpot takes it', async (draft, sentence, value, written) => {
	const name = String(draft.name);
	if (Object.keys(draft).length > 1) hubSpot.addProperty('deals', { ...draft, name, label: name });
	model.script({ [name]: { quotes: [sentence], value } });
	const { extraction } = await extract(await api('GET', 'properties/deals'), sentence);
	expect(extraction.fields).toEqual({ [name]: written });
	const path = `objects/deals/${hubSpot.insert('deals', {})}`;
	expect(await api('PATCH', path, { properties: extraction.fields })).toHaveProperty('id');
});

it('gives a held value in the same form', async () => {
	const sentence = 'Would the amount be $48,000?';
	model.script({ amount: { quotes: [sentence], value: 48000 } });
	const { results } = await api('GET', 'properties/deals');
	const { extraction } = await extract(JSON.stringify(results), sentence);
	expect(extraction).toMatchObject({ review: [{ field: 'amount', value: '48000' }] });
});

it('asks for nothing that cannot be written, and names what it cannot check', async () => {
	const retired = [{ label: 'Old', value: 'old', hidden: true }, ...options('New')];
	hubSpot.addProperty('deals', { name: 'tier', options: retired });
	const reply = await api('GET', 'properties/deals');
	const { fields } = readProperties(reply);
	const unwritable = /^(hs_is_closed|hs_arr|hs_closed_amount|notes_last_updated|dealstage)$/;
	expect(fields.filter(({ name }) => unwritable.test(name))).toEqual([]);
	expect(fields.find(({ name }) => name === 'tier')?.options).toEqual(options('New'));
	expect((await extract(reply)).extraction.warnings[0]).toMatch(/dealstage, pipeline/);
});

it.each([
	[['amount', 'amuont'], 'There is no property amuont'],
	[['dealstage', 'hs_is_closed'], 'None of'],
])('refuses the properties %j', async (names, message) => {
	const reply = await api('POST', 'properties/deals/batch/read', {
		archived: false,
		dataSensitivity: 'non_sensitive',
		inputs: names.map((name) => ({ name })),
	});
	expect((await extract(reply)).error).toContain(message);
});

it('gives fields or a Failure, whatever a property holds', async () => {
	const { results } = await api('GET', 'properties/contacts');
	const keys = fc.constantFrom(...Object.keys(results[0]));
	await fc.assert(
		fc.property(
			fc.constantFrom<object>(...results),
			keys,
			fc.jsonValue(),
			(property, key, value) => {
				const read = attempt(() => readProperties([{ ...property, [key]: value }]));
				expect(read instanceof Failure ? read.code : read.fields.length).toBeOneOf([
					'INVALID_SCHEMA',
					1,
				]);
			},
		),
		{ seed: 1, numRuns: 500 },
	);
});
