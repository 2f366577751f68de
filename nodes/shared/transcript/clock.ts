/** Pattern source for `1:02`, `01:02:03` and `0:1:2,345`. */
export const CLOCK = String.raw`\d{1,4}:\d{1,2}(?::\d{1,2})?(?:[.,]\d{1,9})?`;

const WHOLE_CLOCK = new RegExp(`^${CLOCK}$`);

function isClock(text: string): boolean {
	return WHOLE_CLOCK.test(text);
}

export function secondsOfClock(clock: string): number | undefined {
	if (!isClock(clock)) return undefined;
	const parts = clock.replace(',', '.').split(':');
	const seconds = parts.reduce((sum, part) => sum * 60 + Number(part), 0);
	return Math.round(seconds * 1000) / 1000;
}
