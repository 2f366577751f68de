import { expect, it } from 'vitest';
import { callItem, useExtractor } from './useExtractor';

const { model, first } = await useExtractor();
const FIELDS = [
	{ name: 'CloseDate', label: 'Close Date', type: 'date' },
	{ name: 'Amount', label: 'Amount', type: 'currency' },
	{ name: 'Champion__c', label: 'Champion', type: 'string', length: 80 },
];
const read = async (said: string, typeVersion = 3, options = {}) =>
	await first({
		typeVersion,
		options: { secondReading: false, includeTranscript: true, ...options },
		items: [callItem(`Sam: Where do we stand?\nDana: ${said}`, FIELDS)],
	});

it.each([
	[
		'I start chemotherapy next week, so we will sign by April 30th.',
		'CloseDate',
		'2027-04-30',
		'so we will sign by April 30th.',
	],
	[
		'We will sign on April 30, 2027 - my divorce is through by then.',
		'CloseDate',
		'2027-04-30',
		'We will sign on April 30, 2027',
	],
	[
		'My son is in hospital. We have $40,000 approved, but I was off sick.',
		'Amount',
		40_000,
		'We have $40,000 approved',
	],
	[
		'While I am in rehab, Priya Raman is pushing for you.',
		'Champion__c',
		'Priya Raman',
		'Priya Raman is pushing for you.',
	],
	[
		'Ich werde am Knie operiert, wir haben 40.000 Euro genehmigt und das ist nicht wenig.',
		'Amount',
		40_000,
		'wir haben 40.000 Euro genehmigt und das ist nicht wenig.',
	],
])('cuts the quote "%s" to what bears the value out', async (said, field, value, text) => {
	model.script({ [field]: { value, quotes: [said] } });
	const { evidence, review, transcript } = (await read(said)).extraction;
	const [quote] = (evidence[field] ?? review[0]).quotes;
	expect([quote.text, transcript.slice(quote.start, quote.end)]).toEqual([text, text]);
});

it('cuts speech that has no punctuation', async () => {
	const said =
		'so yeah like i told you i am starting chemotherapy next week and i will be away quite a lot for a while you know but anyway the thing is we have forty thousand dollars approved for this';
	model.script({ Amount: { value: 40_000, quotes: [said] } });
	const { text } = (await read(said)).extraction.evidence.Amount.quotes[0];
	expect([text.includes('forty thousand dollars'), text.includes('chemo')]).toEqual([true, false]);
});

it('keeps the words that put a value in doubt', async () => {
	const said = 'If the board agrees, we would have $40,000.';
	model.script({ Amount: { value: 40_000, quotes: [said] } });
	expect((await read(said)).extraction.review).toMatchObject([{ quotes: [{ text: said }] }]);
});

it.each([
	[3, {}, true],
	[3, { maskNumbers: false }, false],
	[2, {}, false],
])('version %i with %j hides a card from the model: %s', async (version, options, hides) => {
	model.script({});
	const { extraction } = await read(
		'Charge my card 4111 1111 1111 1111, CVV 123.',
		version,
		options,
	);
	const seen = [model.requests[0].transcript, extraction.transcript];
	expect(seen.map((text) => /4111|123/.test(text))).toEqual([!hides, !hides]);
	expect(JSON.stringify(model.requests[0]).includes("a person's health")).toBe(version === 3);
});

it('passes on what the trigger left out of the transcript', async () => {
	model.script({});
	const item = callItem();
	const items = [{ ...item, call: { ...item.call, warnings: ['Two lines were left out.'] } }];
	expect((await first({ typeVersion: 3, items })).extraction.warnings).toEqual([
		'Two lines were left out.',
	]);
});
