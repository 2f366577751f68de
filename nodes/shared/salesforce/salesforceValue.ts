import { coerce, type CoerceOptions } from '../fields/coerce';
import type { Field, FieldValue } from '../fields/Field';
import { InvalidValue } from '../fields/InvalidValue';
import { objectsOfId, readId } from './ids';

/** `salesforceValue` works like `coerce`, and also returns an ID in its 18-character form. */
export function salesforceValue(
	field: Field,
	given: unknown,
	settings?: CoerceOptions,
): FieldValue | InvalidValue {
	if (field.type !== 'id' && field.type !== 'reference') return coerce(field, given, settings);
	const text = coerce({ ...field, length: undefined }, given, settings);
	if (typeof text !== 'string') return text;
	const id = readId(text);
	const { referenceTo, relationshipName } = field;
	if (!referenceTo || (typeof id === 'string' && objectsOfId(field, id).length > 0)) return id;
	const objects = referenceTo.length > 2 ? 'record that it can point to' : referenceTo.join(' or ');
	const advice = relationshipName ? `. To give a name, use the key ${relationshipName}.Name` : '';
	return new InvalidValue(`is not the Salesforce ID of any ${objects}${advice}`);
}
