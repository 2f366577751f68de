import type { Cue } from '../text/cues';
import { couldBeName } from '../text/labels';
import type { TextFormat } from './Format';

const SAMPLE_CUES = 50;
const MAX_NAME_LENGTH = 80;

/**
 * `hasNameLines` checks that most cues start with a name on its own line, which wrapped subtitles
 * do not.
 */
function hasNameLines(cues: Cue[]): boolean {
	const sample = cues.slice(0, SAMPLE_CUES);
	const named = sample.filter(
		({ lines: [name, speech] }) =>
			speech && name.length <= MAX_NAME_LENGTH && !/[:<!?]|,$/.test(name) && couldBeName(name),
	);
	return named.length > sample.length / 2;
}

/** This format reads the Word layout of Teams, which has the name on a line of its own. */
export const teamsWord: TextFormat = {
	matches: ({ captions }) => captions?.isSubtitleFile === false && hasNameLines(captions.cues),
	async read({ captions }, collector) {
		for (const { lines, seconds } of captions?.cues ?? []) {
			const speaker = lines.length > 1 ? lines[0] : '';
			for (const text of speaker ? lines.slice(1) : lines) {
				await collector.add({ speaker, text, seconds });
			}
		}
	},
};
