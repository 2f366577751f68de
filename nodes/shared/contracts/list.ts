import { BOOLEAN, listOf, NUMBER, objectWith, TEXT, type TypeOf } from './types';

/**
 * The Lead List Reader counts, for the whole file, the rows that it left out because they are
 * certainly not leads.
 */
const LEFT_OUT = objectWith({ hosts: NUMBER, hidden: NUMBER, notes: NUMBER });

/** The Lead List Reader adds this to each row as `list`. */
export const LIST_LOCATION = objectWith(
	{ file: TEXT, row: NUMBER },
	{ sheet: TEXT, leftOut: LEFT_OUT, hiddenSheets: listOf(TEXT) },
);

/** The Lead List Form Trigger gives this as `upload`, and each row of the list keeps it. */
export const UPLOAD = objectWith({
	id: TEXT,
	isTrial: BOOLEAN,
	campaign: TEXT,
	memberStatus: TEXT,
});

/**
 * The file of rows to fix has these extra columns, which the Lead List Reader ignores when the file
 * is uploaded again.
 */
export const FIX_COLUMNS = { problem: 'What to Fix', place: 'Where It Was' };
export const EXTRA_CELL = 'Extra Cell';

export type LeftOut = TypeOf<typeof LEFT_OUT>;
export type ListLocation = TypeOf<typeof LIST_LOCATION>;
export type Upload = TypeOf<typeof UPLOAD>;
