import { dig, textOf } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { entriesOf, resultsOf } from '../json/entriesOf';
import { mergeChannels } from '../json/mergeChannels';
import { secondsOf } from '../json/times';
import type { Turn } from '../Turn';
import type { JsonFormat } from './Format';

/** This format reads Speechmatics' `json-v2`. */
export const speechmatics: JsonFormat = {
	matches: (json) =>
		/^(?:word|entity)$/.test(textOf(dig(resultsOf(json), 0, 'type'))) &&
		entriesOf(resultsOf(json), 0, 'alternatives').length > 0,
	async read(json, collector) {
		const channels = new Map<string, Turn[]>();
		let opener = '';
		for (const result of resultsOf(json)) {
			await yieldToEventLoop();
			const channel = textOf(dig(result, 'channel'));
			const words = channels.get(channel) ?? [];
			channels.set(channel, words);
			const [text, speaker] = ['content', 'speaker'].map((key) =>
				textOf(dig(result, 'alternatives', 0, key)),
			);
			const last = words.at(-1);
			if (dig(result, 'attaches_to') === 'next') opener += text;
			else if (last && dig(result, 'type') === 'punctuation') last.text += text;
			else {
				// UU stands for an unknown speaker.
				const name = speaker.replace(/^UU$/, '') || channel;
				words.push({
					speaker: name,
					text: opener + text,
					seconds: secondsOf(dig(result, 'start_time')),
				});
				opener = '';
			}
		}
		await mergeChannels([...channels.values()], collector);
	},
};
