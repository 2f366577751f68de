import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';

/** Each turn as `speaker|text`, with `|seconds` if it has a time. */
export async function said(given: unknown): Promise<string[]> {
	return (await readTranscript(given)).map((turn) => Object.values(turn).join('|'));
}
