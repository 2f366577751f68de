import type { MethodElement, ScoringMethod } from '../shared/contracts/method';
import { invalid, type Failure } from '../shared/Failure';
import type { Parameters } from '../shared/n8n/Parameters';
import { objectsOf, preview, textOf, type JsonObject } from '../shared/values';
import { PRESETS } from './presets';

/** Each element and level costs tokens on every call, and room in the call's journal entry. */
const [MAX_ELEMENTS, MAX_LEVELS, MAX_LENGTH] = [20, 9, 500];

const invalidParameter = (message: string): Failure => invalid('INVALID_PARAMETER', message);

function elementOf(row: JsonObject, at: number): MethodElement {
	const [name, question] = [row.name, row.question].map((text) => textOf(text).trim());
	if (!name || !question) throw invalidParameter(`Element ${at + 1} needs a Name and a Question.`);
	const texts = textOf(row.levels)
		.split(/[\r\n]+/)
		.flatMap((line) => line.trim() || []);
	if (texts.length > MAX_LEVELS)
		throw invalidParameter(
			`${preview(name)} has ${texts.length} levels. Give at most ${MAX_LEVELS}.`,
		);
	if ([name, question, ...texts].some(({ length }) => length > MAX_LENGTH))
		throw invalidParameter(
			`${preview(name)} has a text of over ${MAX_LENGTH} characters. Shorten it.`,
		);
	const usual = [`They answer "${question}" in part`, `They answer "${question}" in full`];
	return { name, levels: (texts.length > 0 ? texts : usual).map((text) => ({ text, question })) };
}

export function readMethod(parameters: Parameters, index: number): ScoringMethod | undefined {
	const choice = parameters.choice('method', index, ['none', 'meddpicc', 'bant', 'own']);
	if (choice !== 'own') return choice === 'none' ? undefined : PRESETS[choice];
	const elements = objectsOf(parameters.get('elements.entries', index)).map(elementOf);
	if (elements.length === 0 || elements.length > MAX_ELEMENTS)
		throw invalidParameter(
			`Your method has ${elements.length} elements. Give 1 to ${MAX_ELEMENTS}.`,
		);
	const twice = elements.find(({ name }, at) =>
		elements.slice(0, at).some((other) => other.name.toLowerCase() === name.toLowerCase()),
	);
	if (twice) throw invalidParameter(`Elements has ${preview(twice.name)} twice. Remove one row.`);
	return { name: 'Our method', elements };
}
