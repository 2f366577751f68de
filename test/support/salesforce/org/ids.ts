// In ASCII order, so that ids sort in the order they were made.
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const CHECKSUM = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ012345';

function withChecksum(id: string): string {
	let suffix = '';
	for (let start = 0; start < 15; start += 5) {
		let bits = 0;
		for (let bit = 0; bit < 5; bit++) {
			if (id[start + bit] >= 'A' && id[start + bit] <= 'Z') bits |= 1 << bit;
		}
		suffix += CHECKSUM[bits];
	}
	return id + suffix;
}

export function makeId(keyPrefix: string, serial: number): string {
	let digits = '';
	for (let rest = serial; rest > 0; rest = Math.floor(rest / 62))
		digits = DIGITS[rest % 62] + digits;
	return withChecksum(`${keyPrefix}5g0000${digits.padStart(6, '0')}`);
}

/** The 18-character form, or undefined when the text is no id. */
export function fullId(text: unknown): string | undefined {
	if (typeof text !== 'string' || !/^[a-z0-9]{15}([a-z0-5]{3})?$/i.test(text)) return undefined;
	const id = withChecksum(text.slice(0, 15));
	return id.endsWith(text.slice(15).toUpperCase()) ? id : undefined;
}

export const USER_ID = makeId('005', 1);
export const MASTER_RECORD_TYPE_ID = '012000000000000AAA';
