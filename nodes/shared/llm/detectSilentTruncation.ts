import { Failure } from '../Failure';
import { countTokens } from './countTokens';

/** No server's window is smaller, so a lower count comes from a cache or is made up. */
const MIN_WINDOW = 1022;
/**
 * Any other tokenizer counts at least this share of tiktoken's tokens, for Latin and for other
 * scripts.
 */
const [LATIN_SHARE, OTHER_SHARE] = [0.75, 0.5];
/** Any other tokenizer counts at most this multiple of tiktoken's tokens. */
const MAX_SHARE = 1.25;
/**
 * Speech has about four bytes a token, so a reported count in that range is not checked with
 * tiktoken.
 */
const USUAL_BYTES_PER_TOKEN = 5;

/**
 * A count looks like a window's size if it is within a few tokens of a multiple of 1,000 or 1,024.
 */
export function isWindowSize(tokens: number): boolean {
	return [1024, 1000].some((step) => (tokens + 2) % step <= 6);
}

function isUsualWindow(tokens: number): boolean {
	return [2048, 4096, 8192].some((window) => tokens === window || tokens === window - 1);
}

function truncationFailure(read: number, contextWindow?: number): Failure {
	return new Failure(
		'model',
		'CONTEXT_OVERFLOW',
		`The server read only ${read} tokens of the request, and dropped the rest. Raise the server's context size, and set Context Window to match.`,
		{ extra: contextWindow ? { contextWindow } : {} },
	);
}

/**
 * Ollama and some other servers drop what exceeds their window, and answer as if they had read it
 * all. The only sign is their count of input tokens, which is then a window's size, or less than
 * any tokenizer would need.
 */
export async function detectSilentTruncation(
	sent: string,
	read: number,
	countLonger: () => Promise<number | undefined>,
): Promise<Failure | undefined> {
	if (read < MIN_WINDOW) return undefined;
	const bytes = Buffer.byteLength(sent);
	if (!isWindowSize(read) && read * USUAL_BYTES_PER_TOKEN >= bytes) return undefined;
	const counted = await countTokens(sent);
	if (read < counted * (bytes < sent.length * 1.2 ? LATIN_SHARE : OTHER_SHARE))
		return truncationFailure(read, isWindowSize(read) ? read : undefined);
	if (!isWindowSize(read) || read >= counted * (isUsualWindow(read) ? MAX_SHARE : 1))
		return undefined;
	// A true count can equal a window's size by chance, but then it grows when the prompt is made
	// longer.
	return (await countLonger()) === read ? truncationFailure(read, read) : undefined;
}
