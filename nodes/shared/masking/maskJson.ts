import type { Call } from '../contracts/call';
import type { JsonObject } from '../values';
import { cuesIn } from './cues';
import { findSecrets, type Secret } from './findSecrets';
import { MARKS, withMarks } from './maskTurns';

/** A leaf is one string or number in the data, with the object and key that hold it. */
interface Leaf {
	holder: JsonObject;
	key: string;
	/** The name is the nearest key above the leaf that is not an array index, in snake case. */
	name: string;
	/** The list is the nearest array that contains the leaf. */
	list?: unknown[];
	pieces: Piece[];
}

/** A piece is one line of a leaf. */
interface Piece {
	text: string;
	secrets: Secret[];
	/** The piece begins at this offset in the turn that it is read as part of. */
	offset: number;
}

/**
 * Values under these keys are never masked. Later nodes need them whole, and one long ID in ten
 * passes a card's Luhn check.
 */
const NOT_SPEECH =
	/(?:^|_)(?:u?u?ids?|sid|urls?|uri|link|time(?:stamp)?|at|ts|ms|phone|email|from|to|start|end|seconds|offset)(?:_number)?$/;
const LINK = /^https?:\/\/\S+$/;
/** Shorter numbers are too common to be masked only because a secret has the same digits. */
const MIN_REPEATED_DIGITS = 7;

function wordsOf(key: string): string {
	return key.replace(/(?<=[a-z])(?=[A-Z])|[ -]/g, '_').toLowerCase();
}

/**
 * Most JSON numbers in a delivery are times and counts, so one is read only if its key names a
 * secret, as `card_number` does.
 */
function mayHoldSecret(name: string, value: unknown): boolean {
	if (NOT_SPEECH.test(name)) return false;
	if (typeof value === 'string') return !LINK.test(value);
	return (
		Number.isInteger(value) &&
		cuesIn(name, false).some(({ kind, isWeak }) => kind !== 'other' && !isWeak)
	);
}

/** Leaves under one path are read together, since the turns of a call are such leaves. */
function leavesByPath(root: JsonObject): Leaf[][] {
	const groups = new Map<string, Leaf[]>();
	const open: Array<[holder: JsonObject, path: string, name: string, list?: unknown[]]> = [
		[root, '', ''],
	];
	for (const [holder, path, outer, around] of open)
		for (const [key, value] of Object.entries(holder)) {
			const isList = Array.isArray(holder);
			const [name, list] = isList ? [outer, holder] : [wordsOf(key), around];
			const own = isList ? path : `${path}.${key}`;
			if (typeof value === 'object' && value !== null)
				open.push([value as JsonObject, own, name, list]);
			else if (mayHoldSecret(name, value)) {
				const pieces = String(value)
					.split('\n')
					.map((text) => ({ text, secrets: [], offset: 0 }));
				if (!groups.has(own)) groups.set(own, []);
				groups.get(own)?.push({ holder, key, name, list, pieces });
			}
		}
	return [...groups.values()];
}

/**
 * Some recorders list a turn word by word. Those words are joined into one turn again, so that a
 * number across several of them is found.
 */
function turnsOf(leaves: Leaf[]): Piece[][] {
	const isWords = leaves.every(
		({ holder, key }) => typeof holder[key] === 'string' && !/\S\s+\S/.test(holder[key]),
	);
	if (!isWords) return leaves.flatMap(({ pieces }) => pieces.map((piece) => [piece]));
	return [...Map.groupBy(leaves, ({ list }) => list).values()].map((words) =>
		words.flatMap(({ pieces }) => pieces),
	);
}

/**
 * The key's name is put before the first turn, so that a key such as `card_number` acts as a cue
 * for its value.
 */
async function findIn(leaves: Leaf[]): Promise<Secret[]> {
	const turns = turnsOf(leaves);
	const texts = turns.map((pieces, at) =>
		pieces.reduce(
			(text, piece) => {
				piece.offset = text.length;
				return `${text}${piece.text} `;
			},
			at === 0 ? `${leaves[0].name.replaceAll('_', ' ')}: ` : '',
		),
	);
	const secrets = await findSecrets(texts);
	for (const secret of secrets)
		for (const piece of turns[secret.turn])
			if (secret.start < piece.offset + piece.text.length && piece.offset < secret.end)
				piece.secrets.push(secret);
	return secrets;
}

/**
 * `maskJson` gives a copy of JSON data with its secret numbers masked. A number that is found once
 * is masked wherever else its digits appear, since a recorder's summary repeats it without the
 * question.
 */
export async function maskJson<T>(data: T): Promise<T> {
	const root = { '': structuredClone(data) };
	const groups = leavesByPath(root);
	const found = new Map<string, string>();
	for (const leaves of groups)
		for (const { digits, kind } of await findIn(leaves))
			if (digits.length >= MIN_REPEATED_DIGITS) found.set(digits, MARKS[kind]);
	for (const { holder, key, pieces } of groups.flat()) {
		const marked = pieces
			.map(({ text, secrets, offset }) => withMarks(text, secrets, offset))
			.join('\n');
		const masked = marked.replace(
			/\d[\d -]{5,40}\d/g,
			(figures) => found.get(figures.replace(/\D/g, '')) ?? figures,
		);
		if (masked !== String(holder[key])) holder[key] = masked;
	}
	return root[''];
}

/** The call's other keys say who called and when, and hold nothing that was said. */
export async function maskCall(call: Call): Promise<Call> {
	const { transcript, metadata, analysis } = call;
	return { ...call, ...(await maskJson({ transcript, metadata, analysis })) };
}
