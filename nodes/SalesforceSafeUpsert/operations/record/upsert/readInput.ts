import type { IDataObject } from 'n8n-workflow';
import { invalid } from '../../../../shared/Failure';
import type { Batch } from '../../../../shared/n8n/Batch';
import { withoutFailure } from '../../../../shared/n8n/deadLetter';
import type { Parameters } from '../../../../shared/n8n/Parameters';
import { dig, isBlank, isObject, preview, type JsonObject } from '../../../../shared/values';
import { fieldValuesOf } from '../../fieldValuesOf';
import { CALL_OR_ROW_EXPRESSION, DEFAULT_RECORD_EXPRESSION } from './properties';
import { extractedIn, type Extracted } from './readReview';

/** This package's nodes add these keys to an item. They are never fields of the record. */
const CHAIN_KEYS = ['call', 'schema', 'extraction', 'rateLimit', 'salesforce', 'attributes'];

export interface ItemInput extends Extracted {
	record: JsonObject;
	extra: JsonObject;
	defaults: JsonObject;
	eventTime: unknown;
}

/** A list row is an item that comes from the Lead List Reader. */
export function isListRow(item: JsonObject): item is JsonObject & { lead: JsonObject } {
	return isObject(item.lead) && typeof dig(item.list, 'row') === 'number';
}

function fieldsOnly(record: JsonObject): JsonObject {
	if (isListRow(record)) return record.lead;
	const own = withoutFailure(record as IDataObject);
	if (!CHAIN_KEYS.some((key) => isObject(own[key]))) return own;
	return Object.fromEntries(
		Object.entries(own).filter(([key, value]) => !(CHAIN_KEYS.includes(key) && isObject(value))),
	);
}

function recordOf(
	batch: Batch,
	parameters: Parameters,
	index: number,
	hasExtra: boolean,
): JsonObject {
	if (parameters.text('dataMode', index) === 'map') {
		const isAutomatic = parameters.text('columns.mappingMode', index) === 'autoMapInputData';
		return isAutomatic ? batch.json(index) : (parameters.object('columns.value', index) ?? {});
	}
	const item = batch.json(index);
	// Evaluating the default for each row of a list would take longer than all the rest.
	if (
		isListRow(item) &&
		!item.extraction &&
		[DEFAULT_RECORD_EXPRESSION, CALL_OR_ROW_EXPRESSION].some((each) =>
			parameters.isSetTo('record', each),
		)
	)
		return item.lead;
	const record = parameters.object('record', index);
	if (record) return record;
	const given = parameters.get('record', index);
	if (isBlank(given) && hasExtra) return {};
	throw invalid(
		'INVALID_RECORD',
		`Record is ${isBlank(given) ? 'empty' : preview(given)}. Give one JSON object of fields; {{ $json }} takes the whole item.`,
	);
}

export function readInput(
	batch: Batch,
	parameters: Parameters,
	index: number,
	object: string,
): ItemInput {
	const extra = fieldValuesOf(parameters, 'extraFields', index);
	const record = fieldsOnly(recordOf(batch, parameters, index, Object.keys(extra).length > 0));
	return {
		record,
		...extractedIn(batch.json(index), record, object),
		extra,
		defaults: fieldValuesOf(parameters, 'createDefaults', index),
		eventTime: parameters.get('options.eventTime', index),
	};
}
