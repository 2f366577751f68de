import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { unparse } from 'papaparse';
import { describe, expect, it } from 'vitest';
import { reportOn } from '../../nodes/LeadListFormTrigger/report/reportOn';
import { workbookOf } from '../../nodes/LeadListFormTrigger/report/rowsToFix';
import { runWorkflow } from '../support/engine';
import { isAbsent, MISREAD_LISTS } from '../support/sharedData';
import { useSalesforce } from '../support/useSalesforce';
import { fileItem, rowOf, workbook } from './files';

const { sf, node, signInAgain } = await useSalesforce();

async function imported(file: Buffer | string, options = {}, upload = {}) {
	const settings = { onError: 'continueErrorOutput' as const };
	const parameters = {
		object: 'Lead',
		matchFields: ['Email'],
		options: { companyFromEmail: true, ...options },
	};
	const run = await runWorkflow({
		nodes: [
			{ name: 'Read', type: 'leadListReader', typeVersion: 2, settings },
			{ name: 'Import', ...node('salesforceSafeUpsert', parameters), typeVersion: 3, settings },
		],
		links: [
			['Input', 'Read'],
			['Read', 'Import'],
		],
		items: [{ ...fileItem(file), json: { upload } }],
	});
	const { report, toFix } = await reportOn(run);
	return { ...report, toFix };
}
const ANA = { Email: 'ana@acme.example', Name: 'Ana Ruiz', Company: 'Acme' };

it('accounts for every row and column of a messy list, and leaves no person out', async () => {
	const LINES: Record<string, (name: string, email: string) => string> = {
		lead: (name, email) => `${name},${email},Acme,Attendee,yes,`,
		speaker: (name, email) => `${name},${email},Acme,Speaker,yes,`,
		again: () => 'Ana Ruiz,ana@acme.example,Acme,Attendee,yes,',
		nameOnly: (name) => name,
		phoneOnly: (name) => `${name},,,,,217 555 0100`,
		likeHeader: (name) => `${name},no email,Account Management Company,Attendee,yes,`,
		likeTotal: (name) => `Count ${name},,Total Logistics,,,`,
		split: (name, email) => `${name},${email},Acme, Inc.,Attendee,yes,`,
		openQuote: (name, email) => `"${name},${email},Acme,Attendee,yes,`,
		quotedWord: (name, email) => `"Bo" ${name},${email},Acme,Attendee,yes,`,
		ditto: (name, email) => `${name},${email},Acme,Attendee,yes,"`,
		unclear: (name, email) => `${name},${email},Acme,Attendee,perhaps,`,
		host: (name, email) => `${name},${email},Acme,Host,yes,`,
		total: () => 'Total,12',
		footer: () => 'Exported on 5 March 2027 at 10:30',
		blank: () => '',
	};
	const isPerson = (kind: string) => !['host', 'total', 'footer', 'blank'].includes(kind);
	const header = ['Name', 'Email', 'Company', 'Role', 'Consent', 'Badge'];
	await fc.assert(
		fc.asyncProperty(
			fc.array(fc.constantFrom(...Object.keys(LINES)), { maxLength: 20 }),
			async (drawn) => {
				sf.reset();
				signInAgain();
				const kinds = ['lead', 'lead', ...drawn];
				const nameOf = (at: number) => `Pat Le${'abcdefghijklmnopqrstuvwxyz'[at]}`;
				const lines = kinds.map((kind, at) => LINES[kind](nameOf(at), `p${at}@acme.example`));
				const { counts, leftOut, columns, toFix } = await imported(
					['Expo 2027', header, ...lines].join('\n'),
				);
				const sum = (figures: object) => Object.values(figures).reduce((all, each) => all + each);
				expect(sum(counts) + sum(leftOut)).toBe(1 + lines.filter(Boolean).length);
				const [saved, toFixRows] = [
					sf.records('Lead').map(({ Email }) => Email),
					toFix.map(({ list }) => list.row),
				];
				for (const [at, kind] of kinds.entries())
					if (isPerson(kind) && kind !== 'again')
						expect(
							saved.includes(`p${at}@acme.example`) !== toFixRows.includes(at + 3),
							lines[at],
						).toBe(true);
				expect(columns).toHaveLength(header.length);
			},
		),
		{ seed: 27, numRuns: Number(process.env.FUZZ_RUNS ?? 60) },
	);
}, 120_000);

describe.skipIf(isAbsent(MISREAD_LISTS))('a list that was misread', () => {
	const read = (file: string) => readFileSync(join(MISREAD_LISTS, file));

	it('leaves its Leads', async () => {
		for (const [file, leads] of Object.entries<object[]>(
			JSON.parse(read('expected.json').toString()),
		)) {
			sf.reset();
			signInAgain();
			await imported(read(file));
			expect(sf.records('Lead'), file).toMatchObject(leads);
		}
	});

	it.each([
		['three-sheets.xlsx', 4, 2],
		['trade-show.csv', 4, 3],
		['ditto-marks.csv', 0, 2],
	])('%s has %i people to create and %i to fix', async (file, created, toFix) => {
		expect((await imported(read(file))).counts).toMatchObject({ created, toFix });
	});
});

it.each([
	['UNSUB_TIME', '2026-08-02 10:12:00', true, false],
	['Unsubscribed', '8/2/2026', true, false],
	['UNSUB_REASON', 'Too many emails', true, false],
	['Accepts Email Marketing', 'no', true, false],
	['is_subscribed', 'FALSE', true, false],
	['Einwilligung', 'Nein', true, false],
	['Email Marketing Consent', 'NEVER_SUBSCRIBED', true, false],
	['Phone Opt-In', 'No', false, true],
	['Do Not Contact', 'Yes', true, true],
	['OPTIN_TIME', '2026-01-04 09:00:00', false, false],
	['OPTIN_IP', '192.0.2.7', false, false],
	['GDPR Consent', 'I agree to be contacted', false, false],
	['SMS Consent', 'no', false, false],
	['Unsubscribed', '', false, false],
])('reads %s: "%s"', async (column, value, HasOptedOutOfEmail, DoNotCall) => {
	await imported(unparse([{ ...ANA, [column]: value }]));
	expect(sf.records('Lead')).toMatchObject([{ HasOptedOutOfEmail, DoNotCall }]);
});

it.each(['Marketing Consent', 'Opted Out', 'Newsletter'])(
	'stops a row whose %s cannot be read, also when it comes back unmended',
	async (column) => {
		const { toFix } = await imported(unparse([{ ...ANA, [column]: 'pending' }]));
		const again = await imported(await workbookOf(toFix));
		expect([toFix, again.toFix]).toMatchObject(
			Array(2).fill([{ problem: expect.stringContaining(`"${column}" looks like consent`) }]),
		);
		expect(sf.records('Lead')).toEqual([]);
	},
);

it('fails a split row again that comes back unmended', async () => {
	const { toFix } = await imported(
		'Name,Email,Company,Title\nAna Ruiz,ana@acme.example,Black, Decker,CEO',
	);
	expect((await imported(await workbookOf(toFix))).toFix).toMatchObject([
		{ lead: { Title: 'Decker', 'Extra Cell 1': 'CEO' } },
	]);
});

it.each([
	[{ Name: 'DE LA TOUR Anne-Marie' }, { FirstName: 'Anne-Marie', LastName: 'DE LA TOUR' }],
	[{ Name: 'JJ Abrams' }, { FirstName: 'JJ', LastName: 'Abrams' }],
	[{ Name: 'Els ter Horst' }, { FirstName: 'Els', LastName: 'ter Horst' }],
	[{ Email: 'ana@acme.example; ana@home.example' }, { Email: 'ana@acme.example' }],
	[
		{ Phone: '217 555 0100', 'Phone Type': 'Cell' },
		{ Phone: null, MobilePhone: '217 555 0100' },
	],
	[
		{ 'Phone 1 - Type': 'Fax ::: Work', 'Phone 1 - Value': '217 555 0199 ::: 217 555 0100' },
		{ Phone: '217 555 0100' },
	],
	[
		{ 'Address 1 - City': 'Peoria', 'Address 1 - Postal Code': '61602' },
		{ City: 'Peoria', PostalCode: '61602' },
	],
])('reads %j', async (row, lead) => {
	await imported(unparse([{ ...ANA, ...row }]));
	expect(sf.records('Lead')).toMatchObject([lead]);
});

it('gives a merged cell to each of its rows, follows a link, and counts a hidden row', async () => {
	const link = '<c t="str"><f>HYPERLINK("https://acme.example","Link")</f><v>Link</v></c>';
	const rows = [
		rowOf('Name', 'Email', 'Do Not Call', 'Website'),
		rowOf('Ana Ruiz', 'ana@acme.example', 'x', link),
		rowOf('Bo Lund', 'bo@acme.example'),
		rowOf('Cy Moss', 'cy@acme.example').replace('<row>', '<row hidden="1">'),
		'<mergeCell ref="C2:C3"/>',
	];
	expect((await imported(workbook(rows.join('')))).leftOut.hidden).toBe(1);
	expect(sf.records('Lead')).toMatchObject([
		{ DoNotCall: true, Website: 'https://acme.example' },
		{ DoNotCall: true },
	]);
});

it('adds the note of a second scan, once', async () => {
	const list = unparse(['Wants a demo', 'Has budget'].map((Notes) => ({ ...ANA, Notes })));
	for (let time = 0; time < 2; time++) await imported(list, { defaultRule: 'onlyIfEmpty' });
	expect(sf.records('Lead')).toMatchObject([{ Description: 'Wants a demo\nHas budget' }]);
});

it('uses a field that was added a moment ago', async () => {
	const list = unparse([{ ...ANA, Booth: '412' }]);
	expect((await imported(list)).columns).toContainEqual({ name: 'Booth', fields: [] });
	sf.addField('Lead', { name: 'Booth__c', label: 'Booth' });
	expect((await imported(list)).columns).toContainEqual({ name: 'Booth', fields: ['Booth'] });
});

it('saves nobody if the Campaign lacks the status, or in a trial', async () => {
	sf.insert('Campaign', { Name: 'Expo' });
	const { toFix } = await imported(unparse([ANA]), { campaign: 'Expo', memberStatus: 'Danced' });
	const { counts } = await imported(unparse([ANA]), {}, { isTrial: true, campaign: 'Expo' });
	expect([toFix[0].problem, counts, sf.writes]).toMatchObject([
		expect.stringContaining('Danced'),
		{ created: 1, members: 1 },
		[],
	]);
});
