import { emptyObject } from '../../emptyObject';
import { attempt, Failure, invalid } from '../../Failure';
import { currenciesIn } from '../../fields/currency';
import { isNumeric, type Field, type FieldValue, type FieldValues } from '../../fields/Field';
import { placeholderKind } from '../../fields/placeholders';
import { sameValue } from '../../fields/sameValue';
import { requireField } from '../../salesforce/requireField';
import { fieldOf } from '../../salesforce/SObject';
import { dig, isBlank, isObject, preview, textOf, unique, type JsonObject } from '../../values';
import { isOptOut } from '../people/consent';
import { isSalutation, salutationOf, splitName } from '../people/splitName';
import type { SkippedField } from '../../contracts/writeResult';
import { listColumn } from './listColumns';
import type { Lookup } from './readLookup';
import { readValue, whyBlank } from './readValue';
import { isOwnName } from './resolveKey';
import {
	sortKeys,
	type InputPair,
	type KeyOptions,
	type SecondLine,
	type SortedKeys,
} from './sortKeys';

/** No object has this many fields. */
const MAX_KEYS = 2000;
const NEVER_A_JOB = /^(mr|mrs|ms|mx|miss)\.?$/i;
const RANGE = /\d\s?[kmb]?\s?(?:[-–]|to)\s?\D?\d|\d[kmb]?\+|^[<>]/i;
const FULL_NAME: Field = { name: 'Name', label: 'Full Name', type: 'string', length: 255 };

export type ReadOptions = KeyOptions;

export interface RecordValues {
	values: FieldValues;
	skipped: SkippedField[];
	/** These lookups still have to be turned into IDs among the values. */
	lookups: Lookup[];
	/** By field, this holds the input that cleaning changed or that counts as a blank. */
	asGiven: Record<string, string>;
	/**
	 * A person typed these placeholders into required fields, and a new record has to make do with
	 * them.
	 */
	fillers: FieldValues;
	currencies?: Record<string, string[]>;
	fullName?: string;
	columns: SortedKeys['columns'];
	/** A list's row gave these fields a value that they cannot hold, so no default may stand in for it. */
	unfit?: string[];
}

/** Contact sources give `emails` and `phones` as lists: of text, or of objects with one marked primary. */
function mainEntry(list: unknown[]): unknown {
	const entry =
		list.find((each) => dig(each, 'primary') === true) ?? list.find((each) => !isBlank(each));
	if (!isObject(entry)) return entry;
	return entry.value ?? entry.email ?? entry.address ?? entry.number ?? entry.phone ?? entry;
}

function isList({ type }: Field, input: unknown): input is unknown[] {
	return Array.isArray(input) && (type === 'email' || type === 'phone');
}

/** A list has its maker's own categories and ranges, such as "building materials" or "51-200". */
function isOtherScale(field: Field, input: unknown): boolean {
	if (field.options)
		return !field.required && !/(?:State|Country)Code$|^CurrencyIsoCode$/.test(field.name);
	return isNumeric(field) && RANGE.test(textOf(input));
}

/** All problems of a record are reported at once, so that it is corrected in one go. */
function together(problems: Failure[]): Failure {
	const fields = unique(problems.flatMap((problem) => problem.fields));
	const messages = problems.slice(0, 10).map(({ message }) => message);
	if (problems.length > messages.length)
		messages.push(`${problems.length - messages.length} more fields have problems.`);
	if (problems.some(({ code }) => code === 'UNKNOWN_FIELD' || code === 'READ_ONLY_FIELD')) {
		messages.push('To leave such keys out, set Unknown Fields to Ignore.');
	}
	return invalid(problems[0].code, messages.join(' '), fields);
}

class ValueReader {
	readonly read: RecordValues;

	constructor(
		private readonly options: ReadOptions,
		private readonly keys: SortedKeys,
	) {
		this.read = {
			values: emptyObject(),
			skipped: keys.skipped,
			lookups: [],
			asGiven: emptyObject(),
			fillers: emptyObject(),
			columns: keys.columns,
		};
	}

	readField(field: Field, entries: InputPair[]): void {
		if (entries.length === 1 && !NEVER_A_JOB.test(textOf(entries[0][1])))
			return this.put(field, entries[0]);
		const rest =
			/^(Person)?Title$/.test(field.name) && fieldOf(this.options.sobject, 'Salutation')
				? entries.filter((entry) => !this.tookAsSalutation(entry))
				: entries;
		// The field's own name comes first, then a usual column, then a list or a lesser column.
		const rankOf = ([key, input]: InputPair): number => {
			if (isList(field, input)) return 2;
			if (isOwnName(field, key)) return 0;
			return this.options.isListRow && listColumn(key)?.isLesser ? 2 : 1;
		};
		let winner: number | undefined;
		for (const entry of rest.toSorted((a, b) => rankOf(a) - rankOf(b))) {
			const [key, input] = entry;
			const known = this.read.values[field.name] ?? null;
			if (known === null) {
				this.put(field, entry);
				winner = rankOf(entry);
				continue;
			}
			const value = whyBlank(this.options, field, input)
				? null
				: readValue(this.options, field, isList(field, input) ? mainEntry(input) : input);
			if (value === null || (!(value instanceof Failure) && sameValue(field, known, value)))
				continue;
			if (isOptOut(field.name) && !(value instanceof Failure)) this.read.values[field.name] = true;
			// A list has a first and a second phone, and a field holds one.
			else if ((rankOf(entry) !== winner || this.options.isListRow) && !isOptOut(field.name))
				this.read.skipped.push({ field: key, reason: 'otherKey' });
			else if (value instanceof Failure) this.keys.problems.push(value);
			else {
				const message = `Two keys give ${field.name}, as ${preview(known)} and ${preview(value)}. Remove one.`;
				this.keys.problems.push(invalid('CONFLICTING_KEYS', message, [field.name]));
			}
		}
	}

	readSecondLine({ field, entry: [key, input] }: SecondLine): void {
		if (isBlank(input) || whyBlank(this.options, field, input)) return;
		this.put(field, [
			key,
			[this.read.values[field.name], textOf(input)].filter(Boolean).join('\n'),
		]);
	}

	readFullName([key, input]: InputPair): void {
		const { sobject } = this.options;
		// With a last name of its own, the record needs no guess at where the full name divides.
		if (this.read.values.LastName) return;
		if (whyBlank(this.options, { ...FULL_NAME, name: 'LastName' }, input))
			return this.put(requireField(sobject, 'LastName'), [key, input]);
		const name = readValue({ sobject, coercion: {} }, FULL_NAME, input);
		if (name instanceof Failure) return void this.keys.problems.push(name);
		if (name === null) return;
		this.read.fullName = String(name);
		for (const [part, text] of Object.entries(splitName(sobject, String(name)))) {
			const field = fieldOf(sobject, part);
			if (field && isBlank(this.read.values[part])) this.put(field, [key, text]);
		}
	}

	/** An ID that is given as well wins. */
	readLookups(lookups: Lookup[]): void {
		for (const [field, alike] of Map.groupBy(lookups, (lookup) => lookup.field)) {
			if (this.read.values[field.name]) continue;
			const parts = alike.flatMap(({ by }) => Object.entries(by));
			const isGiven = ([name, input]: InputPair): boolean =>
				!isBlank(input) &&
				whyBlank(this.options, { name, label: name, type: 'string' }, input) !== 'placeholder';
			const given = parts.filter(isGiven);
			const direct =
				field.name === 'RecordTypeId'
					? given[0]
					: given.find(([name]) => name.toLowerCase() === 'id');
			if (direct) this.put(field, direct);
			else if (given.length > 0)
				this.read.lookups.push({ ...alike[0], by: Object.fromEntries(given) });
			else this.read.values[field.name] = null;
		}
	}

	/** Outlook has Ms. under Title, and the job under Job Title. */
	private tookAsSalutation([key, input]: InputPair): boolean {
		const text = textOf(input).trim();
		if (key.trim().toLowerCase() !== 'title' || !isSalutation(text)) return false;
		const salutation = salutationOf(this.options.sobject, [text]);
		const isGiven = [...this.keys.byField.keys()].some(({ name }) => name === 'Salutation');
		if (salutation && !isGiven) this.read.values.Salutation = salutation;
		else this.read.skipped.push({ field: key, reason: 'otherKey' });
		return true;
	}

	private put(field: Field, [key, given]: InputPair): void {
		const { read, options } = this;
		const input = isList(field, given) ? mainEntry(given) : given;
		if (isList(field, given) && given.length > 1)
			read.skipped.push({ field: key, reason: 'onlyOneStored' });
		const reason = whyBlank(options, field, input);
		const value = reason ? null : attempt(() => readValue(options, field, input));
		if (value instanceof Failure && options.isListRow && isOtherScale(field, input)) {
			(read.unfit ??= []).push(field.name);
			return void read.skipped.push({ field: key, reason: 'otherScale' });
		}
		if (value instanceof Failure) return void this.keys.problems.push(value);
		// A lost digit is no reason to clear what is stored.
		if (reason !== 'rounded') read.values[field.name] = value;
		if (value !== input && !isBlank(input) && options.keyFields?.has(field))
			read.asGiven[field.name] = textOf(input);
		if (reason) this.noteBlank(field, input, reason);
		else if (field.type === 'currency' && value !== null) this.noteCurrency(field, input);
	}

	private noteBlank(field: Field, input: unknown, reason: string): void {
		this.read.skipped.push({ field: field.name, reason });
		if (
			placeholderKind(field, input) !== 'person' ||
			(!field.required && field.name !== 'LastName')
		)
			return;
		const filler: FieldValue | Failure = readValue(this.options, field, input);
		if (!(filler instanceof Failure)) this.read.fillers[field.name] = filler;
	}

	private noteCurrency(field: Field, input: unknown): void {
		const column = this.keys.currency ?? '';
		if (typeof input !== 'string' && !column) return;
		const codes = currenciesIn(`${textOf(input)} ${column}`);
		if (codes) (this.read.currencies ??= {})[field.name] = codes;
		else if (column && !placeholderKind(FULL_NAME, column)) {
			const message = `Currency: ${preview(column)} is no ISO code. Give one such as USD.`;
			this.keys.problems.push(invalid('INVALID_VALUE', message, [field.name]));
		}
	}
}

/** `readValues` turns a record with any keys and spellings into checked values by API name. */
export function readValues(options: ReadOptions, record: JsonObject): RecordValues {
	const { length } = Object.keys(record);
	if (length > MAX_KEYS) {
		throw invalid(
			'TOO_MANY_KEYS',
			`The record has ${length} keys and the limit is ${MAX_KEYS}. Pass only its fields.`,
		);
	}
	const keys = sortKeys(options, record);
	const reader = new ValueReader(options, keys);
	for (const [field, alike] of keys.byField) reader.readField(field, alike);
	if (keys.secondLine) reader.readSecondLine(keys.secondLine);
	for (const entry of keys.fullNames) reader.readFullName(entry);
	if (keys.lookups.length > 0) reader.readLookups(keys.lookups);
	if (keys.problems.length > 0) throw together(keys.problems);
	return reader.read;
}
