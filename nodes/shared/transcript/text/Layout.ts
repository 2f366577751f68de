import type { Line } from './Line';
import type { TurnStart } from './TurnStart';

/** A layout holds a text's lines, and those among them that start a turn. */
export interface Layout {
	lines: Line[];
	/** The turn starts are in order, and are keyed by the index of their first line. */
	turnStarts: Map<number, TurnStart>;
	/** The map counts each speaker's turns. */
	turnCounts: Map<string | undefined, number>;
}

export function countSpeakers(turnStarts: Iterable<TurnStart>): Layout['turnCounts'] {
	const counts: Layout['turnCounts'] = new Map();
	for (const { speaker } of turnStarts) counts.set(speaker, (counts.get(speaker) ?? 0) + 1);
	return counts;
}

/** A speaker recurs if they have more than one turn. */
export function hasRecurringSpeaker(
	{ speaker }: TurnStart,
	turnCounts: Layout['turnCounts'],
): boolean {
	return !!speaker && turnCounts.get(speaker) !== 1;
}
