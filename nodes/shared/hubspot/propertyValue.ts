import { DateTime, type Zone } from 'luxon';
import { asRichText } from '../fields/coerce';
import type { Field, FieldValue } from '../fields/Field';
import { DATES_STORED_AS_DATETIMES } from './readProperties';

const PLAIN = { useGrouping: false, maximumSignificantDigits: 15 };

/** `propertyValue` gives a checked value as HubSpot's API takes it, which is always as text. */
export function propertyValue(
	{ name, type, richText }: Field,
	value: FieldValue,
	zone: Zone,
): string {
	// HubSpot keeps 45 % as 0.45.
	if (typeof value === 'number')
		return (type === 'percent' ? value / 100 : value).toLocaleString('en', PLAIN);
	const text = String(value);
	if (richText) return asRichText(text);
	// HubSpot shows the time in each viewer's own zone, and noon falls on the same day for nearly all
	// of them.
	if (DATES_STORED_AS_DATETIMES.includes(name))
		return DateTime.fromISO(`${text}T12:00`, { zone }).toJSDate().toISOString();
	return type === 'datetime' ? new Date(text).toISOString() : text;
}
