import { describe, expect, it } from 'vitest';
import type { Answers, ModelRequest } from '../support/model/types';
import { callItem, useExtractor } from './useExtractor';

const { model, run, first } = await useExtractor();

const FIELDS = [
	{ name: 'Amount', type: 'currency' },
	{ name: 'Tools', type: 'multipicklist', options: ['SAP', 'Slack'] },
	{ name: 'Pain', type: 'textarea' },
];
const smallTalk = (topic: string, lines = 300) =>
	Array.from(
		{ length: lines },
		(_, line) => `${line % 2 ? 'Sam' : 'Dana'}: More on ${topic}, which is remark ${line} of many.`,
	);
const call = (early: string[], late: string[] = []) =>
	[...early, ...smallTalk('weather'), ...smallTalk('sport'), ...late].join('\n');

/**
 * The stand-in answers only from the text that it is shown, with the last of these statements in
 * it.
 */
const reader =
	(...statements: Array<[field: string, quote: string, value: unknown]>) =>
	({ transcript }: ModelRequest): Answers =>
		Object.fromEntries(
			statements
				.filter(([, quote]) => transcript.includes(quote))
				.map(([field, quote, value]) => [field, { quotes: [quote], value }]),
		);
const SMALL = { contextWindow: 4000 };
const extractFrom = async (
	transcript: string,
	options: object = SMALL,
	fields: object[] = FIELDS,
) => await first({ items: [callItem(transcript, fields)], options });
const linesSent = () => new Set(model.requests.flatMap(({ transcript }) => transcript.split('\n')));

describe('splitting', () => {
	it('does not happen when the call fits', async () => {
		expect((await extractFrom(call([]), {})).extraction.usage.requests).toBe(1);
	});

	it('sends every turn, in overlapping parts that fit, side by side within the limit', async () => {
		Object.assign(model.settings, SMALL, { latencyMs: 100 });
		const transcript = call([]);
		const items = [callItem(transcript, FIELDS), callItem(transcript, FIELDS)];
		const { json } = await run({ items, options: { ...SMALL, concurrency: 3 } });
		expect(json[0].map(({ extraction }) => extraction.usage.requests)).toEqual([4, 4]);
		expect(linesSent()).toEqual(new Set(transcript.split('\n')));
		const sent = model.requests.flatMap((request) => request.transcript.split('\n'));
		expect(sent.length).toBeGreaterThan(2 * linesSent().size);
		expect(model.peakConcurrency).toBe(3);
	});

	it('cuts a monologue without spaces, and names the speaker in each part', async () => {
		model.script(reader(['Pain', '予算は未定です', '予算']));
		const { extraction } = await extractFrom(`Dana: ${'天気の話'.repeat(3000)}。予算は未定です`);
		expect(extraction.fields).toEqual({ Pain: '予算' });
		expect(model.requests.length).toBeGreaterThan(2);
		expect([...linesSent()].every((line) => line.startsWith('Dana: '))).toBe(true);
	});

	it('divides the fields when they alone fill the window', async () => {
		Object.assign(model.settings, SMALL);
		const fields = Array.from({ length: 100 }, (_, place) => ({ name: `F${place}` }));
		await extractFrom('Dana: Hello', SMALL, fields);
		expect(model.requests.flatMap((request) => request.fields).sort()).toEqual(
			fields.map(({ name }) => name).sort(),
		);
	});

	it('goes further when the server holds less than was assumed', async () => {
		Object.assign(model.settings, { contextWindow: 2500 });
		model.script(reader(['Amount', 'We have 50k', 50_000]));
		const { extraction } = await extractFrom(call([], ['Dana: We have 50k']), {});
		expect(extraction.fields).toEqual({ Amount: 50_000 });
	});

	it('fails the item when one part fails, and sends no further part', async () => {
		model.script(reader(['Amount', 'We have 40k', 40_000]));
		model.fault({ kind: 'refusal', skip: 1 });
		const item = await extractFrom(call(['Dana: We have 40k']), { ...SMALL, concurrency: 1 });
		expect(item).toEqual({
			error: expect.any(String),
			details: expect.objectContaining({ code: 'MODEL_REFUSED' }),
		});
		expect(model.requests).toHaveLength(2);
	});
});

describe('merging', () => {
	const CORRECTED = call(
		['Kim: We have 40k and use SAP', 'Lee: It all costs too much'],
		['Dana: Make that 50k, and Slack'],
	);

	it('lets the later statement win and unites selections, at no further request', async () => {
		model.script(
			reader(
				['Amount', 'We have 40k', 40_000],
				['Amount', 'Make that 50k', 50_000],
				['Tools', 'use SAP', ['SAP']],
				['Tools', 'and Slack', ['Slack']],
				['Pain', 'It all costs too much', 'High cost'],
			),
		);
		const { fields, evidence } = (await extractFrom(CORRECTED)).extraction;
		expect(fields).toEqual({ Amount: 50_000, Tools: 'SAP;Slack', Pain: 'High cost' });
		expect(evidence.Amount.quotes).toMatchObject([{ start: CORRECTED.indexOf('Make that') }]);
		expect(evidence.Tools.quotes).toHaveLength(2);
		expect(model.requests.filter(({ prompt }) => prompt.includes('<drafts>'))).toEqual([]);
	});

	it('does not fall back on an earlier value when its correction was misread', async () => {
		model.script(reader(['Amount', 'We have 40k', 40_000], ['Amount', 'Make that 50k', 5000]));
		const { fields, rejected } = (await extractFrom(CORRECTED)).extraction;
		expect(fields).toEqual({});
		expect(rejected).toMatchObject([{ field: 'Amount', value: 5000 }]);
	});

	const PAINS = call(['Kim: Routes are slow'], ['Lee: Drivers quit']);
	const inParts = reader(
		['Pain', 'Routes are slow', 'Slow routes'],
		['Pain', 'Drivers quit', 'Driver churn'],
	);
	const combining = (answers: Answers) => (request: ModelRequest) =>
		request.prompt.includes('<drafts>') ? answers : inParts(request);

	it('combines conflicting prose in one more request, and checks the result', async () => {
		model.script(
			combining({
				Pain: { quotes: ['Routes are slow', 'Drivers quit'], value: 'Slow routes; churn' },
			}),
		);
		const { fields, evidence, usage } = (await extractFrom(PAINS)).extraction;
		expect(fields).toEqual({ Pain: 'Slow routes; churn' });
		expect(evidence.Pain.quotes).toMatchObject([{ start: 5 }, { start: PAINS.indexOf('Drivers') }]);
		expect(usage.requests).toBe(5);
		expect(model.requests[4]).toMatchObject({
			fields: ['Pain'],
			transcript: 'Kim: Routes are slow\nLee: Drivers quit',
			prompt: expect.stringContaining('{"Pain":["Slow routes","Driver churn"]}'),
		});
	});

	it('keeps the last part, with a warning, when the combined prose is not backed', async () => {
		model.script(combining({ Pain: { quotes: ['Trucks break'], value: 'Breakdowns' } }));
		const { fields, warnings } = (await extractFrom(PAINS)).extraction;
		expect(fields).toEqual({ Pain: 'Driver churn' });
		expect(warnings).toEqual([expect.stringContaining("only the last part's answer")]);
	});

	it('combines summaries in steps when they do not fit together', async () => {
		let parts = 0;
		model.script(({ prompt }) => {
			const drafts = /<drafts>\n(.*)\n/.exec(prompt)?.[1].match(/part\d+/g);
			const value = drafts ? drafts.join(' ') : `part${++parts} ${'and so on '.repeat(300)}`;
			return { _summary: { quotes: [], value } };
		});
		const options = { ...SMALL, notes: ['summary'], concurrency: 1 };
		const { summary } = (await extractFrom(call([]), options)).extraction;
		expect(parts).toBeGreaterThan(3);
		expect(summary).toBe(Array.from({ length: parts }, (_, part) => `part${part + 1}`).join(' '));
		expect(model.requests.length).toBeGreaterThan(parts + 1);
	});
});

describe('the fallback model', () => {
	const options = { fallbackModel: 'gpt-4.1' };
	const failFirstModel = (
		kind: 'overflow' | 'cutOff' | 'requestTooLarge' | 'overloaded' | 'refusal' | 'quota',
	) => model.fault({ kind, times: Infinity, on: ({ body }) => body.model !== 'gpt-4.1' });

	it.each(['overflow', 'cutOff', 'requestTooLarge', 'overloaded'] as const)(
		'takes over after lasting %s',
		async (kind) => {
			failFirstModel(kind);
			// A count that is a window's size by chance would cost a request of its own.
			model.settings.reportsUsage = false;
			model.script(reader(['Amount', 'We have 40k', 40_000]));
			const { fields, warnings, usage } = (await extractFrom(call(['Dana: We have 40k']), options))
				.extraction;
			expect(fields).toEqual({ Amount: 40_000 });
			expect(warnings).toEqual([expect.stringContaining('gpt-4.1 answered in place of')]);
			expect(usage.requests).toBeGreaterThan(2);
			expect(usage.requests).toBeLessThan(10);
		},
	);

	it.each(['refusal', 'quota'] as const)('is not asked after %s', async (kind) => {
		failFirstModel(kind);
		expect((await extractFrom('Dana: Hello', options)).details.usage.requests).toBe(1);
	});
});
