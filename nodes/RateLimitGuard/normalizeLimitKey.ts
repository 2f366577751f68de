import { isIPv4, isIPv6 } from 'node:net';

const IPV4 = String.raw`\d{1,3}(?:\.\d{1,3}){3}`;
const PORT = String.raw`(?::\d{1,5}(?![\w.]))?`;
/**
 * The pattern matches only the IPv6 ranges that real clients use, so that a key such as `abc::1` is
 * not taken for an address.
 */
const IPV6 = String.raw`(?:[23][\da-f]{3}|f[cd][\da-f]{2}|fe80|(?:0{1,4}:){4}0{1,4}|:)(?::{1,2}[\da-f]{1,4}){0,7}(?:(?:\.\d{1,3}){3}|::)?`;
const ADDRESS = new RegExp(
	String.raw`(?<![\w.])(?:\[(${IPV6})(?:%\w+)?\]${PORT}|(${IPV6})(?!\w)|(${IPV4})${PORT})`,
	'g',
);

function groupsOf(address: string): number[] {
	const [head, tail = []] = new URL(`http://[${address}]`).hostname
		.slice(1, -1)
		.split('::')
		.map((part) =>
			part
				.split(':')
				.filter(Boolean)
				.map((group) => parseInt(group, 16)),
		);
	return [...head, ...Array<number>(8 - head.length - tail.length).fill(0), ...tail];
}

function senderOf(address: string): string | undefined {
	if (isIPv4(address)) return address;
	if (!isIPv6(address)) return undefined;
	const groups = groupsOf(address);
	if (groups[0] !== 0)
		return `${groups
			.slice(0, 4)
			.map((group) => group.toString(16))
			.join(':')}::/64`;
	const isMapped = groups.slice(0, 6).join() === '0,0,0,0,0,65535';
	return isMapped
		? groups
				.slice(6)
				.flatMap((group) => [group >> 8, group & 255])
				.join('.')
		: undefined;
}

/**
 * A key is put in lower case, and each IP address in it loses its port and is cut to its /64 if it
 * is IPv6. A client could otherwise dodge its limit with a new port or another address of its
 * network.
 */
export function normalizeLimitKey(given: string): string {
	const key = given.toLowerCase();
	if (!key.includes(':')) return key;
	return key.replace(
		ADDRESS,
		(whole, bracketed?: string, bare?: string, four?: string) =>
			senderOf(bracketed ?? bare ?? four ?? '') ?? whole,
	);
}
