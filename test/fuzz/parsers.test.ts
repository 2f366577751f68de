import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { PARSERS, PIECES } from './parsers';

const text = fc.oneof(
	fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 30, size: 'max' }),
	fc.string({ unit: 'binary' }),
	fc.json(),
);
const runs = Number(process.env.FUZZ_RUNS ?? 1000);

it.each(Object.entries(PARSERS))(
	'no text crashes the reader of %s',
	async (_, parse) => {
		await fc.assert(
			fc.asyncProperty(text, async (given) => void (await parse(given))),
			{ seed: 11, numRuns: runs },
		);
		expect(Object.keys(Object.prototype)).toEqual([]);
	},
	runs * 60,
);
