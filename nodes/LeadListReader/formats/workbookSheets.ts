import { posix } from 'node:path';
import { readXml } from '../../shared/files/readXml';
import { damagedFile, type Zip } from '../../shared/files/Zip';
import { SizeBudget, MAX_UNPACKED_BYTES, tooLarge } from '../limits';
import type { Sheet } from '../Sheet';
import { builtInFormat, numberReader, type NumberReader } from './numberCell';
import { SheetReader, StringReader } from './SheetReader';

const USUAL_WORKBOOK = 'xl/workbook.xml';
/** Excel itself allows no more styles than this. */
const MAX_STYLES = 65_490;
const MAX_SHEETS = 1000;

interface Relationship {
	id: string;
	kind: string;
	target: string;
}

/** The part is empty for the relationships of the whole file. */
async function forEachRelationship(
	zip: Zip,
	part: string,
	take: (each: Relationship) => void,
): Promise<void> {
	const path = posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
	if (!zip.names.includes(path)) return;
	await readXml(zip, path, {
		open: (_, attribute) =>
			take({
				id: attribute('Id'),
				kind: posix.basename(attribute('Type')),
				target: attribute('Target'),
			}),
	});
}

/** The map gives the path of each part that this part refers to, by its ID and by its kind. */
async function partsOf(zip: Zip, part: string): Promise<Map<string, string>> {
	const parts = new Map<string, string>();
	const names = new Set(zip.names);
	await forEachRelationship(zip, part, ({ id, kind, target }) => {
		const path = posix.resolve('/', posix.dirname(part), target).slice(1);
		if (names.has(path) && parts.size < 2 * MAX_SHEETS) parts.set(id, path).set(kind, path);
	});
	return parts;
}

/**
 * `workbookPart` gives the path of the workbook's main part, which not every program puts where
 * Excel does.
 */
export async function workbookPart(zip: Zip): Promise<string | undefined> {
	if (zip.names.includes(USUAL_WORKBOOK)) return USUAL_WORKBOOK;
	const main = (await partsOf(zip, '')).get('officeDocument');
	return main?.endsWith('.xml') && !/document|presentation/.test(main) ? main : undefined;
}

async function stringsOf(
	zip: Zip,
	part: string | undefined,
	budget: SizeBudget,
): Promise<string[]> {
	const [strings, reader] = [[] as string[], new StringReader(budget)];
	const counted = new SizeBudget();
	if (!part) return strings;
	await readXml(zip, part, {
		open: (name) => reader.open(name),
		text: (text) => reader.text(text),
		close(name) {
			reader.close(name);
			if (name !== 'si') return;
			counted.takeCells(1);
			strings.push(reader.take());
		},
	});
	return strings;
}

async function numberReadersOf(
	zip: Zip,
	part: string | undefined,
	countsFrom1904: boolean,
): Promise<NumberReader[]> {
	const [codes, ids] = [new Map<number, string>(), [] as number[]];
	let isOfCells = false;
	if (part)
		await readXml(zip, part, {
			open(name, attribute) {
				if (name === 'numFmt' && !isOfCells && codes.size < MAX_STYLES && ids.length === 0)
					codes.set(Number(attribute('numFmtId')), attribute('formatCode').slice(0, 255));
				if (name === 'xf' && isOfCells && ids.length < MAX_STYLES)
					ids.push(Number(attribute('numFmtId')));
				isOfCells ||= name === 'cellXfs';
			},
			close: (name) => void (isOfCells &&= name !== 'cellXfs'),
		});
	const readers = new Map(
		[...new Set([0, ...ids])].map((id) => [
			id,
			numberReader(codes.get(id) ?? builtInFormat(id), countsFrom1904),
		]),
	);
	return (ids.length > 0 ? ids : [0]).map((id) => readers.get(id) as NumberReader);
}

// The libraries that read whole workbooks either drop number formats or unpack everything into memory.
export async function workbookSheets(zip: Zip, workbook: string): Promise<Sheet[]> {
	const unpacked = zip.names.reduce(
		(sum, name) => sum + (/\.(?:xml|rels)$/.test(name) ? zip.sizeOf(name) : 0),
		0,
	);
	if (unpacked > MAX_UNPACKED_BYTES)
		throw tooLarge(`${MAX_UNPACKED_BYTES / 1e6} MB when it is unpacked`);
	const parts = await partsOf(zip, workbook);
	const listed = new Map<string, Omit<Sheet, 'rows'>>();
	let countsFrom1904 = false;
	await readXml(zip, workbook, {
		open(name, attribute) {
			if (name === 'workbookPr') countsFrom1904 ||= /^(?:1|true)$/.test(attribute('date1904'));
			if (name !== 'sheet') return;
			const part = parts.get(attribute('id'));
			if (!part) throw damagedFile('a sheet is missing');
			listed.set(part, { name: attribute('name'), isHidden: /hidden/i.test(attribute('state')) });
		},
	});
	const budget = new SizeBudget();
	const shared = {
		budget,
		strings: await stringsOf(zip, parts.get('sharedStrings'), budget),
		numberReaders: await numberReadersOf(zip, parts.get('styles'), countsFrom1904),
	};
	const sheets: Sheet[] = [];
	for (const [part, sheet] of listed) {
		const reader = new SheetReader(shared);
		if (!sheet.isHidden) await readXml(zip, part, reader);
		if (reader.linkedCells.size > 0)
			await forEachRelationship(zip, part, ({ id, target }) => reader.link(id, target));
		sheets.push({ ...sheet, rows: reader.rows });
	}
	return sheets;
}
