import { objectsOf, textOf, unique } from '../values';
import { withoutMarks } from '../wordForms';

function nameWords(name: string): string[] {
	return (
		withoutMarks(name)
			.toLowerCase()
			.match(/[\p{L}\p{N}]+/gu) ?? []
	);
}

export function isSameName(one: string, other: string): boolean {
	return nameWords(one).length > 0 && nameWords(one).join() === nameWords(other).join();
}

/** Two names fit if one has all the words of the other, as "Sam" and "Sam Rivera" do. */
export function isFittingName(one: string, other: string): boolean {
	const [short, long] = [one, other].map(nameWords).sort((a, b) => a.length - b.length);
	return short.length > 0 && short.every((word) => long.includes(word));
}

/**
 * `speakersAmong` returns the speakers who are among `ours`. An exact match of a name rules out
 * partial matches of it, and a speaker whose exact name is among `theirs` is never a partial match.
 */
export function speakersAmong(speakers: string[], ours: string[], theirs: string[] = []): string[] {
	return unique(
		ours.flatMap((name) => {
			const exact = speakers.filter((speaker) => isSameName(speaker, name));
			if (exact.length > 0) return exact;
			return speakers.filter(
				(speaker) =>
					isFittingName(speaker, name) && !theirs.some((other) => isSameName(speaker, other)),
			);
		}),
	);
}

/** A calendar may give only an address, whose first part is then the best guess at a name. */
export function nameOrGuess({
	name,
	email,
}: {
	name?: string | null;
	email?: string | null;
}): string {
	return name || (email ?? '').replace(/[+@].*/, '').replace(/[._-]+/g, ' ');
}

/** The list is empty unless the call's transcript has been read into turns. */
export function turnsOf(transcript: unknown): Array<{ speaker: string; text: string }> {
	return objectsOf(transcript).map(({ speaker, text }) => ({
		speaker: textOf(speaker),
		text: textOf(text),
	}));
}
