import type { CsvRow } from '../../shared/files/readCsv';
import { isEmailCell } from '../columnNames';

/** A quote opens a cell only if the same cell ends with one, so `"Bob" Smith` is plain text. */
function cellsOf(line: string, separator: string): string[] {
	const cells: string[] = [];
	const quoted = /"([^"]*(?:""[^"]*)*)"/y;
	for (let start = 0; start <= line.length;) {
		quoted.lastIndex = start;
		const [whole, inside] = quoted.exec(line) ?? [];
		const isQuoted =
			whole !== undefined && [separator, undefined].includes(line[start + whole.length]);
		const next = isQuoted ? start + whole.length : line.indexOf(separator, start);
		const end = next < 0 ? line.length : next;
		cells.push(isQuoted ? inside.replaceAll('""', '"') : line.slice(start, end));
		start = end + 1;
	}
	return cells;
}

/** Two stray quotes in one column, such as ditto marks, make one cell of exactly the rows between them. */
function holdsRows(cell: string, width: number, separator: string): boolean {
	if (!cell.includes('\n')) return false;
	const [lines, parts] = [cell.split('\n'), cell.split(separator)];
	const isWhole = width > 1 && parts.length - 1 === (lines.length - 1) * (width - 1);
	const isDitto = [cell[0], cell.at(-1)].every((end) => end === separator || end === '\n');
	return isWhole && (isDitto || lines.some((line) => line.split(separator).some(isEmailCell)));
}

/** The result has the rows that a row with stray quotes was meant to be. */
function mended(row: CsvRow, separator: string): CsvRow[] {
	const { cells, hasOpenQuote } = row;
	if (hasOpenQuote) {
		const line = cells.join(separator);
		return [{ cells: cellsOf(line, separator), hasOpenQuote: line.split('"').length % 2 === 0 }];
	}
	const at = cells.findIndex((cell) => holdsRows(cell, cells.length, separator));
	if (at < 0) return [row];
	const lines = `"${cells[at]}"`.split('\n').map((line) => line.split(separator));
	lines[0].unshift(...cells.slice(0, at));
	lines[lines.length - 1].push(...cells.slice(at + 1));
	return lines.map((line, place) => ({
		cells: line,
		hasOpenQuote: place === 0 || place === lines.length - 1,
	}));
}

export function withQuotesMended(rows: CsvRow[], separator: string): CsvRow[] {
	const mayHaveStrayQuotes = ({ cells, hasOpenQuote }: CsvRow): boolean =>
		hasOpenQuote === true || cells.some((cell) => cell.includes('\n'));
	return rows.some(mayHaveStrayQuotes) ? rows.flatMap((row) => mended(row, separator)) : rows;
}
