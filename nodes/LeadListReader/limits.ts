import { invalid, type Failure } from '../shared/Failure';

export const MAX_FILE_BYTES = 100_000_000;
/** A sheet's XML is about ten times its size as CSV. */
export const MAX_UNPACKED_BYTES = 500_000_000;
const MAX_LEADS = 250_000;
/** Headers, titles and totals come on top of the leads. */
const MAX_ROWS = MAX_LEADS + 1000;
export const MAX_COLUMNS = 1000;
const MAX_CELLS = 10_000_000;
const MAX_CHARACTERS = MAX_FILE_BYTES;

export function tooLarge(amount: string): Failure {
	return invalid(
		'LIST_TOO_LARGE',
		`The list has more than ${amount}. Split it into smaller files.`,
	);
}

function tooManyRows(): Failure {
	return tooLarge(`${MAX_LEADS.toLocaleString('en')} rows`);
}

export function tooManyColumns(): Failure {
	return invalid(
		'LIST_TOO_LARGE',
		`The list has more than ${MAX_COLUMNS} columns. Delete those that you do not need.`,
	);
}

/** A budget counts what is read of one file, and refuses the file as soon as that is too much. */
export class SizeBudget {
	private rows = 0;
	private cells = 0;
	private characters = 0;

	takeRow(width: number): void {
		if (width > MAX_COLUMNS) throw tooManyColumns();
		if (++this.rows > MAX_ROWS) throw tooManyRows();
		this.takeCells(width);
	}

	takeCells(count: number): void {
		if ((this.cells += count) > MAX_CELLS) throw tooLarge(`${MAX_CELLS / 1e6} million cells`);
	}

	takeText({ length }: string): void {
		if ((this.characters += length) > MAX_CHARACTERS)
			throw tooLarge(`${MAX_CHARACTERS / 1e6} million characters`);
	}
}
