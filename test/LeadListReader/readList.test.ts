import * as fc from 'fast-check';
import { unparse } from 'papaparse';
import { expect, it } from 'vitest';
import { readList } from '../../nodes/LeadListReader/readList';
import { Failure } from '../../nodes/shared/Failure';
import { runNode } from '../support/engine';
import { fileItem, rowOf, workbook } from './files';

/** Each lead, or the number of a row that fails. */
const read = async (bytes: Buffer | string) =>
	(await readList(Buffer.from(bytes), 'a')).rows.map((row) =>
		row instanceof Failure ? row.extra.row : row.lead,
	);
const [ANA, BO] = [
	{ Email: 'ana@acme.example', Name: 'Ana', Title: 'CTO' },
	{ Email: 'bo@acme.example', Name: 'Bo', Title: '' },
];
const between = (line: string) =>
	`Email,Name,Title\nana@acme.example,Ana,CTO\n${line}\nbo@acme.example,Bo,\n`;

it.each([
	['a comma too many', 'cy@acme.example,Cho, Cy,CEO'],
	['a comma too many before an empty cell', 'cy@acme.example,Cho, Cy,'],
	['a value cut in two in a short row', 'cy@acme.example,Cobalt, Inc.'],
	['a quote that never closes', 'cy@acme.example,"Cy,CEO'],
	['a ditto mark', 'cy@acme.example,Cy,〃'],
	['slipped cells', ',cy@acme.example,Cy'],
])('fails a row with %s, alone', async (_name, line) => {
	expect(await read(between(line))).toEqual([ANA, 3, BO]);
});

it.each([
	['a blank row', ',,'],
	['the header again', 'Email,Name,Title'],
	['a note that stands apart', '\nThese came on the second day.'],
	['a subtotal', 'Subtotal,1,'],
])('passes over %s', async (_name, line) => {
	expect(await read(between(line))).toEqual([ANA, BO]);
});

it.each<[string, string, object[]]>([
	[
		'repeated and empty names',
		'Email,email,,Zip,\na@x.example,b@x.example,c,02134,',
		[{ Email: 'a@x.example', 'email (2)': 'b@x.example', 'Column 3': 'c', Zip: '02134' }],
	],
	['one column', 'Our newsletter\nEmail\na@x.example', [{ Email: 'a@x.example' }]],
	['columns that it does not know', 'Kod;Ort\n007;Ulm', [{ Kod: '007', Ort: 'Ulm' }]],
	[
		'a space after each comma',
		'Email, Company\na@x.example, "Acme, Ltd"',
		[{ Email: 'a@x.example', Company: 'Acme, Ltd' }],
	],
	[
		'a space after some commas',
		'Name, Email, Company\nAl, a@x.example,"Acme, Ltd"\nBo,b@x.example, "The, ""B"" Co"',
		[
			{ Name: 'Al', Email: 'a@x.example', Company: 'Acme, Ltd' },
			{ Name: 'Bo', Email: 'b@x.example', Company: 'The, "B" Co' },
		],
	],
	[
		'a name such as __proto__',
		'Email,__proto__\na@x.example,1',
		[{ Email: 'a@x.example', '__proto__ (2)': '1' }],
	],
	['a lead with only a name', between(',Pat,'), [ANA, { Email: '', Name: 'Pat', Title: '' }, BO]],
])('reads %s', async (_name, text, leads) => {
	expect(await read(text)).toEqual(leads);
});

it.each<[string | number, string, unknown, string?]>([
	['00000', '2134', '02134'],
	['(###) ###-####', '2175550100', '(217) 555-0100'],
	['+0', '12175550100', '+12175550100'],
	[11, '4915112345678', '4915112345678'],
	[0, '1.2345678901234568E+17', '1.2345678901234568E+17'],
	[3, '1250000', '1250000'],
	[4, '1.2340000000000002', 1.234],
	[9, '0.07', '7%'],
	[14, '46477', '2027-03-31'],
	['dd/mm/yyyy hh:mm', '46477.395833333336', '2027-03-31T09:30:00'],
	[20, '0.75', '18:00:00'],
	[14, '45015', '2027-03-31', '<workbookPr date1904="1"/>'],
])('reads a number in the format %s, stored as %s', async (format, stored, value, settings) => {
	const rows = rowOf('Email', 'Name') + rowOf('a@x.example', `<c s="1"><v>${stored}</v></c>`);
	expect(await read(workbook(rows, { formats: [format], settings }))).toEqual([
		{ Email: 'a@x.example', Name: value },
	]);
});

it("reads a workbook's rich text and formulas, and fails a formula without a result", async () => {
	const strings = '<si><r><t>R&amp;</t></r><r><t>D_x000D_\n2</t></r><rPh><t>no</t></rPh></si>';
	const rows = [
		rowOf('Email', 'Name'),
		rowOf('<c t="str"><f>A1</f><v>a@x.example</v></c>', '<c t="s"><v>0</v></c>'),
		rowOf('b@x.example', '<c><f>A1</f></c>'),
	];
	expect(await read(workbook(rows.join(''), { strings }))).toEqual([
		{ Email: 'a@x.example', Name: 'R&D\n2' },
		3,
	]);
});

it.each<[string, Buffer | string, RegExp]>([
	['an empty file', '\n,,\n', /is empty/],
	['a header alone', 'Email,Name\n', /no lead under it/],
	['a list without a header', 'a@x.example,Ana\nb@x.example,Bo', /no row that names its columns/],
	['an .xls file', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
	['a web page', '<html><table>', /HTML/],
	[
		'a picture',
		Buffer.from(Array.from({ length: 999 }, (_, byte) => byte % 256)),
		/no text and no workbook/,
	],
	['a workbook that is cut off', workbook('').subarray(0, 300), /damaged/],
	['too many columns', `${'a,'.repeat(1001)}\n`, /1000 columns/],
])('refuses %s by name', async (_name, given, message) => {
	await expect(read(given)).rejects.toThrow(message);
});

it('reads a quoted word in a cell as text, which version 1 fails', async () => {
	const list = between('cy@acme.example,"Cy" Cho,CEO');
	expect(await read(list)).toMatchObject([ANA, { Name: '"Cy" Cho' }, BO]);
	expect((await readList(Buffer.from(list), 'a', false)).rows[1]).toMatchObject({
		code: 'UNREADABLE_ROW',
	});
});

it('takes exactly 250,000 leads, and names a huge cell as the cause', async () => {
	const leads = `Expo\nEmail,Name\n${'a@b.example,A\n'.repeat(250_000)}`;
	expect((await readList(Buffer.from(leads), 'a')).rows).toHaveLength(250_000);
	await expect(readList(Buffer.from(between('x'.repeat(2e6))), 'a')).rejects.toThrow(
		'longest cell',
	);
});

it('gives back every cell that a CSV writer wrote, across its slices', async () => {
	const piece = fc.constantFrom(
		'a',
		'007',
		',',
		';',
		'"',
		'\n',
		' ',
		'é',
		'\t',
		'=1',
		'x'.repeat(60_000),
	);
	const cell = fc
		.array(piece, { maxLength: 4 })
		.map((pieces) => pieces.join('').trim())
		.filter((text) => text !== '"');
	const property = fc.asyncProperty(
		fc.array(fc.tuple(cell, cell), { minLength: 1 }),
		fc.constantFrom(',', ';', '\t'),
		async (rows, delimiter) => {
			const leads = rows.map(([Name, Notes], at) => ({ Email: `p${at}@x.example`, Name, Notes }));
			expect(await read(unparse(leads, { delimiter }))).toEqual(leads);
		},
	);
	await fc.assert(property, { seed: 1 });
});

it('accounts for every address in a damaged file', async () => {
	const text = between('cy@acme.example,"Cho, Cy",CEO\ndi@acme.example,Di,"Head of ""IT"""');
	const start = text.indexOf('\n') + 1;
	const property = fc.asyncProperty(
		fc.integer({ min: start, max: text.length }),
		fc.constantFrom('"', ',', '\n', ';', ',,'),
		async (at, stray) => {
			const damaged = text.slice(0, at) + stray + text.slice(at);
			const { rows } = await readList(Buffer.from(damaged), 'a');
			const told = JSON.stringify(rows.map((row) => (row instanceof Failure ? row.extra : row)));
			for (const address of damaged.match(/\b\w+@acme\.example\b/g) ?? [])
				expect(told).toContain(address);
		},
	);
	await fc.assert(property, { seed: 1, numRuns: 500 });
});

it('gives rows or a Failure for a workbook with any byte changed', async () => {
	const file = workbook(rowOf('Email', 'Name') + rowOf('a@x.example', '<c s="1"><v>7</v></c>'), {
		formats: ['000'],
	});
	const property = fc.asyncProperty(fc.nat(file.length - 1), fc.nat(255), async (at, byte) => {
		const outcome = await read(Buffer.from(file.with(at, byte))).catch((error: unknown) => error);
		expect(Array.isArray(outcome) || outcome instanceof Failure).toBe(true);
	});
	await fc.assert(property, { seed: 1, numRuns: 400 });
});

it('takes the only file, passes the item on, and says what it left out', async () => {
	const item = {
		...fileItem(`Fair\n${between('')}\nPrinted today`, 'fair.csv', 'List'),
		json: { from: 'form' },
	};
	const { items, hints } = await runNode({ type: 'leadListReader', rawItems: [item] });
	expect(items[0]).toMatchObject([
		{
			json: { lead: ANA, list: { file: 'fair.csv', row: 3 }, from: 'form' },
			binary: item.binary,
			pairedItem: { item: 0 },
		},
		{ json: { lead: BO, list: { row: 5 } } },
	]);
	expect(hints).toMatchObject([{ message: expect.stringContaining('rows 1, 7.') }]);
});

it.each([
	[fileItem(between('a,b,c,d\ne,f,g,h')), /Row 3 of leads.csv .* 1 more cannot be read: 4\./],
	[{ json: {} }, /has no file/],
	[
		{ json: {}, binary: { ...fileItem('', 'a', 'A').binary, ...fileItem('', 'b', 'B').binary } },
		/to A or B/,
	],
])('stops with the cause under On Error = Stop', async (item, message) => {
	expect((await runNode({ type: 'leadListReader', rawItems: [item] })).error?.message).toMatch(
		message,
	);
});
