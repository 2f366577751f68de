import { expect, it } from 'vitest';
import { strictObject } from '../../../nodes/shared/fields/jsonSchema';
import { strictSchemaProblems } from './strictSchemaProblems';

const text = { type: 'string' };
const values = (count: number, length = 1) =>
	Array.from({ length: count }, (_, index) => String(index).padEnd(length, 'x'));

it('accepts a nullable enum', () => {
	const a = { anyOf: [{ ...text, enum: ['x'] }, { type: 'null' }] };
	expect(strictSchemaProblems(strictObject({ a }))).toEqual([]);
});

it.each([
	['root must be an object', text],
	['a must be required', { ...strictObject({ a: text }), required: [] }],
	['additionalProperties', { ...strictObject({}), additionalProperties: true }],
	['allOf', strictObject({ a: { ...text, allOf: [] } })],
	['line break', strictObject({ a: { ...text, enum: ['27" Monitor'] } })],
	['over 1000 enum', strictObject({ a: { ...text, enum: values(1001) } })],
	['over 15000', strictObject({ a: { ...text, enum: values(251, 60) } })],
	['over 5000', strictObject(Object.fromEntries(values(5001).map((name) => [name, text])))],
])('refuses with "%s"', (problem, schema) => {
	expect(strictSchemaProblems(schema)).toEqual([expect.stringContaining(problem)]);
});
