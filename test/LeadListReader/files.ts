import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { readSheets } from '../../nodes/LeadListReader/formats/readSheets';

export const sample = (name: string) => readFileSync(join(__dirname, 'samples', name));

export const EXPECTED = Object.entries<{ leads: object[]; failedRows: number[] }>(
	JSON.parse(sample('expected.json').toString()),
);

export const fileItem = (bytes: Buffer | string, fileName = 'leads.csv', field = 'data') => ({
	json: {},
	binary: {
		[field]: { data: Buffer.from(bytes).toString('base64'), mimeType: 'text/csv', fileName },
	},
});

export const textCell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
export const rowOf = (...cells: string[]) =>
	`<row>${cells.map((cell) => (cell.startsWith('<') ? cell : textCell(cell))).join('')}</row>`;

/** A workbook of one sheet. A cell's style `s` is the place of its number format, counted from 1. */
export function workbook(
	rows: string,
	{ formats = [] as Array<string | number>, settings = '', strings = '' } = {},
): Buffer {
	const ids = formats.map((format, at) => (typeof format === 'number' ? format : 164 + at));
	const codes = formats.map((code, at) =>
		typeof code === 'number' ? '' : `<numFmt numFmtId="${ids[at]}" formatCode="${code}"/>`,
	);
	const link = (type: string, target: string) =>
		`<Relationship Id="${type}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
	const parts = {
		'[Content_Types].xml':
			'<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>',
		'xl/workbook.xml': `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">${settings}<sheets><sheet name="Leads" r:id="worksheet"/></sheets></workbook>`,
		'xl/_rels/workbook.xml.rels': `<Relationships>${link('worksheet', '/xl/one.xml')}${link('styles', 'styles.xml')}${link('sharedStrings', 'strings.xml')}</Relationships>`,
		'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${[0, ...ids].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
		'xl/strings.xml': `<sst>${strings}</sst>`,
		'xl/one.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
	};
	return Buffer.from(
		zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
			level: 1,
		}),
	);
}

/** This gives the cells of a workbook's first sheet as text. */
export async function cellsOf(bytes: Buffer): Promise<string[][]> {
	const [{ rows }] = await readSheets(bytes, true);
	return rows.map(({ cells }) => cells.map(String));
}
