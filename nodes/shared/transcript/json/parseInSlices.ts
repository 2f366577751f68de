import { parseJson, type JsonObject } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { MAX_JSON_VALUES, MAX_NESTING, tooDeep, tooManyValues } from '../limits';

const SLICE_LENGTH = 100_000;

/** An OpenContainer is a list or an object whose closing bracket is still to come. */
interface OpenContainer {
	start: number;
	/** The index points at the bracket or comma before the first member that is not parsed yet. */
	parsedTo: number;
	/** The index points at the bracket or comma before the member being scanned. */
	lastSeparator: number;
	/**
	 * The members are set once a part is parsed. Short values stay text, and are parsed with their
	 * parent.
	 */
	members?: unknown[] | JsonObject;
	/** The member being scanned is kept here if it was long enough to be parsed on its own. */
	longMember?: { start: number; end: number; value: unknown };
}

function endOfString(text: string, start: number): number {
	let end = start + 1;
	while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
	return end;
}

/**
 * `addMembers` parses `source`, a run of members, into `open`. If `value` is given, the run has one
 * member, and `value` is its value.
 */
function addMembers(text: string, open: OpenContainer, source: string, value?: unknown): void {
	const isList = text[open.start] === '[';
	const parsed: JsonObject = JSON.parse(isList ? `[${source}]` : `{${source}}`);
	// The object has no prototype, so that a key named __proto__ is a key like any other.
	const members = (open.members ??= isList ? [] : (Object.create(null) as JsonObject));
	const keys = Object.keys(parsed);
	if (keys.length === 0 || (value && keys.length > 1)) throw new SyntaxError('Misplaced comma');
	for (const key of keys) {
		if (Array.isArray(members)) members.push(value ?? parsed[key]);
		else members[key] = value ?? parsed[key];
	}
}

function parseUpTo(text: string, open: OpenContainer, end: number): void {
	const { longMember, parsedTo, lastSeparator } = open;
	if (longMember) {
		if (lastSeparator > parsedTo) addMembers(text, open, text.slice(parsedTo + 1, lastSeparator));
		const before = text.slice(lastSeparator + 1, longMember.start);
		addMembers(text, open, `${before}[]${text.slice(longMember.end + 1, end)}`, longMember.value);
	} else {
		addMembers(text, open, text.slice(parsedTo + 1, end));
	}
	open.parsedTo = end;
	open.longMember = undefined;
}

async function parseContainer(text: string): Promise<unknown> {
	const stack: OpenContainer[] = [];
	let [nextYieldAt, values] = [0, 0];
	for (let at = 0; at < text.length; at++) {
		if (at >= nextYieldAt) {
			await yieldToEventLoop();
			nextYieldAt = at + SLICE_LENGTH;
		}
		const character = text[at];
		if (',[{'.includes(character) && ++values > MAX_JSON_VALUES) throw tooManyValues();
		if (character === '"') {
			at = endOfString(text, at);
		} else if (character === '[' || character === '{') {
			if (stack.push({ start: at, parsedTo: at, lastSeparator: at }) > MAX_NESTING) throw tooDeep();
		} else if (character === ',') {
			const open = stack[stack.length - 1];
			if (open.longMember || at - open.parsedTo > SLICE_LENGTH) parseUpTo(text, open, at);
			open.lastSeparator = at;
		} else if (character === ']' || character === '}') {
			const open = stack.pop() as OpenContainer;
			const parent = stack.at(-1);
			if (text[open.start] !== (character === ']' ? '[' : '{')) return undefined;
			if (open.members || open.longMember) parseUpTo(text, open, at);
			if (!parent) return at < text.length - 1 ? undefined : (open.members ?? parseJson(text));
			if (open.members) parent.longMember = { start: open.start, end: at, value: open.members };
		}
	}
	return undefined;
}

/**
 * Long JSON is parsed in slices, because ten hours with a time for each word is tens of megabytes,
 * and one JSON.parse of that would block all of n8n. The text must be trimmed. The result is
 * undefined unless the text is a valid list or object.
 */
export async function parseInSlices(text: string): Promise<unknown> {
	if (text[0] !== '[' && text[0] !== '{') return undefined;
	return parseContainer(text).catch((error: unknown) =>
		error instanceof SyntaxError ? undefined : Promise.reject(error),
	);
}
