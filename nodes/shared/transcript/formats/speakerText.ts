import { yieldToEventLoop } from '../../yieldToEventLoop';
import { CallClock } from '../clock';
import { findTurnStarts } from '../text/findTurnStarts';
import { linesOf } from '../text/Line';
import { LABELLED } from '../text/speakerLine';
import { SpokenLines } from '../text/SpokenLines';
import type { TextFormat } from './Format';

const AFFILIATION = / \([^()]*\)$/;

/**
 * Some exports add a company or a domain in brackets to a speaker's name. It is kept only where it
 * tells two people apart.
 */
function shortNames(speakers: Array<string | undefined>): Map<string | undefined, string> {
	const groups = Map.groupBy(speakers, (speaker) => speaker?.replace(AFFILIATION, '') ?? '');
	return new Map(
		[...groups].flatMap(([short, all]) => (all.length === 1 && all[0] ? [[all[0], short]] : [])),
	);
}

/** This format reads any text. A line without a name or a time keeps the previous name or time. */
export const speakerText: TextFormat = {
	matches: () => true,
	async read({ lines }, collector) {
		const layout = await findTurnStarts(await linesOf(lines));
		const isLabelled = layout.turnStarts.values().next().value?.shape === LABELLED;
		const names = shortNames(isLabelled ? [] : [...layout.turnCounts.keys()]);
		const clock = new CallClock();
		let speaker = '';
		let seconds: number | undefined;
		const spoken = new SpokenLines(layout);
		for (const line of spoken) {
			await yieldToEventLoop();
			if (typeof line === 'string') {
				collector.leaveOut(line);
				continue;
			}
			speaker = names.get(line.speaker) ?? line.speaker ?? speaker;
			seconds = clock.since(line.seconds) ?? seconds;
			await collector.add({ speaker, text: line.text, seconds });
		}
		collector.doubtfulLines += spoken.doubtfulLines;
	},
};
