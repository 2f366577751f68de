import type { Extraction } from '../../contracts/extraction';
import type { NotedScoring } from '../../contracts/journalEntry';
import type { ScoringMethod } from '../../contracts/method';
import type { Given } from '../../contracts/readContract';
import { quotesOf } from '../saidValues';

/**
 * The result is undefined unless the Field Describer named a method and the Extractor gave levels
 * for it.
 */
export function readScoring(
	given: Given<ScoringMethod> | undefined,
	{ levels, champion }: Pick<Given<Extraction>, 'levels' | 'champion'>,
): NotedScoring | undefined {
	if (!given || !levels) return undefined;
	const elements = (given.elements ?? []).map((element) => ({
		name: element.name ?? '',
		levels: (element.levels ?? []).map(({ text = '', question = '' }) => ({ text, question })),
	}));
	return {
		method: { name: given.name ?? '', elements },
		levels: levels.map(({ element = '', level = 0, isLoss = false, doubt, quotes }) => ({
			element,
			level: Math.max(0, Math.floor(level)),
			isLoss,
			doubt,
			quotes: quotesOf({ quotes }),
		})),
		champion:
			champion && !champion.doubt
				? { hasLeft: champion.hasLeft === true, quotes: quotesOf(champion) }
				: undefined,
	};
}
