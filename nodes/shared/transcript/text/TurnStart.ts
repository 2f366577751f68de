/** A TurnStart is what starts a turn in a text: a speaker, a time, or both. */
export interface TurnStart {
	/** The speaker is unset where the previous speaker goes on. */
	speaker?: string;
	seconds?: number;
	/** The text is the speech that follows on the same line. */
	text: string;
	/** A turn start takes two lines where the name and the time each have their own. */
	lines: number;
	/**
	 * The shape is the line with N for its name, T for its time and x for its speech, as in `T - N`.
	 * An export keeps to one shape.
	 */
	shape: string;
}

export interface IndexedTurnStart {
	/** The turn starts on the line with this index. */
	index: number;
	turnStart: TurnStart;
}

/** A turn start awaits speech if it names a speaker whose words follow on the next line. */
export function awaitsSpeech({ speaker, text }: TurnStart): boolean {
	return speaker !== undefined && !text.trim();
}
