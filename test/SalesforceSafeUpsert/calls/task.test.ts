import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { CLOSE_DATE, CLOSING_YEAR } from '../../demo/sampleCall';
import { newEntry } from '../../../nodes/shared/callSync/journal/entries';
import { statementsOf } from '../../../nodes/shared/callSync/task/statements';
import { taskText } from '../../../nodes/shared/callSync/task/taskText';
import { DANA, meeting, SAM, useCalls } from './useCalls';

const { sf, ids, save, taskOf, edit } = await useCalls();
const quote = (text: string, speaker: string, seconds: number) => ({
	text,
	speaker,
	seconds,
	start: seconds,
});

it('says the summary, what needs the rep, what changed and what was refused, in their words', async () => {
	sf.enableCurrencies({ USD: 1, EUR: 0.9 });
	sf.addField('Opportunity', { name: 'Demo_At__c', label: 'Demo Time', type: 'datetime' });
	edit({ CurrencyIsoCode: 'EUR' }, '2020-01-01T00:00:00Z');
	const price = [
		quote('Yes, agreed.', DANA.name, 3725),
		quote('That makes it 48,000 euros.', SAM.name, 3720),
	];
	await save(
		meeting('call 1', {
			provider: 'vapi',
			recordingUrl: 'https://api.vapi.ai/call/1/mono-recording',
		}),
		{ Amount: 48_000, Demo_At__c: '2027-02-10T18:30:00.000Z' },
		{
			extraction: {
				timeZone: 'America/New_York',
				evidence: { Amount: { quotes: price, currency: 'EUR' } },
				review: [
					{
						field: 'CloseDate',
						value: CLOSE_DATE.said,
						reason: 'It was only a hope.',
						quotes: [quote('Maybe by March.', DANA.name, 9)],
					},
				],
				rejected: [
					{ field: 'NextStep', value: 'Wire the money', code: 'QUOTE_NOT_FOUND' },
					{ field: '_summary', code: 'NOT_IN_QUOTE' },
				],
			},
		},
	);
	expect(taskOf('call 1').Description.split('\n')).toEqual([
		'Summary: A good call.',
		'',
		'Held for you to decide',
		`- Close Date: 30 Jun ${CLOSING_YEAR} → 31 Mar ${CLOSING_YEAR}`,
		'   "Maybe by March." (Dana Whitfield at 0:09)',
		'   It was only a hope.',
		'',
		'Changed on Harbor Freightways: route planning',
		'- Amount: €40,000 → €48,000',
		'   "That makes it 48,000 euros." (Sam Rivera at 1:02:00)',
		'   "Yes, agreed." (Dana Whitfield at 1:02:05)',
		'- Demo Time: (empty) → 10 Feb 2027, 1:30 PM EST',
		'',
		'Not saved',
		'- Next Step: The words of the call do not bear out what the model read.',
		'',
		'Recording: https://dashboard.vapi.ai/calls/call%201',
	]);
});

it('makes the Task once, with its final text and owner', async () => {
	sf.rowRule('Opportunity', ({ Amount }) =>
		Amount === 48_000
			? {
					statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION',
					message: 'Ask finance',
					fields: ['Amount'],
				}
			: undefined,
	);
	const seen: unknown[] = [];
	sf.rowRule('Task', (task) => void seen.push(task));
	await save(meeting('a'), { Amount: 48_000 });
	expect(seen).toMatchObject([
		{
			OwnerId: ids.samId,
			Description: expect.stringMatching(/Salesforce refused: Ask finance\.$/),
		},
	]);
});

it('lets nothing that was said begin a line or be a link', async () => {
	const pieces = [
		'\n',
		'\r',
		'\u2028',
		'\u0085',
		'\u202e',
		'\u200b',
		' ',
		'"',
		'Changed on X',
		'Recording: ',
		'Held for you to decide',
		'- Amount: 1',
		'https:',
		'//',
		'www',
		'.',
		'evil',
		'.example/pay',
		'mailto:',
		'\\\\',
	];
	const said = fc
		.array(fc.constantFrom(...pieces), { maxLength: 12 })
		.map((parts) => `X${parts.join('')}`);
	const textWith = (text: string) => {
		const quotes = [{ text, speaker: text }];
		const proposal = {
			id: '1',
			object: 'Lead',
			recordId: 'a',
			field: 'Title',
			value: text,
			from: text,
			to: text,
			quotes,
		};
		const entry = {
			...newEntry('org', { provider: '', id: 'a', timeZone: 'UTC' }),
			summary: text,
			records: [{ object: 'Lead', id: 'a', name: text }],
			proposals: [
				{ ...proposal, status: 'written' as const },
				{ ...proposal, id: '2', status: 'held' as const, explanation: text },
			],
			actionItems: [{ text, owner: text, isOurs: true, dueDate: text }],
		};
		return taskText(statementsOf(entry, []));
	};
	const startsOf = (text: string) =>
		text.split(/\r\n?|[\n\u0085\u2028\u2029]/).map((line) => line.split('X')[0]);
	await fc.assert(
		fc.property(said, (text) => {
			const shown = textWith(text);
			expect(startsOf(shown)).toEqual(startsOf(textWith('X')));
			expect(shown).not.toMatch(/:\/\/|www\.\w|\w\.example\/|mailto:\w|\\\\|\u202e/);
		}),
		{ seed: 23, numRuns: 2000 },
	);
});
