import type { IExecuteFunctions } from 'n8n-workflow';
import { invalid } from '../Failure';
import { oneOf } from '../oneOf';
import { dig, isBlank, isObject, parseJson, preview, textOf, type JsonObject } from '../values';
import { isTool } from './internals/isTool';
import { expressionReader } from './internals/simpleExpression';

/** n8n's own check of mapped fields would refuse spellings that the nodes can read. */
const UNCHECKED = { skipValidation: true };

function holdsExpression(raw: unknown): boolean {
	if (typeof raw === 'string') return raw.startsWith('=');
	return typeof raw === 'object' && raw !== null && Object.values(raw).some(holdsExpression);
}

/**
 * This class reads a node's parameters item by item, and evaluates those without an expression only
 * once.
 */
export class Parameters {
	private readonly constants = new Map<string, unknown>();
	private readonly readers = new Map<string, ReturnType<typeof expressionReader>>();
	private readonly raw: JsonObject;
	private readonly isTool: boolean;

	constructor(private readonly context: IExecuteFunctions) {
		this.raw = context.getNode().parameters;
		this.isTool = isTool(context);
	}

	get(name: string, index: number): unknown {
		if (this.constants.has(name)) return this.constants.get(name);
		// In a tool, the input is what the model asked, and `$json` is the workflow's own item.
		if (this.isTool) return this.evaluate(name, index);
		const read = this.readers.get(name) ?? expressionReader(dig(this.raw, ...name.split('.')));
		this.readers.set(name, read);
		return read(this.context.getInputData()[index]?.json, () => this.evaluate(name, index));
	}

	/** `varies` tells whether any of the parameters can differ from item to item. */
	varies(...names: string[]): boolean {
		return names.some((name) => holdsExpression(dig(this.raw, ...name.split('.'))));
	}

	/** `isSetTo` compares what the user typed, and evaluates nothing. */
	isSetTo(name: string, text: string): boolean {
		return this.raw[name] === text;
	}

	/**
	 * The value must be one of the choices, in any letter case. An empty value means the first
	 * choice.
	 */
	choice<const T extends string>(name: string, index: number, choices: readonly T[]): T {
		return oneOf(name, this.text(name, index) || choices[0], choices);
	}

	operation<T extends { description: { value: string } }>(operations: T[]): T {
		const values = operations.map(({ description }) => description.value);
		return operations[values.indexOf(this.choice('operation', 0, values))];
	}

	/** `text` returns the value as trimmed text, also when it comes from a resource locator. */
	text(name: string, index: number): string {
		const value = this.get(name, index);
		return textOf(isObject(value) ? value.value : value).trim();
	}

	/** An expression can give the text "false", which must not count as true. */
	flag(name: string, index: number, fallback = false): boolean {
		const value = this.get(name, index);
		if (isBlank(value)) return fallback;
		const word = String(value).trim().toLowerCase();
		if (['true', 'yes', '1'].includes(word)) return true;
		if (['false', 'no', '0'].includes(word)) return false;
		throw invalid('INVALID_PARAMETER', `"${name}" is ${preview(value)}. Give true or false.`);
	}

	number(name: string, index: number, bounds: NumberBounds): number {
		return boundedNumber(this.get(name, index), bounds);
	}

	/** `object` returns the value as an object, also when a JSON parameter holds it as text. */
	object(name: string, index: number): JsonObject | undefined {
		const value = this.get(name, index);
		const parsed = typeof value === 'string' ? parseJson(value) : value;
		return isObject(parsed) ? parsed : undefined;
	}

	private evaluate(name: string, index: number): unknown {
		const value: unknown = this.context.getNodeParameter(name, index, null, UNCHECKED) ?? undefined;
		if (!this.varies(name)) this.constants.set(name, value);
		return value;
	}
}

export interface NumberBounds {
	label: string;
	min: number;
	max: number;
	fallback?: number;
}

export function boundedNumber(value: unknown, { label, min, max, fallback }: NumberBounds): number {
	const number = isBlank(value) ? (fallback ?? NaN) : Number(textOf(value) || NaN);
	if (number >= min && number <= max) return number;
	throw invalid(
		'INVALID_PARAMETER',
		`${label} is ${isBlank(value) ? 'empty' : preview(value)}. Give a number from ${min} to ${max}.`,
	);
}
