import { invalid } from '../../../../shared/Failure';
import type { Field } from '../../../../shared/fields/Field';
import { requireRecordType } from '../../../../shared/salesforce/recordTypes';
import { fieldOf, type SObject } from '../../../../shared/salesforce/SObject';
import { isBlank, type JsonObject } from '../../../../shared/values';
import { append } from '../../../../shared/upsert/fieldRules/append';
import { mailDomainOf } from '../../../../shared/upsert/identity/websites';
import { splitAccountName } from '../../../../shared/upsert/people/personAccounts';
import { matchRulesOf, requireKeys } from '../../../../shared/upsert/prepare/matchRules';
import { fieldRulesOf } from '../../../../shared/upsert/prepare/readFieldRules';
import {
	readValues,
	type ReadOptions,
	type RecordValues,
} from '../../../../shared/upsert/prepare/readValues';
import { requireKey } from '../../../../shared/upsert/prepare/resolveKey';
import { spokenCurrencies } from '../../../../shared/upsert/prepare/spokenCurrencies';
import type { UpsertRequest } from '../../../../shared/upsert/UpsertRequest';
import type { UpsertVersion } from '../../../versions';
import type { ItemInput } from './readInput';
import { readReview } from './readReview';
import type { UpsertSettings } from './UpsertSettings';

function eventFieldOf(sobject: SObject, name: string): Field | undefined {
	const field = name ? requireKey(sobject, name) : undefined;
	if (!field || (field.type === 'datetime' && field.updateable)) return field;
	throw invalid(
		'INVALID_PARAMETER',
		`${field.name} is not a writable date/time field. Choose another Event Time Field.`,
		[field.name],
	);
}

function eventOf(
	options: ReadOptions,
	field: Field | undefined,
	given: unknown,
): UpsertRequest['event'] {
	if (!field && isBlank(given)) return undefined;
	const time = field && readValues(options, { [field.name]: given }).values[field.name];
	if (field && time) return { field, time: String(time) };
	throw invalid(
		'INVALID_PARAMETER',
		'Event Time and Event Time Field work only together, and one is empty. Give both.',
	);
}

/** `ItemValues` holds an item's input as values, whose lookups are still to be resolved. */
export interface ItemValues {
	record: RecordValues;
	extra: RecordValues;
	defaults: RecordValues;
	review: Pick<RecordValues, 'values' | 'skipped'>;
	event: UpsertRequest['event'];
	hasSpokenAmount: boolean;
}

export interface RequestBuilder {
	read(input: ItemInput): ItemValues;
	build(item: ItemValues): UpsertRequest;
}

/**
 * The settings are checked against the object once. The builder then turns each item's input into a
 * request.
 */
export function requestBuilder(
	sobject: SObject,
	settings: UpsertSettings,
	{ readsLookupColumns, accountsForLists }: UpsertVersion,
	canHold: boolean,
): RequestBuilder {
	const { coercion, ignoreUnknown } = settings;
	const matchRules = matchRulesOf(sobject, settings.matchRules);
	const rules = fieldRulesOf(sobject, settings.fieldRules);
	const eventField = eventFieldOf(sobject, settings.eventTimeField);
	const recordType = settings.recordType && requireRecordType(sobject, settings.recordType).id;
	const typed: ReadOptions = {
		sobject,
		coercion,
		// Version 1 ignored such columns, or took them for the Contact's company.
		lookupColumns: readsLookupColumns || !ignoreUnknown,
		accountLookup: readsLookupColumns && !settings.linkAccount,
	};
	const configured: ReadOptions = {
		...typed,
		blanks: 'programs',
		keyFields: new Set(matchRules.flat()),
	};
	const incoming: ReadOptions = {
		...configured,
		blanks: 'anyones',
		ignoreUnknown,
		isListRow: ignoreUnknown && settings.isListRow,
		needsClearConsent: accountsForLists,
	};
	// A second scan of a badge brings a second note, and neither may be lost.
	const addsNotes =
		accountsForLists &&
		settings.isListRow &&
		['overwrite', 'onlyIfEmpty'].includes(settings.defaultRule.name);
	if (addsNotes && fieldOf(sobject, 'Description') && !rules.has('Description'))
		rules.set('Description', append);
	const fillsCompany = settings.companyFromEmail && fieldOf(sobject, 'Company') !== undefined;

	// Most items have no extra fields and no defaults, and share this one result for them.
	const nothing = readValues(typed, {});
	const readGiven = (options: ReadOptions, given: JsonObject): RecordValues =>
		Object.keys(given).length > 0 ? readValues(options, given) : nothing;

	const read = (input: ItemInput): ItemValues => {
		const [record, extra] = [
			readValues(incoming, input.record),
			readGiven(configured, input.extra),
		];
		record.lookups = record.lookups.filter(({ field }) => !(field.name in extra.values));
		let hasSpokenAmount = false;
		for (const [name, entry = {}] of Object.entries(input.evidence)) {
			const field = fieldOf(sobject, name);
			const codes = field?.type === 'currency' && spokenCurrencies(entry);
			if (!codes) continue;
			record.currencies = { ...record.currencies, [field.name]: codes };
			hasSpokenAmount = true;
		}
		return {
			hasSpokenAmount,
			record,
			extra,
			defaults: readGiven(typed, input.defaults),
			review: readReview(configured, input.review),
			event: eventOf(configured, eventField, input.eventTime),
		};
	};

	const build = (item: ItemValues): UpsertRequest => {
		const { record, extra, defaults: given, review, event } = item;
		const { values, skipped, asGiven } = record;
		// An extra field wins even when it is blank, because what a caller said must not stand in for a
		// missing key.
		for (const name in extra.values) {
			values[name] = extra.values[name];
			delete review.values[name];
			delete asGiven[name];
			delete record.currencies?.[name];
		}
		Object.assign(asGiven, extra.asGiven);
		const unheld = canHold ? [] : Object.keys(review.values);
		skipped.push(
			...extra.skipped,
			...review.skipped,
			...unheld.map((field) => ({ field, reason: 'inReview' })),
		);
		const defaults = Object.assign(record.fillers, given.values);
		for (const name of record.unfit ?? []) delete defaults[name];
		if (recordType) defaults.RecordTypeId = recordType;
		const domain = fillsCompany && mailDomainOf(values.Email);
		if (domain) defaults.Company = domain;
		const currencies = { ...record.currencies, ...extra.currencies };
		const fullName =
			splitAccountName(sobject, values, defaults) ??
			extra.fullName ??
			(extra.values.LastName ? undefined : record.fullName);
		return {
			sobject,
			values,
			review: canHold ? review.values : undefined,
			defaults,
			keys: requireKeys(sobject, matchRules, record),
			rules,
			skipped,
			event,
			currencies: Object.keys(currencies).length > 0 ? currencies : undefined,
			skipsOtherCurrency: item.hasSpokenAmount,
			fullName,
		};
	};
	return { read, build };
}
