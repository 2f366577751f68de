import { invalid } from '../../Failure';
import { decodeText } from '../../files/decodeText';
import { isZip } from '../../files/Zip';
import { refuseUnsupportedFile, refuseUnlessText, SAMPLE_LENGTH } from './otherFiles';
import { wordText } from './wordText';

export async function readFile(file: Uint8Array): Promise<string> {
	const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
	const document = isZip(bytes) ? await wordText(bytes) : undefined;
	if (document !== undefined) return document;
	refuseUnsupportedFile(bytes);
	const text = await decodeText(bytes);
	if (text !== undefined) return text;
	refuseUnlessText(bytes.toString('latin1', 0, SAMPLE_LENGTH));
	throw invalid(
		'UNKNOWN_TRANSCRIPT_ENCODING',
		'Transcript is in an old encoding that cannot be told for certain. Save it as UTF-8.',
	);
}
