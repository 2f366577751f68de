import { emptyObject } from '../shared/emptyObject';
import { EXTRA_CELL, FIX_COLUMNS } from '../shared/contracts/list';
import { columnNames, isEmailCell, isEmailColumn } from './columnNames';
import type { Table } from './findTables';
import { isFilled, type Cell, type SheetRow } from './Sheet';

export type Lead = Record<string, Cell>;

const SAMPLE_ROWS = 1000;
const EVENT_ROLE = /^(?:attendee|participant|registrant|guest)$/i;
const HOST_ROLE = /^(?:(?:co-?)?(?:host|organi[sz]er)|team[ _]member)$/i;
const OWN_ROLE =
	/^(?:(?:co-?)?(?:host|organi[sz]er)|presenter|panell?ist|speaker|moderator|team[ _]member)$/i;
/** The pattern matches what is left over when "Acme, Inc." or "Cho, Jr." is cut at its comma. */
const AFTER_A_COMMA = /^(?:Inc|LLC|LLP|Ltd|Jr|Sr)\.?$/;
const DITTO_MARK = /^(?:["”〃]|''|-"-)$/;
/** Neither of those two patterns matches a longer cell, so most cells are spared them. */
const MAX_MARK_LENGTH = 4;
const LINK_COLUMN = /web|url|link|site|homepage|profile|e-?mail/i;

function hasMark(cells: Cell[], mark: RegExp): boolean {
	return cells.some(
		(cell) => typeof cell === 'string' && cell.length <= MAX_MARK_LENGTH && mark.test(cell),
	);
}

/** A LeadReader reads the rows of one table, and checks each against the other rows. */
export class LeadReader {
	private readonly names: string[];
	/** The list holds the indexes of the columns that have a name, or something in them. */
	private readonly columns: number[];
	private readonly isRagged: boolean;
	private readonly emailColumn: number;
	/** An email address in one of these columns is misplaced, if the row has none under Email. */
	private readonly plainColumns: number[];
	private readonly roleColumn: number;
	/** A file of rows to fix has these columns for the cells that were too many. */
	private readonly extraColumns: number[];

	constructor(
		private readonly table: Table,
		private readonly keepsDoubtfulRows: boolean,
	) {
		const header = table.header.cells;
		const sample = table.rows.filter(({ problem }) => !problem).slice(0, SAMPLE_ROWS);
		const count = (test: (cells: Cell[]) => boolean): number =>
			sample.filter(({ cells }) => test(cells)).length;
		const isUsual = (test: (cells: Cell[]) => boolean): boolean =>
			count(test) > Math.max(1, sample.length / 2);
		// A column past the last name counts only if most rows have a value in it.
		let width = header.findLastIndex(isFilled) + 1;
		while (isUsual((cells) => cells.slice(width).some(isFilled))) width++;
		this.names = columnNames(header, width);
		this.extraColumns = [...this.names.keys()].filter((at) =>
			this.names[at].startsWith(EXTRA_CELL),
		);
		this.columns = [...this.names.keys()]
			.filter((at) => isFilled(header[at]) || table.rows.some(({ cells }) => isFilled(cells[at])))
			.filter(
				(at) =>
					!this.extraColumns.includes(at) && !Object.values(FIX_COLUMNS).includes(this.names[at]),
			);
		this.isRagged = isUsual((cells) => cells.length > header.length);
		const addresses = this.names.map((_, at) => count((cells) => isEmailCell(cells[at])));
		const emailColumns = this.columns.filter((at) => isEmailColumn(this.names[at]));
		this.emailColumn =
			emailColumns.sort((one, other) => addresses[other] - addresses[one])[0] ?? -1;
		this.plainColumns = this.columns.filter(
			(at) => !isEmailColumn(this.names[at]) && addresses[at] <= Math.max(1, sample.length / 10),
		);
		const isRole = (cell: Cell = ''): boolean =>
			!cell || EVENT_ROLE.test(String(cell)) || OWN_ROLE.test(String(cell));
		// A few rows may have slipped, or have a role that is not listed here.
		const minRoles = sample.length * (keepsDoubtfulRows ? 0.75 : 1);
		this.roleColumn = this.names.findIndex(
			(name, at) =>
				/role|type/i.test(name) &&
				count((cells) => EVENT_ROLE.test(String(cells[at]))) > 0 &&
				count((cells) => isRole(cells[at])) >= minRoles,
		);
		// A column named only "Role" would be mistaken for a job title.
		if (/^role$/i.test(this.names[this.roleColumn] ?? ''))
			this.names[this.roleColumn] = 'Role in the Event';
	}

	/** Version 1 also takes the event's speakers for its hosts. */
	isHost({ cells }: SheetRow): boolean {
		const role = this.keepsDoubtfulRows ? HOST_ROLE : OWN_ROLE;
		return this.roleColumn >= 0 && role.test(String(cells[this.roleColumn]));
	}

	/**
	 * The result says why the row cannot be read safely, as the rest of a sentence that starts with
	 * the row.
	 */
	problemOf({ cells, problem }: SheetRow): string | undefined {
		if (problem) return problem;
		const { separator } = this.table.sheet;
		const { length } = this.table.header.cells;
		const isTooLong =
			cells.length > this.names.length &&
			// If a stray separator lengthens a row whose last cell is empty, only the length shows it.
			(cells.slice(this.names.length).some(isFilled) || (cells.length > length && !this.isRagged));
		if (isTooLong && !separator)
			return 'has a value in a column with no name. Move it, or name the column';
		const hasExtra = isTooLong || this.extraColumns.some((at) => isFilled(cells[at]));
		if (hasExtra || hasMark(cells, AFTER_A_COMMA))
			return 'has a cell too many, as when a value is cut in two. Join it again, and move the cells after it back under their columns';
		if (this.keepsDoubtfulRows && hasMark(cells, DITTO_MARK))
			return 'has a ditto mark. Write out what it stands for';
		if (this.emailColumn < 0 || String(cells[this.emailColumn] ?? '').includes('@'))
			return undefined;
		const stray = this.plainColumns.find((at) => isEmailCell(cells[at]));
		return stray === undefined
			? undefined
			: `has its email address under "${this.names[stray]}", so its cells may have slipped. Move them to their columns`;
	}

	/**
	 * `wholeRowOf` keeps the cells that are too many, so that the row can be mended where it stands.
	 */
	wholeRowOf(row: SheetRow): Lead {
		const extra = [
			...this.extraColumns.map((at) => row.cells[at]),
			...row.cells.slice(this.names.length),
		].filter(isFilled);
		return {
			...this.leadOf(row),
			...Object.fromEntries(extra.map((cell, at) => [`${EXTRA_CELL} ${at + 1}`, cell])),
		};
	}

	leadOf({ cells, links }: Pick<SheetRow, 'cells' | 'links'>): Lead {
		const lead = emptyObject<Cell>();
		for (const at of this.columns) lead[this.names[at]] = cells[at] ?? '';
		// A name can link to a profile too, so a link counts only where the column asks for an address.
		if (links)
			for (const at of this.columns)
				if (links[at] && LINK_COLUMN.test(this.names[at]) && !/\S[.@]\S/.test(String(cells[at])))
					lead[this.names[at]] = links[at].replace(/^mailto:([^?]*).*/i, '$1');
		return lead;
	}
}
