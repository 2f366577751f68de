import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { emptyObject, merged } from '../../nodes/shared/emptyObject';

it('gives a new plain object each time', () => {
	const first = emptyObject();
	first.a = 1;
	expect(Object.getPrototypeOf(first)).toBe(Object.prototype);
	expect(emptyObject()).toStrictEqual({});
});

it('merges as a spread does, whatever the keys are called', () => {
	const key = fc.oneof(fc.constantFrom('__proto__', 'constructor', 'a', '1'), fc.string());
	const object = fc.array(fc.tuple(key, fc.jsonValue())).map(Object.fromEntries);
	fc.assert(
		fc.property(object, object, (first, second) => {
			const result = merged(first, second);
			expect(Object.entries(result)).toEqual(Object.entries({ ...first, ...second }));
			expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
		}),
		{ seed: 1 },
	);
});
