import type { SecretKind } from './cues';
import { findSecrets, type Secret } from './findSecrets';

/** The Extractor recognises a mark of this form as a redaction, and never takes it for a value. */
export const MARKS: Record<SecretKind, string> = {
	card: '[redacted card number]',
	code: '[redacted security code]',
	account: '[redacted account number]',
	ssn: '[redacted social security number]',
};

/**
 * The secrets must be in the order of the text. Their offsets are those of a turn in which `text`
 * begins at `offset`.
 */
export function withMarks(text: string, secrets: Secret[], offset = 0): string {
	const pieces = secrets.map(
		({ start, kind }, at) =>
			text.slice(at > 0 ? secrets[at - 1].end - offset : 0, Math.max(0, start - offset)) +
			MARKS[kind],
	);
	return pieces.join('') + text.slice((secrets.at(-1)?.end ?? offset) - offset);
}

export async function maskTurns<T extends { text: string }>(turns: T[]): Promise<T[]> {
	const secrets = Map.groupBy(await findSecrets(turns.map(({ text }) => text)), ({ turn }) => turn);
	return turns.map((turn, at) => ({ ...turn, text: withMarks(turn.text, secrets.get(at) ?? []) }));
}
