import { LRUCache } from 'lru-cache';
import { textOf, type JsonObject } from '../../values';
import { listColumn } from './listColumns';

/** A cell is read as if its column had the name `meant`. */
export interface ListCell {
	input: unknown;
	meant: string;
	/** The cell held further values, for which the field has no room. */
	hasMore: boolean;
}

/** Google Contacts puts this between several values in one cell. */
const SEVERAL = ' ::: ';
const BETWEEN_ADDRESSES = /\s{0,9}[;,|\n]\s{0,9}(?=[^\s@;,]{1,200}@)/;
const BETWEEN_PHONES = /(?<=\d{2})\s*(?:[;|\n]|[,/] )\s*(?=[+(]*(?:[ ().-]{0,2}\d){9})/;

const labelKeys = new LRUCache<string, string[]>({
	max: 2000,
	memoMethod(key) {
		const stem = key.replace(/ ?-? ?(?:value|number)$/i, '');
		const isPhone = listColumn(stem.replace(/ ?\d{1,3}$/, ''))?.key === 'Phone';
		return isPhone
			? [' - Label', ' - Type', ' Label', ' Type', '_type', '_label'].map((end) => stem + end)
			: [];
	},
});

function valuesIn(key: string, text: string): string[] {
	if (text.includes(SEVERAL)) return text.split(SEVERAL);
	if (text.indexOf('@') !== text.lastIndexOf('@') && listColumn(key)?.key === 'Email')
		return text.split(BETWEEN_ADDRESSES);
	return text.length > 18 && listColumn(key)?.key.endsWith('Phone')
		? text.split(BETWEEN_PHONES)
		: [text];
}

/** A phone's label in the column beside it says whether it is a fax or a mobile. */
export function listCell(row: JsonObject, key: string): ListCell {
	const given = row[key];
	if (typeof given !== 'string' || !given) return { input: given, meant: key, hasMore: false };
	const values = valuesIn(key, given);
	const label = labelKeys
		.memo(key)
		.map((each) => textOf(row[each]))
		.find(Boolean);
	const labels = label?.split(SEVERAL) ?? [];
	const at = Math.max(
		0,
		values.findIndex((_, place) => !/fax/i.test(labels[place] ?? '')),
	);
	const phone = /fax/i.test(labels[at])
		? 'Fax'
		: /mobil|cell/i.test(labels[at])
			? 'MobilePhone'
			: 'Phone';
	return { input: values[at], meant: label ? phone : key, hasMore: values.length > 1 };
}
