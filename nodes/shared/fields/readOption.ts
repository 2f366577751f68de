import { isBlank, preview, textOf, unique } from '../values';
import type { Field, PicklistOption } from './Field';
import { InvalidValue } from './InvalidValue';
import { enumAlias } from './jsonSchema';
import { splitSelection } from './splitSelection';
import { suggestion } from './suggestion';

const LISTED_OPTIONS = 12;

function folded(text: string): string {
	return enumAlias(text).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** `bare` removes accents and the dots of an abbreviation, as in "Québec", "N.Y." and "Mr.". */
function bare(text: string): string {
	return folded(text)
		.normalize('NFD')
		.replace(/(?<=[a-z])[\u0300-\u036f]+|(?<=[a-z])\.(?!\d)/g, '')
		.replace(/[‐-―]/g, '-')
		.replaceAll('’', "'");
}

/** The spellings go from strictest to loosest, and the first one that fits decides. */
const SPELLINGS: Array<[(option: PicklistOption) => string, (text: string) => string]> = [
	[({ value }) => value, (text) => text],
	[({ label }) => label, (text) => text],
	[({ value }) => value, folded],
	[({ label }) => label, folded],
	[({ value }) => value, bare],
	[({ label }) => label, bare],
];

const indexes = new WeakMap<PicklistOption[], Array<Map<string, PicklistOption[]>>>();

export function matchingPicklistValues(field: Field, text: string): string[] {
	const options = field.options ?? [];
	const index =
		indexes.get(options) ??
		SPELLINGS.map(([pick, spell]) => Map.groupBy(options, (option) => spell(pick(option))));
	indexes.set(options, index);
	for (const [kind, [, spell]] of SPELLINGS.entries()) {
		const found = index[kind].get(spell(text));
		if (found) return unique(found.map(({ value }) => value));
	}
	return [];
}

export function listOptions(options: PicklistOption[]): string {
	const labels = unique(options.map(({ label }) => label));
	const rest = labels.length - LISTED_OPTIONS;
	return labels.slice(0, LISTED_OPTIONS).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

export function readOption(
	field: Field,
	text: string,
	allowUnlisted = false,
): string | InvalidValue {
	const found = matchingPicklistValues(field, text);
	if (found.length === 1) return found[0];
	if (found.length > 1)
		return new InvalidValue(`could be ${found.join(' or ')}. Give the API value`);
	if (allowUnlisted && !field.restricted) return text;
	const options = field.options ?? [];
	const hint = suggestion(
		text,
		options.map(({ label }) => [label, label]),
	);
	return new InvalidValue(
		`is not in the picklist (${listOptions(options) || 'it is empty'})${hint && `.${hint}`}`,
	);
}

function selectionParts(field: Field, input: unknown): string[] {
	if (Array.isArray(input))
		return input
			.filter((part) => !isBlank(part))
			.flatMap((part) => selectionParts(field, textOf(part) || preview(part)));
	return splitSelection(input).flatMap((part) => {
		// A comma separates only where it is not part of an option's own name.
		const pieces = part.split(/[,|\n]/).map((piece) => piece.trim());
		const isListed = (text: string): boolean => matchingPicklistValues(field, text).length > 0;
		return !isListed(part) && pieces.every(isListed) ? pieces : [part];
	});
}

export function readSelection(
	field: Field,
	input: unknown,
	allowUnlisted = false,
): string | InvalidValue {
	const values = new Set<string>();
	for (const part of selectionParts(field, input)) {
		const value = readOption(field, part, allowUnlisted);
		if (value instanceof InvalidValue)
			return new InvalidValue(`holds ${preview(part)}, which ${value.reason}`);
		values.add(value);
	}
	return values.size > 0 ? [...values].join(';') : new InvalidValue('names no option');
}
