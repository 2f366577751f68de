import { dig, isObject, objectsOf, textOf, type JsonObject } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { entriesOf } from '../json/entriesOf';
import { ListContext } from '../json/ListContext';
import type { Turn } from '../Turn';
import type { JsonFormat } from './Format';

/**
 * Azure's batch and fast transcriptions have a list of phrases. Its result for a short recording is
 * a single phrase.
 */
function phrasesOf(json: unknown): unknown[] {
	if (Array.isArray(json)) return json;
	const phrases = [...entriesOf(json, 'recognizedPhrases'), ...entriesOf(json, 'phrases')];
	return phrases.length > 0 ? phrases : [json];
}

function isPhrase(entry: unknown): boolean {
	return (
		isObject(entry) &&
		['nBest', 'RecognitionStatus', 'offsetMilliseconds'].some((key) => key in entry)
	);
}

function wordsOf(phrase: JsonObject): string {
	const best = dig(phrase, 'nBest', 0, 'display') ?? dig(phrase, 'NBest', 0, 'Display');
	return textOf(phrase.text ?? phrase.DisplayText ?? best);
}

/** This format reads Azure Speech, which lists one channel after the other. */
export const azureSpeech: JsonFormat = {
	matches: (json) => isPhrase(phrasesOf(json)[0]),
	async read(json, collector) {
		const phrases = objectsOf(phrasesOf(json));
		const list = new ListContext([phrases[0], phrases.at(-1), ...phrases]);
		const pieces: Turn[] = [];
		for (const phrase of phrases) {
			await yieldToEventLoop();
			const speaker = textOf(phrase.SpeakerId) || list.speakerOf(phrase);
			const seconds =
				'Offset' in phrase ? Number(textOf(phrase.Offset)) / 1e7 : list.secondsOf(phrase);
			pieces.push({ speaker, text: wordsOf(phrase), seconds });
		}
		pieces.sort((one, other) => (one.seconds ?? 0) - (other.seconds ?? 0));
		for (const [at, piece] of pieces.entries()) {
			// A mono recording saved as stereo has each phrase on both channels.
			const isCopy =
				piece.text === pieces[at - 1]?.text && piece.seconds === pieces[at - 1].seconds;
			if (!isCopy) await collector.add(piece);
		}
	},
};
