/* eslint-disable no-control-regex -- File signatures are made of control characters. */
import { invalid, type Failure } from '../../Failure';

const TRANSCRIBE = 'Transcribe it first, and give the result.';
const EXTRACT = 'Get its text with the Extract from File node, and give that.';
const SAVE_AS_TEXT = 'Save or export it as .docx, .txt or .vtt, and give that.';

export const SAMPLE_LENGTH = 4096;
const UNREADABLE = /[\0-\x08\x0e-\x1f\ufffd\ue000-\uf8ff]/g;
const MAX_UNREADABLE_SHARE = 0.08;
const STRAY_CHARACTERS = 2;

/**
 * Each signature is long enough that no sentence starts with it. The first match names the file.
 */
const OTHER_FILES: Array<[signature: RegExp, kind: string, fix: string]> = [
	[/^\s*%PDF-\d/, 'a PDF file', EXTRACT],
	[
		/^PK\x03\x04.*word\//s,
		'a Word document that was read as text',
		'Give the file itself, as binary data.',
	],
	[
		/^PK(\x03\x04|\x05\x06)/,
		'a zip archive or an Office document other than .docx',
		'Unpack an archive with the Compression node; save a document as .docx or .txt.',
	],
	[/^(\x1f\x8b|7z\xbc\xaf|Rar!\x1a)/, 'a compressed archive', 'Unpack it first.'],
	[/^\xd0\xcf\x11\xe0/, 'an Office document (.doc)', SAVE_AS_TEXT],
	[/^\{\\rtf/, 'an RTF document', EXTRACT],
	[
		/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP|\0.{3}ftyp(hei|avif|mif1)|data:image\/)/s,
		'an image',
		'Give the transcript as text.',
	],
	[
		/^(ID3[\x02-\x04]|\xff[\xe2\xe3\xf1-\xf3\xf9-\xfb]|RIFF.{4}WAVE|FORM.{4}AIF|OggS\0|fLaC[\0\x80]|#!AMR|\0.{3}ftypM4A|data:audio\/)/s,
		'an audio file',
		TRANSCRIBE,
	],
	[
		/^(\0.{3}ftyp|\x1aE\xdf\xa3|RIFF.{4}AVI |FLV\x01|0&\xb2u|data:video\/)/s,
		'a video or audio file',
		TRANSCRIBE,
	],
];

function notText(kind: string, fix: string): Failure {
	return invalid('TRANSCRIPT_NOT_TEXT', `Transcript is ${kind}. ${fix}`);
}

export function notATranscriptPage(): Failure {
	return notText(
		'an HTML or XML page',
		'If it was downloaded, check that the request was signed in. Give the transcript as text.',
	);
}

function refuseBySignature(start: string): void {
	const match = OTHER_FILES.find(([signature]) => signature.test(start));
	if (match) throw notText(match[1], match[2]);
}

export function refuseUnsupportedFile(bytes: Buffer): void {
	refuseBySignature(bytes.toString('latin1', 0, SAMPLE_LENGTH));
}

/** An earlier node may have read a recording or a PDF into a string, so text is checked as well. */
export function refuseUnlessText(text: string): void {
	const start = text.slice(0, SAMPLE_LENGTH);
	refuseBySignature(start);
	if (/^\s*https?:\/\/\S+\s*$/.test(start)) {
		throw notText('a link', 'Download it with the HTTP Request node, and give the result.');
	}
	const unreadable = start.match(UNREADABLE)?.length ?? 0;
	if (unreadable > Math.max(STRAY_CHARACTERS, start.length * MAX_UNREADABLE_SHARE)) {
		throw notText('binary data, or text in an unknown encoding', 'Give it as UTF-8 text.');
	}
}
