import { listColumn } from '../shared/upsert/prepare/listColumns';
import type { Cell } from './Sheet';

const MAX_NAME_LENGTH = 120;
const ADDRESS = /^['"<\s]{0,3}(?:mailto:)?[^\s@,;]{1,64}@[^\s@,;]{1,200}\.[^\s@,;]{2,24}[;,]?$/;
const EMAIL = /e-?_? ?mail|^mail$|courriel|correo|メール|邮箱|почта/i;
const NAME =
	/name|^(?:first|last|nom|pr[ée]nom|nombre|apellidos?|nome|cognome|naam|имя|фамилия)$|氏名|姓名/i;
const OTHER =
	/company|organi[sz]ation|account|title|position|phone|mobile|city|country|website|firma|unternehmen|t[eé]l[eé](?:fon|phone)|soci[eé]t[eé]|entreprise|empresa|azienda|会社|компания/i;

export function isEmailCell(cell: Cell | undefined): boolean {
	return typeof cell === 'string' && cell.includes('@') && ADDRESS.test(cell);
}

function isLabel(cell: Cell): cell is string {
	return (
		typeof cell === 'string' && cell.length <= MAX_NAME_LENGTH && !/@|:$|:\s+\S|:\/\//.test(cell)
	);
}

export function isEmailColumn(name: Cell): boolean {
	return isLabel(name) && EMAIL.test(name);
}

/** "Webinar Name" is a column of a report's figures, and names no person. */
export function namesPeople(cells: Cell[]): boolean {
	return cells.some(
		(cell) => isLabel(cell) && /Name$|Email|Phone/.test(listColumn(cell)?.key ?? ''),
	);
}

/** A later header must name its columns plainly, since a lead's cells can say "no email" or "Account Manager". */
export function isPlainHeader(cells: Cell[]): boolean {
	const keys = cells
		.filter(isLabel)
		.map((cell) => listColumn(cell)?.key ?? (/\bname\b/i.test(cell) ? 'Name' : ''));
	const has = (pattern: RegExp): boolean => keys.some((key) => pattern.test(key));
	return has(/Name$/) ? has(/Email|Phone|Company/) : has(/Email/) && has(/Company|Title/);
}

/**
 * `hasPersonColumns` tells whether a table with these columns lists people, and not such things as
 * a webinar's figures.
 */
export function hasPersonColumns(cells: Cell[]): boolean {
	return cells.some((cell) => isLabel(cell) && (EMAIL.test(cell) || NAME.test(cell)));
}

/**
 * `countKnownColumnNames` counts the cells that read as usual column names. The count is 0 for a
 * row with an email address or a number in it.
 */
export function countKnownColumnNames(cells: Cell[]): number {
	if (
		cells.some(
			(cell) => isEmailCell(cell) || typeof cell === 'number' || /^\+?[\d ().-]{7,}$/.test(cell),
		)
	)
		return 0;
	return cells.filter(
		(cell) => isLabel(cell) && [EMAIL, NAME, OTHER].some((known) => known.test(cell)),
	).length;
}

/** Each column gets a name that is unique and not empty. */
export function columnNames(header: Cell[], width: number): string[] {
	const taken = new Set(['__proto__']);
	return Array.from({ length: width }, (_, at) => {
		const given = String(header[at] ?? '').replace(/\s+/g, ' ') || `Column ${at + 1}`;
		let name = given;
		for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${given} (${count})`;
		taken.add(name.toLowerCase());
		return name;
	});
}
