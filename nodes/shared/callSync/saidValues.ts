import type { Evidence, Extraction } from '../contracts/extraction';
import type { Proposal, Quote } from '../contracts/journalEntry';
import type { Given } from '../contracts/readContract';
import type { Schema } from '../contracts/schema';
import { isOptOut } from '../upsert/people/consent';
import { spokenCurrencies } from '../upsert/prepare/spokenCurrencies';
import { because, type Reason } from './decide/reasons';

/** A said value is one value that the Extractor found for a field, with its quotes. */
export interface SaidValue extends Pick<
	Proposal,
	'field' | 'value' | 'quotes' | 'saidCurrencies' | 'doubt' | 'entry' | 'mode' | 'isList'
> {
	/** The object is empty if no Field Describer has named it. */
	object: string;
	/**
	 * A value that is not for the main record has its record's key. A value about a stored entry or
	 * an open Task has that record's ID.
	 */
	recordKey?: string;
	recordId?: string;
	/** If `hold` is set, the value is held for that reason. */
	hold?: Reason;
}

export type GivenSchema = Pick<Given<Schema>, 'object' | 'fields' | 'records'>;
type GivenEntry = NonNullable<Given<Extraction>['entries']>[number];

/**
 * The quotes are sorted by their place in the call, and a quote that is part of the same speaker's
 * longer quote is dropped.
 */
export function quotesOf({ quotes = [] }: Pick<Given<Evidence>, 'quotes'>): Quote[] {
	return quotes
		.toSorted((one, other) => (one.start ?? 0) - (other.start ?? 0))
		.map(({ text = '', speaker = '', seconds = -1 }) => ({
			text,
			speaker,
			seconds: seconds >= 0 ? seconds : undefined,
		}))
		.filter(
			({ text, speaker }, _, all) =>
				!all.some(
					(other) => other.speaker === speaker && other.text !== text && other.text.includes(text),
				),
		);
}

/**
 * The model knows each field by a name such as "Contact2.Title". The destination is the record and
 * the field behind that name, with the field's mode.
 */
export function destinationOf(
	name: string,
	{ object = '', fields = [], records = [] }: GivenSchema,
): Omit<SaidValue, 'value' | 'quotes'> {
	const {
		record: key,
		apiName = name,
		mode,
		isList,
	} = fields.find((field) => field.name === name) ?? {};
	const record = records.slice(1).find((each) => each.key === key);
	return { object: record?.object ?? object, recordKey: record?.key, field: apiName, mode, isList };
}

function saidOfTask(
	{ recordId, state, becomes, doubt, ...entry }: GivenEntry,
	doneStatus: string,
): SaidValue[] {
	const said = { object: 'Task', recordId, quotes: quotesOf(entry), doubt };
	if (state === 'moved') return [{ ...said, field: 'ActivityDate', value: becomes }];
	if (state === 'changed') return [{ ...said, field: 'Subject', value: becomes }];
	const hold = state === 'gone' ? because('notNeeded') : undefined;
	return state === 'same' ? [] : [{ ...said, field: 'Status', value: doneStatus, hold }];
}

/**
 * If the call gives a new value for a field that is not a list, what the model said about the
 * field's old value is dropped.
 */
function saidOfEntry(given: GivenEntry, schema: GivenSchema, values: SaidValue[]): SaidValue[] {
	const { recordId, field, entry = '', state, becomes = null, doubt } = given;
	const { records = [], fields = [] } = schema;
	const { key } = records.find(({ id }) => id === recordId) ?? records[0] ?? {};
	const name = fields.find(({ record, apiName }) => record === key && apiName === field)?.name;
	if (!name || state === 'moved') return [];
	const said = { ...destinationOf(name, schema), recordId, quotes: quotesOf(given), doubt };
	const value = { same: entry, changed: becomes, gone: null, done: null }[state ?? 'same'];
	if (said.isList) return [{ ...said, entry, value }];
	if (values.some((each) => each.recordKey === said.recordKey && each.field === said.field))
		return [];
	return [state === 'changed' ? { ...said, value } : { ...said, entry, value }];
}

/** `doneStatus` is the org's Status value for a completed Task. */
export function saidValuesOf(
	extraction: Given<Extraction>,
	schema: GivenSchema,
	doneStatus: string,
): SaidValue[] {
	const { fields = {}, evidence, review = [], entries = [] } = extraction;
	const saidOf = (name: string, value: unknown, given: Given<Evidence> = {}): SaidValue => ({
		...destinationOf(name, schema),
		value,
		quotes: quotesOf(given),
		saidCurrencies: spokenCurrencies(given),
	});
	const values = [
		...Object.entries(fields).map(([name, value]) => saidOf(name, value, evidence?.[name])),
		...review.map(({ field = '', value = null, reason = 'It is in doubt.', ...given }) => ({
			...saidOf(field, value, given),
			doubt: reason.replace(`${field}: `, ''),
		})),
	].filter(({ field, value }) => !isOptOut(field) || value !== false);
	return [
		...values,
		...entries.flatMap((each) =>
			each.field ? saidOfEntry(each, schema, values) : saidOfTask(each, doneStatus),
		),
	];
}
