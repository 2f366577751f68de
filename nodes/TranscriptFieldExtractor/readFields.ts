import { invalid, type Failure } from '../shared/Failure';
import { type AskedField, type PicklistOption } from '../shared/fields/Field';
import { FIELD_TYPES } from '../shared/contracts/schema';
import { withQuestion } from '../shared/fields/question';
import {
	isPropertyList,
	readProperties,
	type PropertyList,
} from '../shared/hubspot/readProperties';
import { type Parameters } from '../shared/n8n/Parameters';
import { oneOf } from '../shared/oneOf';
import {
	dig,
	isObject,
	namesOf,
	objectsOf,
	parseJson,
	preview,
	textOf,
	unique,
} from '../shared/values';
import type { ExtractionJob } from './ExtractionJob';
import { DATED_ACTION_ITEMS, NOTE_FIELDS, NOTE_KINDS, OUTDATED } from './notes';
import type { EarlierNodes } from './readEarlierNodes';

function badSchema(message: string, field?: string): Failure {
	return invalid('INVALID_SCHEMA', message, field ? [field] : []);
}

function readOptions(given: unknown[]): PicklistOption[] {
	return given.flatMap((option) => {
		const value = textOf(isObject(option) ? option.value : option);
		return value ? [{ value, label: textOf(dig(option, 'label')) || value }] : [];
	});
}

export function readField(given: unknown, position: number): AskedField {
	const name = textOf(dig(given, 'name')).trim();
	if (!isObject(given) || !name) {
		throw badSchema(`Field ${position + 1} of the schema has no name. Give it a "name".`);
	}
	const type = FIELD_TYPES.find((known) => known === (given.type ?? 'string'));
	if (!type) {
		throw badSchema(
			`${name} has the type ${preview(given.type)}. Give one of ${FIELD_TYPES.join(', ')}.`,
			name,
		);
	}
	const field = {
		...given,
		name,
		type,
		label: textOf(given.label) || name,
		options: Array.isArray(given.options) ? readOptions(given.options) : undefined,
	};
	if (type.endsWith('picklist') && !field.options?.length) {
		throw badSchema(
			`${name} is a picklist without options. List them, or leave the field out.`,
			name,
		);
	}
	const question = textOf(given.question);
	return question ? { ...field, question } : withQuestion(field, textOf(given.guidance));
}

/**
 * `listedInSchema` gives the fields of a Describer's schema. The schema's `jsonSchema` is not read
 * but rebuilt, so that a workflow may filter or edit `fields` on the way.
 */
function listedInSchema(schema: unknown): unknown[] {
	const given = Array.isArray(schema) ? schema : dig(schema, 'fields');
	// A call's records may have none of the chosen fields, and the call still gets its summary.
	if (Array.isArray(given) && (given.length > 0 || dig(schema, 'records'))) return given;
	throw badSchema(
		"Schema lists no fields. Put a Salesforce Field Describer before this node, give HubSpot's list of properties, or set Fields to Define Below.",
	);
}

function listedInNode(entries: unknown): unknown[] {
	return objectsOf(entries).map(({ name, type, description, options }) => {
		// If there are several lines, each is one option, so that an option may contain a comma.
		const lines = textOf(options).trim().split('\n');
		return {
			name,
			type,
			label: textOf(name)
				.replace(/__c$/, '')
				.replace(/_+|(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
				.trim(),
			guidance: description,
			options: lines.length > 1 ? lines.map((line) => line.trim()) : namesOf(options),
		};
	});
}

function readListed(
	parameters: Parameters,
	index: number,
): { given: unknown[]; hubSpot?: PropertyList } {
	if (parameters.choice('fieldSource', index, ['schema', 'list']) === 'list')
		return { given: listedInNode(parameters.get('fieldList.entries', index)) };
	const text = parameters.get('schema', index);
	const schema = typeof text === 'string' ? parseJson(text) : text;
	if (!isPropertyList(schema)) return { given: listedInSchema(schema) };
	const hubSpot = readProperties(schema);
	return { given: hubSpot.fields, hubSpot };
}

/** `readFields` reads everything to ask about: first the user's fields, then the notes. */
export function readFields(
	parameters: Parameters,
	index: number,
	{ followsFind: isForSaveCall, hasRecords }: EarlierNodes,
): Pick<ExtractionJob, 'fields' | 'hubSpot'> {
	const { given, hubSpot } = readListed(parameters, index);
	const notes = namesOf(
		parameters.get('options.notes', index) ?? (isForSaveCall ? ['summary', 'actionItems'] : []),
	)
		.map((kind) => oneOf('notes', kind, NOTE_KINDS))
		.flatMap((kind) =>
			isForSaveCall && kind === 'actionItems' ? DATED_ACTION_ITEMS : NOTE_FIELDS[kind],
		);
	const fields = [...given.map(readField), ...unique(notes), ...(hasRecords ? [OUTDATED] : [])];
	if (fields.length === 0) throw badSchema('No field is defined. Add one under Fields to Extract.');
	for (const [name, alike] of Map.groupBy(fields, (field) => field.name)) {
		if (alike.length > 1) throw badSchema(`The schema lists ${name} twice. Remove one.`, name);
	}
	return { fields, hubSpot };
}
