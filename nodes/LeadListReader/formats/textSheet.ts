import { invalid } from '../../shared/Failure';
import { readCsv } from '../../shared/files/readCsv';
import { yieldToEventLoop } from '../../shared/yieldToEventLoop';
import { countKnownColumnNames } from '../columnNames';
import { SizeBudget, MAX_COLUMNS, tooManyColumns } from '../limits';
import { isFilled, type SheetRow, type Sheet } from '../Sheet';
import { withQuotesMended } from './strayQuotes';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 50_000;
const SAMPLE_ROWS = 60;
/** A first line such as `sep=;` names the separator for Excel, which does not show that line. */
const NAMED_SEPARATOR = /^"?sep=(.)"?\n/i;
const MAX_LINE_LENGTH = 1_000_000;

function cleaned(cell: string): string {
	return cell.trim();
}

/** The separator is the one that gives the best header, or else the most rows of one width. */
async function separatorOf(text: string): Promise<string> {
	let best = { separator: ',', score: 0 };
	for (const separator of SEPARATORS) {
		const sample = (await Array.fromAsync(readCsv(text.slice(0, SAMPLE_LENGTH), separator)))
			.flat()
			.slice(0, SAMPLE_ROWS);
		const rows = sample.flatMap(({ cells, hasOpenQuote }) =>
			hasOpenQuote || cells.length < 2 ? [] : [cells],
		);
		const names = rows.map((cells) => countKnownColumnNames(cells.map(cleaned)));
		const alike = [...Map.groupBy(rows, ({ length }) => length).values()].map(
			({ length }) => length,
		);
		const score = Math.max(0, ...names) * SAMPLE_ROWS + Math.max(0, ...alike);
		if (score > best.score) best = { separator, score };
	}
	return best.separator;
}

/** The parser sees a quote only at the very start of a cell, and people type a space before it. */
function withoutSpacedQuotes(text: string, separator: string): string {
	if (!SEPARATORS.includes(separator) || !text.slice(0, SAMPLE_LENGTH).includes(`${separator} "`))
		return text;
	const quotedCell = `(^|[${separator}]) *("[^"]*(?:""[^"]*)*")(?= *(?:[${separator}]|$))`;
	return text.replace(new RegExp(quotedCell, 'gm'), '$1$2');
}

/** Splitting an overlong line would take gigabytes of memory before its cells could be counted. */
function refuseEndlessLines(text: string): void {
	for (let start = 0; start + MAX_LINE_LENGTH < text.length;) {
		const last = text.lastIndexOf('\n', start + MAX_LINE_LENGTH);
		if (last < start) {
			const cells = text.slice(start, start + MAX_LINE_LENGTH).split(/[,;\t|]/, MAX_COLUMNS + 1);
			if (cells.length > MAX_COLUMNS) throw tooManyColumns();
			throw invalid(
				'LIST_TOO_LARGE',
				'A line of the list has more than a million characters. Shorten its longest cell.',
			);
		}
		start = last + 1;
	}
}

async function withPlainLineEnds(text: string): Promise<string> {
	const slices: string[] = [];
	for (let start = 0, end = 0; start < text.length; start = end) {
		await yieldToEventLoop();
		end = text.indexOf('\n', start + SAMPLE_LENGTH) + 1 || text.length;
		slices.push(
			text
				.slice(start, end)
				.replace(/\r(?:\r?\n)?/g, '\n')
				.replaceAll('\0', ''),
		);
	}
	return slices.join('');
}

export async function textSheet(given: string, mendsQuotes: boolean): Promise<Sheet> {
	const whole = await withPlainLineEnds(given);
	const [line = '', named] = NAMED_SEPARATOR.exec(whole) ?? [];
	const text = whole.slice(line.length);
	refuseEndlessLines(text);
	const separator = named ?? (await separatorOf(text));
	const [budget, rows] = [new SizeBudget(), [] as SheetRow[]];
	let number = 0;
	for await (const some of readCsv(withoutSpacedQuotes(text, separator), separator)) {
		const mended = mendsQuotes ? withQuotesMended(some, separator) : some;
		for (const { cells: raw, hasOpenQuote } of mended) {
			number++;
			const cells = raw.map(cleaned);
			// Excel pads rows as far as a cell was ever formatted.
			if (cells.length > MAX_COLUMNS) cells.length = cells.findLastIndex(isFilled) + 1;
			if (!cells.some(isFilled)) continue;
			budget.takeRow(cells.length);
			rows.push(
				hasOpenQuote
					? {
							number,
							cells,
							problem:
								'has a quote that does not close, or text after one. Take it away, and write out what a ditto mark stands for',
						}
					: { number, cells },
			);
		}
	}
	return { separator, rows };
}
