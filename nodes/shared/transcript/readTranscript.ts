import { isUint8Array } from 'node:util/types';
import { invalid } from '../Failure';
import { notATranscriptPage, refuseUnlessText } from './file/otherFiles';
import { isPage, pageText } from './file/pageText';
import { readFile } from './file/readFile';
import { readBody } from './json/readBody';
import { MAX_INPUT_BYTES, tooManyBytes } from './limits';
import type { Turn } from './Turn';
import { TurnCollector } from './TurnCollector';

export const NO_SPEECH = 'NO_SPEECH';

async function contentOf(given: unknown): Promise<unknown> {
	if (typeof given !== 'string' && !isUint8Array(given)) return given;
	if (given.length > MAX_INPUT_BYTES) throw tooManyBytes();
	const text = typeof given === 'string' ? given : await readFile(given);
	refuseUnlessText(text);
	return text;
}

function isDialogue(turns: Turn[]): boolean {
	const speakers = turns.map(({ speaker }) => speaker).filter(Boolean);
	return new Set(speakers).size > 1 && new Set(speakers).size < speakers.length;
}

/**
 * `readTranscript` takes text, JSON text, parsed JSON or a file's bytes, and detects the format.
 * Each turn that comes back is one line, and none is empty. Only input without text gives no turns.
 * `warn` is told of text that was left out although it may be speech.
 */
export async function readTranscript(
	given: unknown,
	warn?: (message: string) => void,
): Promise<Turn[]> {
	if (given === undefined || given === null) {
		throw invalid(
			'NO_TRANSCRIPT',
			'The item has no transcript. Point the Transcript parameter at the field that holds it.',
		);
	}
	const collector = new TurnCollector();
	const content = await contentOf(given);
	const isHtml = typeof content === 'string' && isPage(content);
	await readBody(isHtml ? await pageText(content) : content, collector);
	// A page without a dialogue is more likely one that asks to sign in.
	if (isHtml && !isDialogue(collector.turns)) throw notATranscriptPage();
	if (collector.doubtfulLines > 0 && collector.turns.length > 0)
		warn?.(
			`Lines of the transcript that may be speech were left out as notes or a header: ${collector.doubtfulLines}. Check it, or give it as WebVTT or with a speaker's name on each line.`,
		);
	if (collector.turns.length > 0 || collector.leftOut.size === 0) return collector.turns;
	throw invalid(
		NO_SPEECH,
		`Transcript has nothing that somebody said, only ${[...collector.leftOut].join(' and ')}. Give the recorder's transcript of the call, or fetch it with the Call Recorder node.`,
	);
}
