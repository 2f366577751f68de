import { Failure } from '../../shared/Failure';
import type { Question } from './ask';
import { countTokens, fitsIn } from './countTokens';
import { promptFor } from './prompt';

/** Room for a field's name, its quotes and its value. */
const ANSWER_TOKENS = { prose: 250, other: 60 };
/** Other tokenizers than OpenAI's need more tokens for the same text. */
const USABLE_SHARE = 0.9;

function promptRoom({ model, fields }: Question): number {
	const forAnswer =
		model.maxOutputTokens ??
		fields.reduce(
			(sum, { type }) => sum + ANSWER_TOKENS[type === 'textarea' ? 'prose' : 'other'],
			0,
		);
	return Math.floor(model.contextWindow * USABLE_SHARE) - forAnswer;
}

function sentText(question: Question): string {
	const { system, user, schema } = promptFor(question);
	return system + user + JSON.stringify(schema);
}

/** Whether prompt, schema and answer together stay inside the model's window. */
export async function fits(question: Question): Promise<boolean> {
	return await fitsIn(sentText(question), promptRoom(question));
}

/** How many tokens of transcript a question has room for. */
export async function transcriptRoom(question: Question): Promise<number> {
	return promptRoom(question) - (await countTokens(sentText({ ...question, transcript: '' })));
}

export function noRoom({ model }: Question): Failure {
	return new Failure(
		'model',
		'CONTEXT_OVERFLOW',
		`The instructions, one field and its answer leave no room for the call in the ${model.contextWindow} tokens of ${model.name}. Choose a larger model, lower Max Output Tokens, or set Context Window if the model holds more.`,
	);
}

/** Whether a smaller question may succeed where this one failed. */
export function isTooLarge({ code }: Failure): boolean {
	return ['CONTEXT_OVERFLOW', 'REQUEST_TOO_LARGE', 'ANSWER_CUT_OFF'].includes(code);
}
