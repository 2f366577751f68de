import { invalid, type Failure } from '../../shared/Failure';
import { decodeText } from '../../shared/files/decodeText';
import { isZip, Zip } from '../../shared/files/Zip';
import { MAX_FILE_BYTES, tooLarge } from '../limits';
import type { Sheet } from '../Sheet';
import { textSheet } from './textSheet';

const SAMPLE_LENGTH = 4096;
const MAX_UNREADABLE_SHARE = 0.05;
const OTHER_FILES: Array<[signature: RegExp, kind: string]> = [
	[/^\xd0\xcf.\xe0\xa1\xb1/, 'an old .xls workbook, or one with a password'],
	[/^%PDF-/, 'a PDF file'],
	[
		/^(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|head|table|\?xml)\b/i,
		'an HTML or XML page, even if it is named .xls',
	],
	[/^(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*"/, 'JSON'],
	[/^BEGIN:VCARD/i, 'a vCard'],
];

function notAList(kind: string): Failure {
	return invalid('UNKNOWN_LIST_FORMAT', `The file is ${kind}. Save it as .xlsx or CSV.`);
}

/** The file's content decides its format, whatever the file is named. */
export async function readSheets(bytes: Buffer, mendsQuotes: boolean): Promise<Sheet[]> {
	if (bytes.length > MAX_FILE_BYTES) throw tooLarge(`${MAX_FILE_BYTES / 1e6} MB`);
	if (isZip(bytes)) {
		const [zip, { workbookPart, workbookSheets }] = await Promise.all([
			Zip.open(bytes),
			import('./workbookSheets'),
		]);
		const workbook = await workbookPart(zip);
		if (!workbook) throw notAList('a zip archive, or a workbook such as .ods, .xlsb or .numbers');
		return await workbookSheets(zip, workbook);
	}
	const start = bytes.toString('latin1', 0, SAMPLE_LENGTH);
	const [, kind] = OTHER_FILES.find(([signature]) => signature.test(start)) ?? [];
	if (kind) throw notAList(kind);
	const text = await decodeText(bytes);
	const sample = text?.slice(0, SAMPLE_LENGTH) ?? start;
	const unreadable = sample.match(/[^\P{Cc}\t\n\r\x80-\x9f]/gu)?.length ?? 0;
	if (unreadable > Math.max(2, sample.length * MAX_UNREADABLE_SHARE))
		throw notAList('no text and no workbook');
	if (text === undefined)
		throw invalid(
			'UNKNOWN_LIST_ENCODING',
			'The file is in an old encoding that cannot be told for certain. Save it as CSV UTF-8, or as .xlsx.',
		);
	return [await textSheet(text, mendsQuotes)];
}
