import { expect, it } from 'vitest';
import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';
import { said } from './said';

const TEXT = 'José: It’s €40 – “firm”\r\nZoë: Ja';
const bytes = (latin1: string) => Buffer.from(latin1, 'latin1');
const little = (text: string) => Buffer.from(text, 'utf16le');

it.each([
	['UTF-8', Buffer.from(TEXT)],
	['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
	['UTF-8 cut inside a character', Buffer.concat([Buffer.from(TEXT), bytes('\xe2\x82')])],
	['UTF-16 LE', little(TEXT)],
	['UTF-16 LE with a mark', little(`\uFEFF${TEXT}`)],
	['UTF-16 BE', little(TEXT).swap16()],
	['UTF-16 BE with a mark', little(`\uFEFF${TEXT}`).swap16()],
	['Windows-1252', bytes('Jos\xe9: It\x92s \x8040 \x96 \x93firm\x94\r\nZo\xeb: Ja')],
])('reads %s', async (_name, file) => {
	expect(await said(file)).toEqual(['José|It’s €40 – “firm”', 'Zoë|Ja']);
});

it('reads Japanese in UTF-16 without a mark', async () => {
	expect(await said(little('田中: 予算は五百万円です\n'))).toEqual(['田中|予算は五百万円です']);
});

it('reads characters that span two slices of a long file', async () => {
	const text = '€😀'.repeat(30_000);
	expect(await said(Buffer.from(text))).toEqual([`|${text}`]);
});

it.each([
	['a WAV file', bytes('RIFF\x24\0\0\0WAVEfmt '), /audio file\. Transcribe it/],
	['an MP3 file', bytes('ID3\x04\0\0'), /audio file/],
	['an MP3 file without tags', bytes('\xff\xfb\x90\x64'), /audio file/],
	['an MP4 file', bytes('\0\0\0\x18ftypmp42'), /video/],
	['a PDF file', bytes('%PDF-1.7\n'), /PDF file\. .*Extract from File/],
	['a PDF file read as text', '%PDF-1.7\n', /PDF file/],
	['a Word document', bytes('PK\x03\x04\0\0word/document.xml'), /Word document.*\.txt/],
	['a zip archive', bytes('PK\x03\x04\0\0call.vtt'), /zip archive/],
	['a PNG file', bytes('\x89PNG\r\n'), /an image/],
	['a sign-in page', '<!DOCTYPE html><title>Sign in</title>', /HTML/],
	['a link', 'https://example.com/call.vtt', /a link\. Download it/],
	['other bytes', Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), /binary data/],
	['Windows-1251', bytes('\xc0\xed\xed\xe0: \xef\xf0\xe8\xe2\xe5\xf2'), /Save it as UTF-8/],
])('refuses %s by name', async (_name, given, message) => {
	await expect(readTranscript(given)).rejects.toThrow(message);
});

it.each(['ID3 tags are fine', 'RIFF is our product', 'PK is here'])('reads "%s"', async (text) => {
	expect(await said(Buffer.from(text))).toEqual([`|${text}`]);
});
