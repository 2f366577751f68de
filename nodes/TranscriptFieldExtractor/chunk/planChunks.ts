import { splitInHalf, pack } from './pack';
import { passagesOf, type Passage } from './Passage';
import type { Transcript } from '../Transcript';
import { hasRoom, noRoomFailure, roomLeft } from '../../shared/llm/budget';
import type { ModelSettings, Prompt } from '../../shared/llm/Chat';
import { countTokens } from '../../shared/llm/countTokens';

/** A question asks for a field to be filled in, or for a proposal to be checked. */
export interface Question {
	question: string;
}

/** A chunk is what one request asks: some questions about one stretch of the call. */
export interface Chunk<T extends Question> {
	questions: T[];
	passages: Passage[];
}

/**
 * A turn of more characters than this is cut into several passages, so that a monologue can be
 * split too.
 */
const MAX_PASSAGE_LENGTH = 2000;
/** A character of some scripts takes three tokens, and a chunk has to hold two passages. */
const ROOM_PER_PASSAGE_CHARACTER = 6;
/**
 * A request with fewer tokens than this left for the call would show the model too little of it.
 */
const MIN_ROOM_TOKENS = 200;
/**
 * If the questions leave less than this share of the context window for the call, they are spread
 * over several requests.
 */
const MIN_ROOM_SHARE = 0.3;
/**
 * Each half of a split chunk may take a little over half of its length, because the halves overlap.
 */
const HALF_WITH_OVERLAP = 0.6;

/**
 * `planChunks` plans one chunk if everything fits the model's window, and otherwise as few as will
 * fit.
 */
export async function planChunks<T extends Question>(
	transcript: Transcript,
	questions: T[],
	model: ModelSettings,
	promptOf: (chunk: Chunk<T>) => Prompt,
): Promise<Array<Chunk<T>>> {
	const whole = { questions, passages: await passagesOf(transcript.turns, MAX_PASSAGE_LENGTH) };
	if (await hasRoom(promptOf(whole), model)) return [whole];

	const roomBeside = async (some: T[]): Promise<number> =>
		await roomLeft(promptOf({ questions: some, passages: [] }), model);
	const room = await roomBeside(questions);
	const wanted = Math.max(MIN_ROOM_TOKENS, model.contextWindow * MIN_ROOM_SHARE);
	if (room < wanted && questions.length > 1) {
		const [first, second] = splitInHalf(questions);
		// Splitting the questions helps only if they, and not the instructions, fill the window.
		if (room < MIN_ROOM_TOKENS || (await roomBeside(first)) - room > room / 2) {
			const chunks = await planChunks(transcript, first, model, promptOf);
			return chunks.concat(await planChunks(transcript, second, model, promptOf));
		}
	}
	if (room < MIN_ROOM_TOKENS) throw noRoomFailure(model);

	const length = Math.min(MAX_PASSAGE_LENGTH, Math.floor(room / ROOM_PER_PASSAGE_CHARACTER));
	const passages = await passagesOf(transcript.turns, length);
	const sizes: number[] = [];
	for (const { line } of passages) sizes.push((await countTokens(line)) + 1);
	return pack(passages, sizes, room).map((run) => ({ questions, passages: run }));
}

/** `splitChunk` gives smaller chunks that cover the given one, or none if it cannot be split. */
export function splitChunk<T extends Question>(
	{ questions, passages }: Chunk<T>,
	isAnswerTooLong: boolean,
): Array<Chunk<T>> {
	const sizes = passages.map(({ line }) => line.length);
	const length = sizes.reduce((sum, size) => sum + size, 0);
	const isShort = length < JSON.stringify(questions.map(({ question }) => question)).length * 2;
	if (questions.length > 1 && (isAnswerTooLong || isShort || passages.length === 1)) {
		return splitInHalf(questions).map((half) => ({ questions: half, passages }));
	}
	if (passages.length === 1) return [];
	const runs = pack(passages, sizes, length * HALF_WITH_OVERLAP);
	return runs.map((run) => ({ questions, passages: run }));
}
