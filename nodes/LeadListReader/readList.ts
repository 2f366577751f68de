import { merged } from '../shared/emptyObject';
import { EXTRA_CELL, type LeftOut, type ListLocation } from '../shared/contracts/list';
import { Failure, invalid } from '../shared/Failure';
import { ITEMS_PER_YIELD, yieldToEventLoop } from '../shared/yieldToEventLoop';
import { findTables, type Table } from './findTables';
import { readSheets } from './formats/readSheets';
import { LeadReader, type Lead } from './LeadReader';
import { LeftOutRows } from './LeftOutRows';
import { SizeBudget } from './limits';
import { mayBePerson } from './mayBePerson';
import { isFilled, type SheetRow, type Sheet } from './Sheet';

const MAX_SHOWN_LENGTH = 30_000;
/** A webinar's report lists its own people in a table or on a sheet of their own. */
const HOSTS_TITLE = /^(?:\d\. )?(?:co-?)?(?:hosts?|organi[sz]ers?)(?: details| list)?$/i;
const TITLE_WORD =
	/\b(?:details|list|report|attendees|participants|registrants|hosts|speakers|panell?ists|activities|leads)$/i;

export interface ListRow {
	lead: Lead;
	list: ListLocation;
}

export interface List {
	rows: Array<ListRow | Failure>;
	leftOut: LeftOut;
	/** The notes say in words what was left out. */
	notes: string[];
}

/** Each row of the file becomes a header, a lead, a row to fix or a row that is counted as left out. */
class RowSorter {
	readonly rows: List['rows'] = [];
	readonly leftOut = new LeftOutRows();
	private readonly budget = new SizeBudget();
	private readonly ofFile: Pick<ListLocation, 'leftOut' | 'hiddenSheets'>;

	constructor(
		private readonly file: string,
		sheets: Sheet[],
		private readonly keepsDoubtfulRows: boolean,
	) {
		const hiddenSheets = sheets.flatMap(({ name = '', isHidden }) => (isHidden ? name : []));
		this.ofFile = keepsDoubtfulRows
			? { leftOut: this.leftOut.counts, ...(hiddenSheets.length > 0 && { hiddenSheets }) }
			: {};
	}

	async sort(sheet: Sheet, tables: Table[]): Promise<void> {
		const byHeader = new Map(tables.map((table) => [table.header, table]));
		let reader: LeadReader | undefined;
		let isOfHosts = false;
		// A table's rows are in the order of the sheet's, so only the next one has to be compared.
		let tableRows: SheetRow[] = [];
		let next = 0;
		for (const [at, row] of sheet.rows.entries()) {
			if (at % ITEMS_PER_YIELD === 0) await yieldToEventLoop();
			const isInTable = row === tableRows[next];
			if (isInTable) next++;
			const table = isInTable ? undefined : byHeader.get(row);
			if (table) {
				[reader, tableRows, next] = [new LeadReader(table, this.keepsDoubtfulRows), table.rows, 0];
				isOfHosts =
					this.keepsDoubtfulRows &&
					[table.title, sheet.name ?? ''].some((title) => HOSTS_TITLE.test(title));
				// Each lead has every column, however short its row.
				this.budget.takeCells(tableRows.length * Object.keys(reader.leadOf({ cells: [] })).length);
			} else if (row.isHidden && this.keepsDoubtfulRows) this.leftOut.add(sheet, row, 'hidden');
			else if (!reader || !isInTable) {
				const isApart = row.number > (sheet.rows[at - 1]?.number ?? 0) + 1;
				const isTitle =
					byHeader.has(sheet.rows[at + 1]) &&
					(isApart || TITLE_WORD.test(String(row.cells.find(isFilled))));
				const place = { isAboveTables: !reader && tables.length > 0, isTitle };
				if (this.keepsDoubtfulRows && mayBePerson(row, place)) this.addStray(sheet, row, reader);
				else this.leftOut.add(sheet, row, 'notes');
			} else if (isOfHosts || reader.isHost(row)) this.leftOut.add(sheet, row, 'hosts');
			else this.add(sheet, row, reader);
		}
	}

	private locationOf({ name }: Sheet, { number }: SheetRow): ListLocation {
		const { file } = this;
		return merged(name ? { file, row: number, sheet: name } : { file, row: number }, this.ofFile);
	}

	private add(sheet: Sheet, row: SheetRow, reader: LeadReader): void {
		const problem = reader.problemOf(row);
		if (!problem)
			return void this.rows.push({ lead: reader.leadOf(row), list: this.locationOf(sheet, row) });
		if (this.keepsDoubtfulRows) return this.fail(sheet, row, problem, reader.wholeRowOf(row));
		// Version 1 gives the row's text in a column of its own.
		const text = row.cells.join(sheet.separator ?? ' | ').slice(0, MAX_SHOWN_LENGTH);
		this.fail(sheet, row, problem, { ...reader.leadOf({ cells: [] }), 'Unreadable Row': text });
	}

	private addStray(sheet: Sheet, row: SheetRow, reader?: LeadReader): void {
		if (reader)
			return this.fail(
				sheet,
				row,
				'may be a person, and has too little to import. Complete it, or delete it',
				reader.wholeRowOf(row),
			);
		const lead = Object.fromEntries(
			row.cells.filter(isFilled).map((cell, at) => [`${EXTRA_CELL} ${at + 1}`, cell]),
		);
		this.fail(
			sheet,
			row,
			'may be a person, and has no header above it. Move its cells under their columns, or delete it',
			lead,
		);
	}

	private fail(sheet: Sheet, row: SheetRow, problem: string, lead: Lead): void {
		const list = this.locationOf(sheet, row);
		const message = `Row ${list.row} of ${list.sheet ? `sheet "${list.sheet}"` : list.file} ${problem}.`;
		this.rows.push(
			new Failure('validation', 'UNREADABLE_ROW', message, {
				extra: { row: list.row, list, lead },
			}),
		);
	}
}

export async function readList(
	bytes: Buffer,
	file: string,
	keepsDoubtfulRows = true,
): Promise<List> {
	const sheets = await readSheets(bytes, keepsDoubtfulRows);
	const tables = await findTables(sheets, keepsDoubtfulRows);
	if (tables.length === 0) {
		const isEmpty = sheets.every(({ rows }) => rows.length === 0);
		throw invalid(
			'NO_TABLE',
			isEmpty
				? `${file} is empty. Export it again.`
				: `${file} has no row that names its columns. Add one above the leads, such as Email, First Name, Last Name, Company.`,
		);
	}
	const sorter = new RowSorter(file, sheets, keepsDoubtfulRows);
	for (const sheet of sheets)
		await sorter.sort(
			sheet,
			tables.filter((table) => table.sheet === sheet),
		);
	const { rows, leftOut } = sorter;
	const notes = sheets.flatMap((sheet) => leftOut.notesOn(sheet, file));
	if (rows.length === 0)
		throw invalid(
			'NO_ROWS',
			[`${file} has a header and no lead under it. Export it again.`, ...notes].join(' '),
		);
	return { rows, leftOut: leftOut.counts, notes };
}
