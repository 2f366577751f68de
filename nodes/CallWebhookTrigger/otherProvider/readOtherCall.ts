import type { Call } from '../../shared/contracts/call';
import { invalid } from '../../shared/Failure';
import { InvalidValue } from '../../shared/fields/InvalidValue';
import { readDateTime } from '../../shared/fields/readDate';
import { maskCall } from '../../shared/masking/maskJson';
import { meetingPeople, type VendorAttendee } from '../../shared/recorders/meetingPeople';
import { normalizeCall } from '../../shared/recorders/readCall';
import { isBlank, isObject, namesOf, preview, textOf, type JsonObject } from '../../shared/values';
import { valueAt, type CallPaths } from './CallPaths';

function refuse(what: string, label: string, path: string): never {
	throw invalid(
		'NOT_A_CALL',
		`${what} under ${preview(path)}. Check ${label} in the trigger, or leave this event out with Only These Events.`,
	);
}

/** An email address, a phone number and a name are told apart by their form. */
function personFromText(text: string): VendorAttendee {
	if (text.includes('@')) return { email: text };
	return /\p{L}/u.test(text) ? { name: text } : { phone: text };
}

function personFromObject(given: JsonObject): VendorAttendee {
	const under = (key: RegExp): string | undefined =>
		Object.entries(given)
			.filter(([name]) => key.test(name.replace(/[_-]/g, '')))
			.map(([, value]) => [value].flat()[0])
			.map((first) => textOf(isObject(first) ? first.value : first).trim())
			.find(Boolean);
	const inParts = [under(/^(?:first|given)name$/i), under(/^(?:last|family)name$/i)].filter(
		Boolean,
	);
	return {
		name: under(/^(?:full|display)?name$/i) ?? inParts.join(' '),
		email: under(/^email(?:s|address(?:es)?)?$/i),
		phone: under(/^(?:phones?|(?:phone)?numbers?|mobile)$/i),
	};
}

/**
 * If each path gives one detail, such as a name or a phone number, the details are merged into one
 * person.
 */
function peopleAt(data: unknown, paths: string, isOutside: boolean): VendorAttendee[] {
	const found = namesOf(paths).map((path) =>
		[valueAt(data, path)]
			.flat()
			.filter((each) => !isBlank(each))
			.map((each) =>
				isObject(each) ? personFromObject(each) : personFromText(textOf(each).trim()),
			),
	);
	const parts = found.flat();
	const first = (key: 'name' | 'email' | 'phone'): unknown =>
		parts.find((each) => each[key])?.[key];
	const isOnePerson =
		parts.length > 1 &&
		found.every(({ length }) => length < 2) &&
		(['name', 'email'] as const).every((key) =>
			parts.every((each) => !each[key] || each[key] === first(key)),
		);
	const people = isOnePerson
		? [{ name: first('name'), email: first('email'), phone: first('phone') }]
		: parts;
	return [
		...new Map(people.map((each) => [JSON.stringify(each), { ...each, isOutside }])).values(),
	];
}

function startOf(data: unknown, { start }: CallPaths): string | undefined {
	const given = textOf(valueAt(data, start)).trim();
	// Some providers give Unix time with a fraction.
	const moment = given && readDateTime(given.replace(/^(\d{10})\.\d+$/, '$1'), { timeZone: 'UTC' });
	if (moment instanceof InvalidValue)
		refuse(`${preview(given)} is not one clear time`, 'Start Time', start);
	return moment || undefined;
}

/** With `isNotice`, the body only announces the call, so it needs an ID but no transcript. */
export async function readOtherCall(
	paths: CallPaths,
	event: string,
	data: unknown,
	{ masksNumbers, isNotice }: { masksNumbers: boolean; isNotice: boolean },
): Promise<Call> {
	const [id, transcript] = [valueAt(data, paths.id), valueAt(data, paths.transcript)];
	if (!textOf(id).trim()) refuse('The body has no ID', 'Call ID', paths.id);
	if (typeof id === 'number' && !Number.isSafeInteger(id))
		refuse('The number is too long to be an exact ID', 'Call ID', paths.id);
	if (transcript === undefined && !isNotice)
		refuse('There is no transcript', 'Transcript', paths.transcript);
	const [host, ...colleagues] = peopleAt(data, paths.ourPeople, false);
	const call = await normalizeCall({ name: paths.provider }, event || 'call', {
		id: textOf(id).trim(),
		start: startOf(data, paths),
		...meetingPeople(host, [...colleagues, ...peopleAt(data, paths.customers, true)]),
		speech: { transcript },
	});
	return masksNumbers ? await maskCall(call) : call;
}
