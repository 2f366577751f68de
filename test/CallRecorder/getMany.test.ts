import { expect, it } from 'vitest';
import { execute } from '../../nodes/CallRecorder/operations/getMany/execute';

const STARTS = ['2026-03-05T14:00:00Z', '2026-03-05T16:00:00Z', '2026-03-06T10:00:00Z'];

/** The vendor lists a call for each of STARTS, and each call's ID is its start time. */
async function idsUntil(to: string): Promise<string[]> {
	const given: Record<string, string> = { from: '2026-03-01', to };
	const listed = STARTS.map((id) => ({
		id,
		start: Date.parse(id),
		fetch: async () => ({ id, start: id, customer: {}, speech: {} }),
	}));
	const calls = await execute({
		api: { vendor: { name: 'test', api: { lateHours: 0, list: () => listed } } },
		filter: {},
		parameters: { get: (name: string) => given[name], flag: () => true },
		timeZone: 'UTC',
	} as never);
	return calls.map((call) => ('id' in call ? call.id : call.message));
}

it.each([
	['2026-03-05', 2],
	['March 5, 2026', 2],
	['46086', 2],
	['2026-03-05 15:00', 1],
	['2026-03-05 3pm', 1],
	['March 5, 2026 at 3 P.M.', 1],
	['46086.625', 1],
])('includes the whole day of To only if it has no time: %s', async (to, count) => {
	expect(await idsUntil(to)).toEqual(STARTS.slice(0, count));
});
