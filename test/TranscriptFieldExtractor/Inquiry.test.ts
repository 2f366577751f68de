import { expect, it } from 'vitest';
import { BUDGET, callItem, useExtractor } from './useExtractor';

const { model, first } = await useExtractor();
const COMPANY = { Company: { quotes: ['Northwind Freight'], value: 'Northwind Freight' } };
const MISHEARD = { ...COMPANY, Budget__c: { ...BUDGET.Budget__c, value: 400_000 } };

it('asks again about the invalid fields only, and says what was wrong', async () => {
	model.script(() => (model.requests.length === 1 ? MISHEARD : BUDGET));
	const { extraction } = await first();
	expect(extraction).toMatchObject({
		fields: { Company: 'Northwind Freight', Budget__c: 40000 },
		rejected: [],
		usage: { requests: 2 },
	});
	expect(model.requests[1].fields).toEqual(['Budget__c']);
	expect(model.requests[1].prompt).toMatch(/<faults>\nBudget__c: "400000" /);
});

it.each([
	['repeats itself', MISHEARD],
	['withdraws the value', {}],
])('rejects after one repair when the model %s', async (_name, second) => {
	model.script(() => (model.requests.length === 1 ? MISHEARD : second));
	const { fields, rejected, usage } = (await first()).extraction;
	expect(fields).toEqual({ Company: 'Northwind Freight' });
	expect(rejected).toEqual([
		{ field: 'Budget__c', value: 400_000, code: 'NOT_IN_QUOTE', reason: expect.any(String) },
	]);
	expect(usage.requests).toBe(2);
});

it('keeps the good values when the repair is unreadable, and says so', async () => {
	model.script(MISHEARD);
	model.fault({ kind: 'nonsense', skip: 1 });
	const { fields, warnings } = (await first()).extraction;
	expect(fields).toEqual({ Company: 'Northwind Freight' });
	expect(warnings).toEqual([expect.stringContaining('could not be asked for again')]);
});

it('fails the item when the quota runs out before the repair', async () => {
	model.script(MISHEARD);
	model.fault({ kind: 'quota', skip: 1 });
	expect((await first()).details).toMatchObject({ category: 'quota', usage: { requests: 2 } });
});

it('takes only confirmed amounts on request, and any text', async () => {
	const said = 'Nordwind hat vierzigtausend Euro';
	model.script({
		Company: { quotes: [said], value: 'Nordwind GmbH' },
		Budget__c: { quotes: [said], value: 40000 },
	});
	const items = [callItem(`Dana: ${said}`)];
	expect((await first({ items })).extraction.evidence.Budget__c.check).toBe('quoted');
	const { fields, rejected } = (await first({ items, options: { confirmedOnly: true } }))
		.extraction;
	expect(fields).toEqual({ Company: 'Nordwind GmbH' });
	expect(rejected).toMatchObject([{ field: 'Budget__c', code: 'NOT_CONFIRMED' }]);
});
