import type { FieldMode } from '../shared/contracts/schema';
import { invalid } from '../shared/Failure';
import type { Field } from '../shared/fields/Field';
import type { Parameters } from '../shared/n8n/Parameters';
import { oneOf } from '../shared/oneOf';
import { fieldOf, type SObject } from '../shared/salesforce/SObject';
import { objectsOf, textOf } from '../shared/values';

const MODES = ['auto', 'write', 'suggest', 'askIfTyped', 'never'] as const;
const CONTENTS = ['auto', 'list', 'latest'] as const;

/** A row of the Fields table says how one field is asked for and saved. */
export interface FieldRow {
	/** The object is empty if the row is for every object that has the field. */
	object: string;
	field: string;
	guidance: string;
	mode: (typeof MODES)[number];
	content: (typeof CONTENTS)[number];
}

export function readFieldTable(parameters: Parameters, index: number): FieldRow[] {
	const rows = objectsOf(parameters.get('fieldTable.entries', index)).flatMap((row): FieldRow[] => {
		const [field, object = ''] = textOf(row.field).trim().split('.').reverse();
		const [mode, content] = [row.mode, row.content].map((given) => textOf(given) || 'auto');
		const guidance = textOf(row.guidance).trim();
		return field
			? [
					{
						object,
						field,
						guidance,
						mode: oneOf('mode', mode, MODES),
						content: oneOf('content', content, CONTENTS),
					},
				]
			: [];
	});
	const names = rows.map(({ object, field }) => (object ? `${object}.${field}` : field));
	for (const [name, repeat] of Map.groupBy(names, (each) => each.toLowerCase()).values())
		if (repeat) throw invalid('INVALID_PARAMETER', `Fields has ${name} twice. Remove one row.`);
	return rows;
}

export function rowsFor(rows: FieldRow[], sobject: SObject): FieldRow[] {
	return rows.filter(({ object, field }) =>
		object ? object.toLowerCase() === sobject.name.toLowerCase() : fieldOf(sobject, field),
	);
}

/**
 * By default a stage is only suggested, since reps move their own deals, and a contact role that a
 * rep has set is not overwritten without asking.
 */
export function modeOf({ name }: Field, row?: FieldRow): FieldMode {
	if (row && row.mode !== 'auto' && row.mode !== 'never') return row.mode;
	if (name === 'StageName') return 'suggest';
	return name === 'Role' ? 'askIfTyped' : 'write';
}
