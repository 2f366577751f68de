import { withoutAccents } from '../spoken/spelling';
import { wordsOf } from './words';

/** Call providers use these names for the speakers on our side. */
const ROLE =
	/^(?:agent|assistant|ai|bot|rep|sales ?(?:rep|agent)|salesperson|seller|operator|internal|microphone)(?: ?\d+)?$/i;

/** A provider or a model uses these words for the other side, whatever their names are. */
export const CUSTOMER_ROLES = 'customer|client|prospect|user|caller|buyer';

const keysOf = (name: string): string[] => wordsOf(name).map(({ key }) => withoutAccents(key));

/**
 * This gives the speakers that a list of names refers to. "Sam" matches "Sam Rivera", and the
 * reverse.
 */
export function speakersNamed(speakers: string[], list: string): string[] {
	const names = list
		.split(',')
		.map(keysOf)
		.filter(({ length }) => length > 0);
	const isWithin = (part: string[], whole: string[]): boolean =>
		part.length > 0 && part.every((key) => whole.includes(key));
	return speakers.filter((speaker) => {
		const keys = keysOf(speaker);
		return names.some((name) => isWithin(name, keys) || isWithin(keys, name));
	});
}

/** Our speakers are recognised by the names under Our Side, or else by their role. */
export function ourSpeakers(speakers: string[], ourSide: string): Set<string> {
	const named = speakersNamed(speakers, ourSide);
	return new Set(named.length > 0 ? named : speakers.filter((speaker) => ROLE.test(speaker)));
}
