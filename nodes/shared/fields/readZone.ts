import { DateTime, FixedOffsetZone, Info, type Zone } from 'luxon';
import { InvalidValue } from './InvalidValue';

/**
 * The offsets are in hours ahead of UTC. An abbreviation with several offsets is used in several
 * parts of the world.
 */
const OFFSETS: Record<string, number[] | undefined> = {
	Z: [0],
	UTC: [0],
	GMT: [0],
	EST: [-5],
	EDT: [-4],
	CST: [-6, 8],
	CDT: [-5],
	MST: [-7],
	MDT: [-6],
	PST: [-8],
	PDT: [-7],
	AKST: [-9],
	AKDT: [-8],
	HST: [-10],
	AST: [-4, 3],
	BRT: [-3],
	WET: [0],
	WEST: [1],
	BST: [1],
	CET: [1],
	CEST: [2],
	EET: [2],
	EEST: [3],
	SAST: [2],
	IST: [5.5, 1, 2],
	SGT: [8],
	HKT: [8],
	JST: [9],
	KST: [9],
	AWST: [8],
	AEST: [10],
	AEDT: [11],
	NZST: [12],
	NZDT: [13],
};
const ALL_YEAR: Record<string, string | undefined> = {
	ET: 'America/New_York',
	CT: 'America/Chicago',
	MT: 'America/Denver',
	PT: 'America/Los_Angeles',
};
/**
 * An abbreviation with several meanings gets the offset that is within this many hours of the
 * workflow's zone.
 */
const NEAR_HOURS = 4;

/** `hoursOf` returns the zone's offsets from UTC in hours, in January and in July. */
function hoursOf(zone: string | Zone): number[] {
	return [1, 7].map((month) => DateTime.fromObject({ month }, { zone }).offset / 60);
}

/**
 * `readZone` reads an offset or an abbreviation. `own` is the workflow's zone, which decides
 * between two meanings.
 */
export function readZone(written: string, own: string): Zone | InvalidValue {
	const text = written.toUpperCase();
	const [, sign, hours, minutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(text) ?? [];
	if (sign) return FixedOffsetZone.instance(Number(`${sign}1`) * (+hours * 60 + +minutes));
	if (ALL_YEAR[text]) return Info.normalizeZone(ALL_YEAR[text]);
	const all = OFFSETS[text] ?? [];
	const meant =
		all.length > 1 && /\//.test(own)
			? all.filter((each) => Math.abs(each - hoursOf(own)[0]) < NEAR_HOURS)
			: all;
	if (meant.length === 1) return FixedOffsetZone.instance(meant[0] * 60);
	const problem = all.length > 0 ? 'stands for several time zones' : 'is no known time zone';
	return new InvalidValue(`ends in ${text}, which ${problem}. Write an offset, such as -06:00`);
}

export function isZoneOf(written: string, own: string): boolean {
	const zone = readZone(written, own);
	return !(zone instanceof InvalidValue) && hoursOf(zone).some((at) => hoursOf(own).includes(at));
}
