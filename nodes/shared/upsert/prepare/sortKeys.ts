import { emptyObject } from '../../emptyObject';
import { Failure, invalid } from '../../Failure';
import { coerce } from '../../fields/coerce';
import { isWritable, type Field } from '../../fields/Field';
import { placeholderKind } from '../../fields/placeholders';
import { matchingPicklistValues } from '../../fields/readOption';
import { normalizeName } from '../../fields/suggestion';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { isBlank, preview, textOf, type JsonObject } from '../../values';
import { isOnAccount } from '../people/company';
import { hiddenOptOut, isOptOut } from '../people/consent';
import { hasPersonAccounts } from '../people/personAccounts';
import { isPerson } from '../people/personObjects';
import type { SkippedField } from '../../contracts/writeResult';
import { addressParts } from './addressParts';
import { aliasedNames } from './aliases';
import { CHECKBOX, optOutsIn, OTHER_CHANNEL } from './consentColumns';
import { listCell } from './listCells';
import { listColumn, SECOND_LINE } from './listColumns';
import { columnLookup, explicitLookup, type Lookup } from './readLookup';
import type { ValueOptions } from './readValue';
import { isOwnName, resolveKey } from './resolveKey';

export interface KeyOptions extends ValueOptions {
	ignoreUnknown?: boolean;
	/**
	 * If this is set, the record is a row of a list, whose columns and categories are its maker's.
	 */
	isListRow?: boolean;
	/** If this is set, a list's row fails whose consent cannot be read. */
	needsClearConsent?: boolean;
	/** If this is set, a column such as "Owner" or "Campaign Name" is a lookup. */
	lookupColumns?: boolean;
	/** If this is set, `Account.Name` on a Contact is a lookup, and not only their company. */
	accountLookup?: boolean;
}

export type InputPair = [key: string, input: unknown];

export interface SecondLine {
	/** The line belongs to this street field. */
	field: Field;
	entry: InputPair;
}

/** A record's keys are grouped here by what they stand for. */
export interface SortedKeys {
	byField: Map<Field, InputPair[]>;
	fullNames: InputPair[];
	secondLine?: SecondLine;
	lookups: Lookup[];
	/** The currency comes from a Currency column, in an org that has only one. */
	currency?: string;
	skipped: SkippedField[];
	problems: Failure[];
	/** For a list's row, this gives the label of the field that each column goes to, or null. */
	columns: Record<string, string | null>;
}

const MAY_BE_OPT_OUT = /opt(ed)?out|unsubscribe|donot(e?mail|call|contact)/;
const CURRENCY_COLUMN = /^(deal|opportunity|amount|lead|account|revenue)currency(iso)?(code)?$/;
const PROFILE = /\b(?:linkedin\.com\/(?:in|sales|pub)|xing\.com\/profile)\//i;

export function isFullName(sobject: SObject, field: Field): boolean {
	return field.name === 'Name' && !isWritable(field) && fieldOf(sobject, 'LastName') !== undefined;
}

function isPersonsName(sobject: SObject, field: Field, key: string): boolean {
	if (field.name !== 'Name') return false;
	return (
		isFullName(sobject, field) ||
		(hasPersonAccounts(sobject) && /^(full|contact|lead)name$/.test(normalizeName(key)))
	);
}

/** LinkedIn's export has a person's profile under URL, and that is not their company's website. */
function isProfile(field: Field, key: string, input: unknown): boolean {
	return field.name.endsWith('Website') && PROFILE.test(textOf(input)) && !isOwnName(field, key);
}

function hasOptOuts(sobject: SObject): boolean {
	return isPerson(sobject) || hasPersonAccounts(sobject);
}

/** Only a plain "no" may be left out. */
function mayOptOut(input: unknown): boolean {
	return !placeholderKind(CHECKBOX, input) && (coerce(CHECKBOX, input) ?? false) !== false;
}

/** The text field beside a state or country code reads names and other codes too. */
function fieldFor(sobject: SObject, field: Field, input: unknown): Field {
	if (!field.options || !/(State|Country)Code$/.test(field.name) || isBlank(input)) return field;
	const isListed = matchingPicklistValues(field, textOf(input).trim()).length === 1;
	return isListed ? field : (fieldOf(sobject, field.name.slice(0, -'Code'.length)) ?? field);
}

class KeySorter implements SortedKeys {
	readonly byField = new Map<Field, InputPair[]>();
	readonly fullNames: InputPair[] = [];
	readonly lookups: Lookup[] = [];
	secondLine?: SecondLine;
	currency?: string;
	readonly skipped: SkippedField[] = [];
	readonly problems: Failure[] = [];
	readonly columns: SortedKeys['columns'] = emptyObject();

	constructor(private readonly options: KeyOptions) {}

	/** A column of consent is read as the opt-outs that it states. */
	addCell(row: JsonObject, key: string): void {
		const { sobject, needsClearConsent } = this.options;
		const { input, meant, hasMore } = listCell(row, key);
		const field = resolveKey(sobject, key);
		const hasField = !(field instanceof Failure);
		const hasOwnField = hasField && !isOptOut(field.name);
		const optOuts = hasOptOuts(sobject) ? optOutsIn(key, input, hasOwnField) : undefined;
		this.columns[key] = null;
		if (hasMore) this.skipped.push({ field: key, reason: 'onlyOneStored' });
		if (optOuts === 'unreadable' && needsClearConsent) {
			const message = `The column ${preview(key)} looks like consent, and ${preview(input)} is neither a yes nor a no. Write yes or no, or rename the column if it is about something else.`;
			return void this.problems.push(invalid('UNCLEAR_CONSENT', message, [key]));
		}
		const stated = Array.isArray(optOuts) ? optOuts : undefined;
		if (
			!stated ||
			hasOwnField ||
			(hasField && stated.length === 0 && coerce(CHECKBOX, input) === false)
		)
			this.add(key, input, meant);
		for (const label of stated ?? []) this.add(key, true, label);
		if (stated?.length === 0) this.columns[key] ??= 'Opt-outs';
	}

	add(key: string, input: unknown, name = key): void {
		if (input === undefined) return;
		const { sobject, keyFields } = this.options;
		const parts = typeof input === 'object' ? addressParts(sobject, key, input) : undefined;
		if (parts) return parts.forEach(([part, value]) => this.add(part, value));
		const named = resolveKey(sobject, name);
		const column =
			this.options.isListRow && named instanceof Failure && named.code === 'UNKNOWN_FIELD'
				? listColumn(name)
				: undefined;
		const meant = column && resolveKey(sobject, column.key === SECOND_LINE ? 'Street' : column.key);
		const field = !meant || meant instanceof Failure ? named : meant;
		if (
			this.options.isListRow &&
			!(field instanceof Failure) &&
			(isWritable(field) || isPersonsName(sobject, field, key))
		)
			this.columns[key] = field.label;
		if (column?.key === SECOND_LINE && !(field instanceof Failure))
			return void (this.secondLine = { field, entry: [key, input] });
		const lookup = this.lookupOf(key, input, field);
		if (lookup) this.lookups.push(lookup);
		if (lookup && this.options.isListRow)
			this.columns[key] = lookup.field.label.replace(/ ID$/, '');
		if (lookup && (field instanceof Failure || !isOnAccount(field) || !keyFields?.has(field)))
			return;

		if (field instanceof Failure) this.addUnknown(key, input, field, name);
		else if (isProfile(field, key, input)) this.skipped.push({ field: key, reason: 'profile' });
		else if (isPersonsName(sobject, field, key)) this.fullNames.push([key, input]);
		else if (isWritable(field) || keyFields?.has(field) || isOnAccount(field)) {
			const target = fieldFor(sobject, field, input);
			this.byField.set(target, [...(this.byField.get(target) ?? []), [key, input]]);
		} else if (isOptOut(field.name) && mayOptOut(input))
			this.problems.push(hiddenOptOut(sobject, field.name));
		else {
			const message = `${sobject.name}.${field.name} is read-only for this user.`;
			this.refuse(field.name, 'readOnly', invalid('READ_ONLY_FIELD', message, [field.name]));
		}
	}

	private lookupOf(key: string, input: unknown, field: Field | Failure): Lookup | undefined {
		const { sobject, lookupColumns, accountLookup } = this.options;
		const isOwnValue =
			!(field instanceof Failure) && !(isOnAccount(field) ? accountLookup : field.referenceTo);
		if (isOwnValue) return undefined;
		const explicit = explicitLookup(sobject, key, input);
		if (explicit || !lookupColumns) return explicit;
		const isIdColumn =
			!(field instanceof Failure) && (field.name === 'RecordTypeId' || /(id|__c)\s*$/i.test(key));
		return isIdColumn ? undefined : columnLookup(sobject, key, input);
	}

	private addUnknown(key: string, input: unknown, problem: Failure, name: string): void {
		// Spreadsheets export empty columns with no heading.
		if (isBlank(input) && /^(__EMPTY(_\d+)?)?$/.test(key.trim())) return;
		const { sobject } = this.options;
		const column = normalizeName(name);
		const [meant = ''] = aliasedNames(sobject.name, column);
		const canOptOut = hasOptOuts(sobject);
		if (canOptOut && isOptOut(meant) && mayOptOut(input))
			this.problems.push(hiddenOptOut(sobject, meant));
		else if (problem.code !== 'UNKNOWN_FIELD') this.problems.push(problem);
		else if (
			canOptOut &&
			MAY_BE_OPT_OUT.test(column) &&
			!OTHER_CHANNEL.test(column) &&
			coerce(CHECKBOX, input) === true
		) {
			const message = `${preview(key)} looks like an opt-out, which is never ignored. Rename it to Email Opt Out or Do Not Call, or remove it.`;
			this.problems.push(invalid('OPT_OUT_NOT_WRITABLE', message, [key]));
		} else if (meant === 'CurrencyIsoCode') this.currency = textOf(input).trim();
		else if (CURRENCY_COLUMN.test(column)) this.addCurrency(key, input);
		else this.refuse(key, 'unknown', problem);
	}

	private addCurrency(key: string, input: unknown): void {
		const field = fieldOf(this.options.sobject, 'CurrencyIsoCode');
		if (field) this.byField.set(field, [...(this.byField.get(field) ?? []), [key, input]]);
		else this.currency = textOf(input).trim();
	}

	private refuse(key: string, reason: string, problem: Failure): void {
		if (this.options.ignoreUnknown) this.skipped.push({ field: key, reason });
		else this.problems.push(problem);
	}
}

export function sortKeys(options: KeyOptions, record: JsonObject): SortedKeys {
	const sorter = new KeySorter(options);
	for (const key of Object.keys(record))
		if (options.isListRow) sorter.addCell(record, key);
		else sorter.add(key, record[key]);
	return sorter;
}
