import { isUtf8 } from 'node:buffer';
import { replaceCodePoint } from 'entities/decode';
import { breathe } from '../../breathe';
import { invalid } from '../../Failure';
import { refuseOtherFile, refuseUnlessText } from './otherFiles';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const SLICE_BYTES = 65_536;
const SAMPLE_BYTES = 8192;
const MIN_ASCII_SHARE_OF_UTF16 = 0.1;
/** Western languages have nowhere near this many accented letters in a row; other scripts do. */
const OTHER_SCRIPT = /[\x80-\xff]{4}/g;
const MAX_OTHER_SCRIPT_SHARE = 0.2;

function markedEncoding(bytes: Buffer): Encoding | undefined {
	const start = bytes.toString('hex', 0, 3);
	if (start === 'efbbbf') return 'utf-8';
	if (start.startsWith('fffe')) return 'utf-16le';
	return start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** In any script, spaces, digits and line ends have a zero byte, and its side gives the byte order. */
function unmarkedUtf16(sample: Buffer): Encoding | undefined {
	const isAscii = (unit: number): boolean => unit >= 0x09 && unit < 0x7f;
	let little = 0;
	let big = 0;
	for (let at = 0; at + 1 < sample.length; at += 2) {
		if (isAscii(sample.readUInt16LE(at))) little++;
		if (isAscii(sample.readUInt16BE(at))) big++;
	}
	const needed = isUtf8(sample) ? (sample.length / 2) * MIN_ASCII_SHARE_OF_UTF16 : 1;
	if (Math.max(little, big) <= needed) return undefined;
	return little >= big ? 'utf-16le' : 'utf-16be';
}

/** One damaged byte must not turn every accent of a UTF-8 file into two other characters. */
function isMostlyUtf8(bytes: Buffer): boolean {
	const text = bytes.toString('utf8', 0, SLICE_BYTES);
	const damaged = text.match(/\ufffd/g)?.length ?? 0;
	const intact = text.match(/[\x80-\ufffc]/g)?.length ?? 0;
	return intact > damaged;
}

function refuseOtherCodePage(sample: string): void {
	refuseUnlessText(sample);
	const otherScript = sample.match(OTHER_SCRIPT)?.join('').length ?? 0;
	if (otherScript > sample.length * MAX_OTHER_SCRIPT_SHARE) {
		throw invalid(
			'UNKNOWN_TRANSCRIPT_ENCODING',
			'Transcript is not in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.',
		);
	}
}

function detectEncoding(bytes: Buffer): Encoding {
	const sample = bytes.subarray(0, SAMPLE_BYTES);
	const unicode = markedEncoding(bytes) ?? (sample.includes(0) ? unmarkedUtf16(sample) : undefined);
	if (unicode) return unicode;
	if (isUtf8(bytes) || isMostlyUtf8(bytes)) return 'utf-8';
	refuseOtherCodePage(sample.toString('latin1'));
	return 'windows-1252';
}

/**
 * The TextDecoder of some Node releases reads Windows-1252 as Latin-1, losing the euro sign and
 * curly quotes. HTML maps the same 32 codes in character references, so that table serves.
 */
function decodeWindows1252(bytes: Buffer): string {
	return bytes
		.toString('latin1')
		.replace(/[\x80-\x9f]/g, (code) => String.fromCodePoint(replaceCodePoint(code.charCodeAt(0))));
}

export async function decodeText(file: Uint8Array): Promise<string> {
	const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
	refuseOtherFile(bytes);
	const encoding = detectEncoding(bytes);
	const decoder = encoding === 'windows-1252' ? undefined : new TextDecoder(encoding);
	let text = '';
	for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
		await breathe();
		const slice = bytes.subarray(at, at + SLICE_BYTES);
		text += decoder ? decoder.decode(slice, { stream: true }) : decodeWindows1252(slice);
	}
	return text;
}
