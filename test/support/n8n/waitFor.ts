import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 100;

/** Asks until the answer is truthy. An error from `check` ends the wait. */
export async function waitFor<T>(
	what: string,
	check: () => Promise<T | false | undefined> | T | false | undefined,
	timeoutMs = 120_000,
): Promise<T> {
	const deadline = Date.now() + timeoutMs;
	while (Date.now() < deadline) {
		const result = await check();
		if (result) return result;
		await sleep(POLL_MS);
	}
	throw new Error(`Gave up after ${timeoutMs / 1000} s of waiting for ${what}`);
}
