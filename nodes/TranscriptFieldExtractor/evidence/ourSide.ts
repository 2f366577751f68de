import { speakersAmong } from '../../shared/recorders/speakers';

/** Providers use these labels for the speakers on our side. */
const ROLE =
	/^(?:agent|assistant|ai|bot|rep|sales ?(?:rep|agent)|salesperson|seller|operator|internal|microphone)(?: ?\d+)?$/i;

/** A provider or a model uses these words for the other side, whatever their names are. */
export const CUSTOMER_ROLES = 'customer|client|prospect|user|caller|buyer';

/** Our speakers are recognised by the names under Our Side, or else by their role. */
export function ourSpeakers(
	speakers: string[],
	ourSide: string,
	theirNames: string[],
): Set<string> {
	const named = speakersAmong(speakers, ourSide.split(','), theirNames);
	return new Set(named.length > 0 ? named : speakers.filter((speaker) => ROLE.test(speaker)));
}
