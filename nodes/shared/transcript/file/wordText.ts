import { readXml, type XmlReader } from '../../files/readXml';
import { Zip } from '../../files/Zip';
import { MAX_INPUT_BYTES, tooManyBytes } from '../limits';

const BODY = /^word\/document\d?\.xml$/;
/**
 * The reader skips text boxes, which hold the initials of an avatar, and what tracked changes took
 * away.
 */
const SKIPPED = new Set(['drawing', 'pict', 'AlternateContent', 'del', 'moveFrom', 'tabs']);
const SIGNS: Record<string, string> = {
	br: '\n',
	cr: '\n',
	tab: '\t',
	noBreakHyphen: '-',
};

/**
 * This reader turns a document's elements into Markdown, and keeps headings, bullets and tables.
 */
class Markdown implements XmlReader {
	readonly lines: string[] = [];
	private paragraph = '';
	private prefix = '';
	private row?: string[];
	private skipped = 0;
	private isText = false;

	open(name: string, attribute: (name: string) => string): void {
		if (SKIPPED.has(name)) this.skipped++;
		if (this.skipped > 0) return;
		this.isText = name === 't';
		if (Object.hasOwn(SIGNS, name)) this.paragraph += SIGNS[name];
		if (name === 'pStyle' && /^(?:heading|title|berschrift|titre)/i.test(attribute('val')))
			this.prefix = '# ';
		if (name === 'numPr' || (name === 'pStyle' && /^ListB/.test(attribute('val'))))
			this.prefix ||= '* ';
		if (name === 'tr') this.row = [];
		if (name === 'tc') this.row?.push('');
	}

	text(text: string): void {
		if (this.isText) this.paragraph += text;
	}

	close(name: string): void {
		this.isText = false;
		if (SKIPPED.has(name)) this.skipped--;
		if (this.skipped > 0) return;
		if (name === 'p') {
			const text = this.paragraph.trim();
			if (this.row?.length) this.row[this.row.length - 1] += ` ${text}`;
			else this.lines.push(text && this.prefix + text);
			[this.paragraph, this.prefix] = ['', ''];
		} else if (name === 'tr') {
			this.lines.push(this.row?.map((cell) => cell.replace(/\s+/g, ' ').trim()).join('\t') ?? '');
			this.row = undefined;
		}
	}
}

/**
 * `wordText` returns the body of a .docx file without its page headers and comments, or undefined
 * for any other zip archive.
 */
export async function wordText(bytes: Buffer): Promise<string | undefined> {
	const zip = await Zip.open(bytes);
	const body = zip.names.find((name) => BODY.test(name));
	if (!body) return undefined;
	if (zip.sizeOf(body) > MAX_INPUT_BYTES) throw tooManyBytes();
	// The mammoth library is not used, because it builds the whole document in memory at once, and
	// cannot be held to a size.
	const markdown = new Markdown();
	await readXml(zip, body, markdown);
	return markdown.lines.join('\n');
}
