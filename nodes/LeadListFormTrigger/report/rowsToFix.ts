import writeExcelFile from 'write-excel-file/node';
import { EXTRA_CELL, FIX_COLUMNS } from '../../shared/contracts/list';
import { textOf } from '../../shared/values';
import type { ImportedRow } from './rowsOfRun';

/** Excel holds no more than this in a cell. */
const MAX_CELL_LENGTH = 32_767;
const WIDTHS = { problem: 60, other: 22 };

/** Text is written as text, so that no cell runs as a formula or loses a zero when it is edited. */
function cellOf(value: unknown): object | null {
	if (typeof value === 'number') return { value, type: Number };
	return { value: textOf(value).slice(0, MAX_CELL_LENGTH), type: String, format: '@' };
}

/** The workbook has the list's own columns, so that it can be mended and uploaded as it is. */
export async function workbookOf(rows: ImportedRow[]): Promise<Buffer> {
	const names = [...new Set(rows.flatMap(({ lead }) => Object.keys(lead)))].sort(
		(one, other) => Number(one.startsWith(EXTRA_CELL)) - Number(other.startsWith(EXTRA_CELL)),
	);
	const header = [FIX_COLUMNS.problem, FIX_COLUMNS.place, ...names];
	const lines = rows.map(({ list, lead, problem }) => [
		{ ...cellOf(problem), wrap: true },
		cellOf(`${list.sheet ? `${list.sheet}, row` : 'Row'} ${list.row}`),
		...names.map((name) => cellOf(lead[name])),
	]);
	return await writeExcelFile(
		[header.map((value) => ({ value, fontWeight: 'bold' as const })), ...lines],
		{
			sheet: 'Rows to fix',
			stickyRowsCount: 1,
			columns: header.map((_, at) => ({ width: at === 0 ? WIDTHS.problem : WIDTHS.other })),
		},
	).toBuffer();
}
