import type { Parameters } from '../../shared/n8n/Parameters';
import { objectsOf, textOf, type JsonObject } from '../../shared/values';

/**
 * The parameter is a list of rows that each have a field and a value. Rows without a field are
 * ignored.
 */
export function fieldValuesOf(parameters: Parameters, name: string, index: number): JsonObject {
	const entries = objectsOf(parameters.get(`${name}.entries`, index)).filter(({ field }) => field);
	return Object.fromEntries(entries.map(({ field, value }) => [textOf(field), value ?? null]));
}
