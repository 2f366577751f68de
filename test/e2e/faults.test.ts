import { expect, it } from 'vitest';
import { faultRun } from '../faults/faultRun';
import { ours } from '../faults/workflows';

it('has every call in Salesforce exactly once after crashes, faults and outages, with no step by hand', async () => {
	const result = await faultRun(ours, {
		mode: 'single',
		deliveries: 160,
		crashes: 2,
		seed: '1',
		faultShare: 0.03,
		outageMs: 20_000,
	});
	console.info(result);
	expect(result.executions.crashed).toBeGreaterThan(0);
	expect(result).toMatchObject({
		failed: 0,
		missingBeforeReplay: 0,
		duplicates: 0,
		unsupported: 0,
		secretsShown: 0,
	});
}, 1_000_000);
