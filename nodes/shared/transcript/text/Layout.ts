import type { Line } from './Line';
import type { TurnStart } from './TurnStart';

/** A layout holds a text's lines, and those among them that start a turn. */
export interface Layout {
	lines: Line[];
	/** The openings are in order, and are keyed by the index of their first line. */
	turnStarts: Map<number, TurnStart>;
	/** The map counts how many turns each speaker opens. */
	turnCounts: Map<string | undefined, number>;
}

export function countSpeakers(turnStarts: Iterable<TurnStart>): Layout['turnCounts'] {
	const counts: Layout['turnCounts'] = new Map();
	for (const { speaker } of turnStarts) counts.set(speaker, (counts.get(speaker) ?? 0) + 1);
	return counts;
}

/** An opening recurs if it names a speaker who opens another turn too. */
export function hasRecurringSpeaker(
	{ speaker }: TurnStart,
	turnCounts: Layout['turnCounts'],
): boolean {
	return !!speaker && turnCounts.get(speaker) !== 1;
}
