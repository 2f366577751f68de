import { yieldToEventLoop } from '../shared/yieldToEventLoop';
import {
	isEmailCell,
	isEmailColumn,
	countKnownColumnNames,
	hasPersonColumns,
	isPlainHeader,
	namesPeople,
} from './columnNames';
import { isFilled, type SheetRow, type Sheet } from './Sheet';

export interface Table {
	sheet: Sheet;
	/** The title is the line above the header, or empty if that line is not a title. */
	title: string;
	header: SheetRow;
	rows: SheetRow[];
}

/** Version 1 leaves out the tables that have one of these words in their title. */
const NO_LEADS =
	/\b(?:hosts?|panell?ists?|organi[sz]ers?|presenters?|speakers?|activit(?:y|ies))\b/i;
const TOTAL = /^(?:grand |sub-?)?totals?\b|^(?:summe|gesamt|count|sum)\b/i;
const MAX_TITLE_ROWS = 50;

function filledIn({ cells }: SheetRow): string[] {
	return cells.filter(isFilled).map(String);
}

function isHeader(row: SheetRow, current: Table | undefined): boolean {
	if (row.problem) return false;
	const known = countKnownColumnNames(row.cells);
	if (!current)
		return known >= 2 || (known === 1 && filledIn(row).length > 1 && row.cells.some(isEmailColumn));
	const isRepeated = row.cells.every((cell, at) => cell === (current.header.cells[at] ?? ''));
	return known >= 2 && (isPlainHeader(row.cells) || (isRepeated && row.cells.some(isEmailColumn)));
}

/** `plainHeader` finds the header of a list that has no known column names, or only one column. */
function plainHeader({ rows }: Sheet): SheetRow | undefined {
	const start = rows.slice(0, MAX_TITLE_ROWS);
	const widest = Math.max(...start.map((row) => filledIn(row).length));
	const firstAddress = start.findIndex(({ cells }) => cells.some(isEmailCell));
	const above = firstAddress < 0 ? start : start.slice(0, firstAddress);
	const fits = (row: SheetRow): boolean =>
		!row.problem &&
		filledIn(row).length >= widest * 0.8 &&
		filledIn(row).every((cell) => /\p{L}/u.test(cell));
	return widest === 1
		? above.findLast(({ cells }) => countKnownColumnNames(cells) > 0 && cells.join('').length < 30)
		: above.find(fits);
}

/** A title, a note, a total or a footer has no address, and next to nothing in the table's columns. */
function isRemark(row: SheetRow, width: number): boolean {
	if (row.cells.some(isEmailCell)) return false;
	const filled = filledIn(row);
	if (filled.length <= 4 && TOTAL.test(filled[0] ?? '')) return true;
	if (row.problem) return false;
	return (
		(filled.length === 1 && (width > 1 || /\s/.test(filled[0]))) ||
		(filled.length === 2 && filled[0].endsWith(':'))
	);
}

/**
 * `closeTable` takes the remarks off the end of a table, and returns the last one as the title of
 * the next table.
 */
function closeTable(table: Table | undefined): string {
	if (!table) return '';
	const width = filledIn(table.header).length;
	const end = table.rows.findLastIndex((row) => !isRemark(row, width)) + 1;
	const [last] = table.rows.splice(end).slice(-1);
	// Between rows, a remark that stands apart is a note. Any other may be a lead with only a name.
	const isNote = (row: SheetRow, at: number, all: SheetRow[]): boolean =>
		(row.number > (all[at - 1] ?? table.header).number + 1 ||
			TOTAL.test(String(row.cells.find(isFilled)))) &&
		isRemark(row, width);
	table.rows = table.rows.filter((row, at, all) => !isNote(row, at, all));
	return last ? filledIn(last).join(' ') : '';
}

async function tablesIn(sheet: Sheet): Promise<Table[]> {
	const tables: Table[] = [];
	for (const [at, row] of sheet.rows.entries()) {
		if (at % 1000 === 0) await yieldToEventLoop();
		const current = tables.at(-1);
		if (!isHeader(row, current)) current?.rows.push(row);
		else {
			const above = sheet.rows[at - 1];
			const title =
				closeTable(current) || (above && filledIn(above).length === 1 ? filledIn(above)[0] : '');
			tables.push({ sheet, title, header: row, rows: [] });
		}
	}
	closeTable(tables.at(-1));
	return tables;
}

function withPlainHeader(sheet: Sheet): Table[] {
	const header = plainHeader(sheet);
	const table = header && {
		sheet,
		title: '',
		header,
		rows: sheet.rows.filter(({ number }) => number > header.number),
	};
	closeTable(table);
	return table ? [table] : [];
}

function preferring(tables: Table[], isBetter: (table: Table) => boolean): Table[] {
	return tables.some(isBetter) ? tables.filter(isBetter) : tables;
}

/**
 * `findTables` finds the tables of a file that list leads. A report can have several, and a
 * workbook can have one on each sheet.
 */
export async function findTables(sheets: Sheet[], keepsDoubtfulRows: boolean): Promise<Table[]> {
	const found: Table[] = [];
	for (const sheet of sheets) for (const table of await tablesIn(sheet)) found.push(table);
	const hasAddresses = ({ rows }: Table): boolean =>
		rows.some(({ cells }) => cells.some(isEmailCell));
	const plain = sheets
		.filter((sheet) => !found.some((table) => table.sheet === sheet))
		.flatMap(withPlainHeader);
	const all = found.length > 0 ? [...found, ...plain.filter(hasAddresses)] : plain;
	if (keepsDoubtfulRows)
		return preferring(all, (table) => hasAddresses(table) || namesPeople(table.header.cells));
	const people = preferring(
		all,
		(table) => hasPersonColumns(table.header.cells) || hasAddresses(table),
	);
	const guests = preferring(
		people,
		({ title, sheet }) =>
			!NO_LEADS.test(title.length < 40 ? title : '') && !NO_LEADS.test(sheet.name ?? ''),
	);
	return preferring(
		guests,
		(table) => table.header.cells.some(isEmailColumn) || hasAddresses(table),
	);
}
