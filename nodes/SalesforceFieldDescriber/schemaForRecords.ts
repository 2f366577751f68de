import { ROLE_OBJECT } from '../shared/callSync/people/roles';
import type { Schema } from '../shared/contracts/schema';
import type { AskedField, Field } from '../shared/fields/Field';
import { jsonSchemaOf } from '../shared/fields/jsonSchema';
import { canBeList, isListByType } from '../shared/fields/listEntries';
import { withQuestion } from '../shared/fields/question';
import { callFields, type FieldChoice } from '../shared/salesforce/callFields';
import { fieldOf, type SObject } from '../shared/salesforce/SObject';
import { CALL_OPT_OUTS, OPT_OUT_LABELS } from '../shared/upsert/people/consent';
import { isPerson } from '../shared/upsert/people/personObjects';
import { modeOf, rowsFor, type FieldRow } from './fieldTable';
import { writableField } from './schemaOf';

/**
 * At most this many fields are picked for each record other than the main one, because every field
 * costs tokens on every call.
 */
const MAX_FURTHER_FIELDS = 8;
const MAX_NAME_LENGTH = 80;

const MEANINGS: Record<string, string | undefined> = {
	StageName: 'Only if the call shows that the deal has reached another stage.',
	Role: 'Their part in this purchase, only if the call shows it.',
};

export interface DescribedRecord {
	record: NonNullable<Schema['records']>[number];
	sobject: SObject;
}

function pickedFields(sobject: SObject, isMain: boolean): FieldChoice[] {
	const own = (name: string, reason: string): FieldChoice[] => {
		const field = fieldOf(sobject, name);
		return field?.updateable ? [{ field, reason }] : [];
	};
	if (sobject.name === ROLE_OBJECT) return own('Role', 'A call often shows it');
	const picked = callFields(sobject).chosen.slice(0, isMain ? undefined : MAX_FURTHER_FIELDS);
	return [
		...picked,
		...(sobject.name === 'Opportunity' ? own('StageName', 'It is suggested to the rep') : []),
	];
}

/**
 * If the Fields table chooses any field, only the chosen fields are asked for. If all its rows are
 * Never Touch, the node picks the fields itself and leaves those out.
 */
function choicesFor(sobject: SObject, table: FieldRow[], isMain: boolean): FieldChoice[] {
	const rows = rowsFor(table, sobject);
	const picked = pickedFields(sobject, isMain);
	if (table.every(({ mode }) => mode === 'never'))
		return picked.filter(({ field }) => !rows.some((row) => fieldOf(sobject, row.field) === field));
	return rows
		.filter(({ mode }) => mode !== 'never')
		.map((row) => writableField(sobject, row.field))
		.map((field) => ({
			...picked.find((each) => each.field === field),
			field,
			reason: 'You chose it',
		}));
}

/**
 * An opt-out is asked for even if the Salesforce user cannot edit its field, so that the customer's
 * request is still reported.
 */
function optOutQuestions(sobject: SObject, who: string): Array<Field & { question: string }> {
	return Object.entries(isPerson(sobject) ? CALL_OPT_OUTS : {}).map(([name, wish]) => ({
		name,
		label: OPT_OUT_LABELS[name],
		type: 'boolean',
		question: `Does ${who || 'the customer'} ask ${wish} any more? A wish to be contacted later, or less often, does not count.`,
	}));
}

function askedFields(
	{ record, sobject }: DescribedRecord,
	table: FieldRow[],
	isMain: boolean,
): Array<[AskedField, reason: string]> {
	const who = record.name.replace(/\s+/g, ' ').slice(0, MAX_NAME_LENGTH);
	const about =
		isMain && !isPerson(sobject)
			? ''
			: who && `About ${sobject.name === 'Account' ? 'the company ' : ''}${who}: `;
	const place = (field: Field): Pick<AskedField, 'name' | 'record' | 'apiName'> => ({
		name: isMain ? field.name : `${record.key}.${field.name}`,
		record: record.key,
		apiName: field.name,
	});
	const optOuts = optOutQuestions(sobject, who);
	const chosen = choicesFor(sobject, table, isMain)
		.filter(({ field }) => !optOuts.some(({ name }) => name === field.name))
		.map(({ field, reason, meaning = MEANINGS[field.name] }): [AskedField, string] => {
			const row = rowsFor(table, sobject).find((each) => fieldOf(sobject, each.field) === field);
			const isList =
				canBeList(field) &&
				(!row || row.content === 'auto' ? isListByType(field) : row.content === 'list');
			const asked = withQuestion(field, row?.guidance || meaning);
			return [
				{
					...asked,
					...place(field),
					question: about + asked.question,
					mode: modeOf(field, row),
					isList,
				},
				reason,
			];
		});
	return [
		...chosen,
		...optOuts.map((field): [AskedField, string] => [
			{ ...field, ...place(field), mode: 'write' },
			'An opt-out is always asked for',
		]),
	];
}

/**
 * The schema has the fields of all of a call's records. A field of any record but the main one is
 * named `<record key>.<API name>`.
 */
export function schemaForRecords(described: DescribedRecord[], table: FieldRow[]): Schema {
	const asked = described.flatMap((each, at) => askedFields(each, table, at === 0));
	const fields = asked.map(([field]) => field);
	return {
		chosen: Object.fromEntries(asked.map(([{ name }, reason]) => [name, reason])),
		object: described[0]?.sobject.name ?? '',
		records: described.map(({ record }) => record),
		fields,
		jsonSchema: jsonSchemaOf(fields),
	};
}
