import { parse, type ParseStepResult } from 'papaparse';
import { yieldToEventLoop } from '../yieldToEventLoop';

const SLICE_LENGTH = 25_000;
/** A quote that is still open after so many characters is taken never to close. */
const LONGEST_ROW = 400_000;

export interface CsvRow {
	cells: string[];
	/**
	 * The flag is set for a line whose quotes do not pair. Its cells are then only cut at the
	 * separator.
	 */
	hasOpenQuote?: boolean;
}

function lineEnd(text: string, from: number): number {
	const end = text.indexOf('\n', from);
	return end < 0 ? text.length : end + 1;
}

interface ReadRows {
	rows: CsvRow[];
	/** The rows take this many characters. */
	length: number;
	/** Text follows a closing quote in the next row, so more text cannot mend it. */
	isBroken: boolean;
}

/** The rows before the first one with bad quotes are read. */
function readUntilBroken(slice: string, delimiter: string): ReadRows {
	const settings = { delimiter, newline: '\n', fastMode: false } as const;
	// Reading row by row takes twice as long, and is needed only to find where an error is.
	const whole = parse<string[]>(slice, settings);
	if (whole.errors.length === 0) {
		// The parser gives an empty row after the last line end.
		if (slice.endsWith('\n')) whole.data.pop();
		return { rows: whole.data.map((cells) => ({ cells })), length: slice.length, isBroken: false };
	}
	const rows: CsvRow[] = [];
	let [length, isBroken] = [0, false];
	parse(slice, {
		...settings,
		step({ data, errors, meta }: ParseStepResult<string[]>, parser) {
			isBroken = errors.some(({ code }) => code === 'InvalidQuotes');
			if (errors.length > 0) return parser.abort();
			if (meta.cursor > length) rows.push({ cells: data });
			length = meta.cursor;
		},
	});
	return { rows, length, isBroken };
}

/**
 * `readCsv` yields the rows of a text whose lines end in LF, some at a time. A parser would take
 * the lines after an open quote into its cell, so this gives up that one line and starts anew after
 * it.
 */
export async function* readCsv(
	text: string,
	delimiter: string,
	longestRow = LONGEST_ROW,
): AsyncGenerator<CsvRow[]> {
	for (let [start, size] = [0, SLICE_LENGTH]; start < text.length;) {
		await yieldToEventLoop();
		const end = lineEnd(text, start + size);
		const { rows, length, isBroken } = readUntilBroken(text.slice(start, end), delimiter);
		if (length > 0) {
			yield rows;
			[start, size] = [start + length, Math.min(2 * length, SLICE_LENGTH)];
		} else if (!isBroken && size < longestRow && end < text.length) {
			size = 4 * (end - start);
		} else {
			const line = text.slice(start, lineEnd(text, start));
			yield [{ cells: line.trimEnd().split(delimiter), hasOpenQuote: true }];
			// The next line may be broken too, and a parser reads all that it is given before it says so.
			[start, size] = [start + line.length, 0];
		}
	}
}
