import type { JournalEntry, NotedScoring, Quote } from '../../contracts/journalEntry';
import type { MethodElement, ScoringMethod } from '../../contracts/method';
import { lastPlacement, startOf, targetOf } from '../journal/entries';

/**
 * A standing is the level that an element has reached, with the call and the quotes that it is
 * based on. It has no call if none has shown the element.
 */
export interface ElementStanding {
	element: MethodElement;
	level: number;
	entry?: JournalEntry;
	quotes: Quote[];
}

/**
 * A call counts towards a record's score if that is its main record, it had a conversation, and it
 * is neither undone nor in doubt about its record.
 */
export function callsOn(entries: JournalEntry[], recordIds: string[]): JournalEntry[] {
	return entries
		.filter((entry) => recordIds.includes(targetOf(entry)?.id ?? ''))
		.filter(({ state, question, result }) => state !== 'undone' && !question && !result)
		.filter((entry) => lastPlacement(entry)?.kind !== 'rejected');
}

export function oldestFirst(calls: JournalEntry[]): JournalEntry[] {
	return calls.toSorted((one, other) => startOf(one) - startOf(other));
}

/**
 * A call raises an element's level if it shows a higher one. It lowers the level only if it shows a
 * loss, such as a frozen budget.
 */
export function standingsOf(method: ScoringMethod, calls: JournalEntry[]): ElementStanding[] {
	const scored = oldestFirst(calls).filter(({ scoring }) => scoring?.method.name === method.name);
	return method.elements.map((element) =>
		scored.reduce<ElementStanding>(
			(before, entry) => {
				const shown = entry.scoring?.levels.find((each) => each.element === element.name);
				if (!shown || shown.doubt) return before;
				const level = Math.min(shown.level, element.levels.length);
				// A loss cannot raise a level, except if no earlier call has shown the element at all.
				const counts = shown.isLoss
					? level <= before.level || !before.entry
					: level >= before.level;
				return counts ? { element, level, entry, quotes: shown.quotes } : before;
			},
			{ element, level: 0, quotes: [] },
		),
	);
}

/** The least known elements come first, each with the question that leads to its next level. */
export function gapsOf(standings: ElementStanding[]): NonNullable<NotedScoring['gaps']> {
	return standings
		.filter(({ element, level }) => level < element.levels.length)
		.sort((one, other) => one.level - other.level)
		.map(({ element, level }) => ({
			element: element.name,
			question: element.levels[level].question,
		}));
}
