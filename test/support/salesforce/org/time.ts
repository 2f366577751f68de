const DATETIME = /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]\d\d:?\d\d)$/;
const TIME = /^((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(\.\d{3})?Z?$/;

export function parseDate(text: string): string | undefined {
	const date = new Date(`${text}T00:00:00Z`);
	// Date rolls 30 February over into March, which the round trip reveals.
	return !Number.isNaN(date.getTime()) && date.toISOString().slice(0, 10) === text
		? text
		: undefined;
}

export const timestamp = (ms: number) => `${new Date(ms).toISOString().slice(0, 19)}.000+0000`;

export function parseDateTime(text: string): string | undefined {
	const day = DATETIME.exec(text)?.[1];
	const ms = Date.parse(text);
	return day && parseDate(day) && !Number.isNaN(ms) ? timestamp(ms) : undefined;
}

export function parseTime(text: string): string | undefined {
	const match = TIME.exec(text);
	return match ? `${match[1]}${match[2] ?? '.000'}Z` : undefined;
}
