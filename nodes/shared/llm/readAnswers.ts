import { dig, isObject, parseJson, textOf, type JsonObject } from '../values';

/** An answer is what the model says of one field, before it is checked. */
export interface Answer {
	quotes: string[];
	value: unknown;
}

const MAX_WRAPPERS = 3;

/** Servers that do not enforce the schema add code fences, remarks or the model's reasoning. */
function jsonIn(text: string): unknown {
	const whole = parseJson(text);
	if (whole !== undefined) return whole;
	const said = text.split('</think>').at(-1) ?? '';
	const fenced = said.split('```').filter((_, part) => part % 2 === 1);
	return [said, ...fenced]
		.map((part) => parseJson(part.slice(part.indexOf('{'), part.lastIndexOf('}') + 1)))
		.findLast(isObject);
}

/**
 * `holderOf` finds the object that holds the answers, even inside wrappers such as `{"output":
 * {…}}`.
 */
function holderOf(names: string[], json: unknown, depth = 0): JsonObject | undefined {
	if (typeof json !== 'object' || json === null || depth > MAX_WRAPPERS) return undefined;
	if (isObject(json) && names.some((name) => Object.hasOwn(json, name))) return json;
	const inner: unknown[] = Object.values(json);
	return inner.length === 1 ? holderOf(names, inner[0], depth + 1) : undefined;
}

export function quotesIn(given: unknown): string[] {
	const quotes = [dig(given, 'quotes')].flat().map((quote) => textOf(quote).trim());
	return quotes.filter(Boolean);
}

export function answerOf(given: unknown): Answer {
	if (!isObject(given) || !Object.hasOwn(given, 'value')) return { quotes: [], value: given };
	return { quotes: quotesIn(given), value: given.value };
}

/**
 * `readAnswers` maps each name that the text answers to its answer, or gives undefined if it
 * answers none.
 */
export function readAnswers(text: string, names: string[]): Map<string, unknown> | undefined {
	const holder = holderOf(names, jsonIn(text));
	if (!holder) return undefined;
	const answered = names.filter((name) => Object.hasOwn(holder, name));
	return new Map(answered.map((name) => [name, dig(holder, name)]));
}
