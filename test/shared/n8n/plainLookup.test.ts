import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainLookup } from '../../../nodes/shared/n8n/plainLookup';
import { runNode } from '../../support/engine';

it.each(['={{ $json.a }}', '={{ $json.a.b }}', '=key: {{$json.a.b}}', '={{ $json.a.b }} '])(
	"agrees with n8n's evaluator on %s",
	async (value) => {
		const values = await fc.sample(
			fc.oneof(fc.string(), fc.double({ noNaN: true, noDefaultInfinity: true })),
			{ seed: 3, numRuns: 200 },
		);
		const items = [...values, '', 0, false, '={{ 1 }}'].map((b) => ({ a: { b } }));
		const { json } = await runNode({ type: 'evaluate', parameters: { value }, items });
		expect(items.map((item) => plainLookup(value)?.(item))).toEqual(
			json[0].map((item) => item.value),
		);
	},
);

it('leaves everything else to n8n', () => {
	expect(
		['{{ $json.a }}', '={{ $json.a + 1 }}', '={{ $json.a }}{{ $json.b }}'].map(plainLookup),
	).toEqual(Array(3).fill(undefined));
	expect(
		[{}, { a: null }, { a: [1] }].map((item) => plainLookup('={{ $json.a }}')?.(item)),
	).toEqual(Array(3).fill(undefined));
});
