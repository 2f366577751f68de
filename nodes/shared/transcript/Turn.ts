/** What one person said without interruption. Every transcript format is read into these. */
export interface Turn {
	/** Empty when the transcript does not say. */
	speaker: string;
	text: string;
	/** Since the start of the call. */
	seconds?: number;
}
