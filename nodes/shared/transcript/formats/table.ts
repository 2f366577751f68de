import { invalid } from '../../Failure';
import type { CsvRow } from '../../files/readCsv';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { hasSpeechKeys } from '../json/entryKeys';
import { readList } from '../json/readList';
import type { TextFormat } from './Format';

const MAX_TITLE_LINES = 30;
const MAX_HEADER_LENGTH = 1000;

interface Header {
	index: number;
	delimiter: string;
	keys: string[];
}

function keyOf(cell: string): string {
	return cell
		.toLowerCase()
		.replace(/[^a-z]+/g, ' ')
		.trim()
		.replaceAll(' ', '_');
}

function headerIn(lines: string[]): Header | undefined {
	for (const [index, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
		if (line.length > MAX_HEADER_LENGTH || /[.?!]$/.test(line)) continue;
		for (const delimiter of '\t,;|') {
			const keys = line.split(delimiter).map(keyOf);
			if (hasSpeechKeys(keys)) return { index, delimiter, keys };
		}
	}
	return undefined;
}

async function rowsOf(lines: string[], { index, delimiter }: Header): Promise<CsvRow[]> {
	const body = lines.slice(index + 1);
	// A Markdown table does not quote its cells.
	if (delimiter === '|') return body.map((line) => ({ cells: line.split(delimiter) }));
	const { readCsv } = await import('../../files/readCsv');
	return (await Array.fromAsync(readCsv(body.join('\n'), delimiter))).flat();
}

function brokenTable(cause: string): Error {
	return invalid(
		'BROKEN_TRANSCRIPT_TABLE',
		`Transcript is a table, but ${cause}. Export it again.`,
	);
}

/** This format reads CSV, TSV or a Markdown table, with a row for each turn or sentence. */
export const table: TextFormat = {
	matches: ({ lines }) => headerIn(lines) !== undefined,
	async read({ lines }, collector) {
		const header = headerIn(lines) as Header;
		const { keys } = header;
		const rows = await rowsOf(lines, header);
		const entries = [];
		for (const [at, { cells: row, hasOpenQuote }] of rows.entries()) {
			await yieldToEventLoop();
			if (hasOpenQuote)
				throw brokenTable(`row ${at + 1} under its header has a quote that does not close`);
			if (row.slice(keys.length).some((cell) => cell.trim()))
				throw brokenTable(`row ${at + 1} under its header has more cells than the header`);
			// A row with text in at most one cell is no turn, but a footer or the rule under a Markdown
			// header.
			const isTurn = row.filter((cell) => /[\p{L}\p{N}]/u.test(cell)).length > 1;
			if (isTurn && row.map(keyOf).join() !== keys.join())
				entries.push(
					Object.fromEntries(keys.map((key, column) => [key, row[column]?.trim() ?? ''])),
				);
		}
		collector.leaveOut('a table with no speech');
		await readList(entries, collector);
	},
};
