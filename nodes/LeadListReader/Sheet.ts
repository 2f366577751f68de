/**
 * A cell is text, except for a workbook's fractions, which as text could be read with either
 * decimal mark.
 */
export type Cell = string | number;

/** A row has something in it. Empty rows are not kept. */
export interface SheetRow {
	/** The number is the one that a spreadsheet shows beside the row. */
	number: number;
	cells: Cell[];
	/**
	 * The text says why the cells cannot be trusted, as the rest of a sentence that starts with the
	 * row.
	 */
	problem?: string;
	/** The user has hidden the row, or filtered it away. */
	isHidden?: boolean;
	/** By column, this holds the address that a cell links to. */
	links?: Record<number, string>;
}

export interface Sheet {
	/** A text file has no sheet name. */
	name?: string;
	isHidden?: boolean;
	/** Only a text file has a separator, which a value can contain by mistake. */
	separator?: string;
	rows: SheetRow[];
}

export function isFilled(cell: Cell | undefined): boolean {
	return cell !== undefined && cell !== '';
}
