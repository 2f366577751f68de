/**
 * People use one abbreviation all year round, so each maps to a region, and "EST" in July means New
 * York's summer time.
 */
const NAMED: [names: string, zones: string[]][] = [
	['eastern|east coast|et|est|edt', ['America/New_York']],
	['central european|central europe|cet|cest', ['Europe/Berlin']],
	['central|ct|cst|cdt', ['America/Chicago']],
	['mountain|mt|mst|mdt', ['America/Denver', 'America/Phoenix']],
	['pacific|west coast|pt|pst|pdt|california', ['America/Los_Angeles']],
	['utc|zulu', ['UTC']],
	['gmt', ['UTC', 'Europe/London']],
	['uk|british|bst', ['Europe/London']],
	['eet|eest', ['Europe/Athens']],
	['india|indian', ['Asia/Kolkata']],
	['ist', ['Asia/Kolkata', 'Europe/Dublin', 'Asia/Jerusalem']],
	['japan|jst', ['Asia/Tokyo']],
	['sgt', ['Asia/Singapore']],
	['hkt', ['Asia/Hong_Kong']],
	['aest|aedt', ['Australia/Sydney', 'Australia/Brisbane']],
	['nzst|nzdt', ['Pacific/Auckland']],
];
const ZONES = new Map(
	NAMED.flatMap(([names, zones]) => names.split('|').map((name) => [name, zones] as const)),
);
const NAME = [...ZONES.keys()].join('|');
const AFTER_A_TIME = new RegExp(
	String.raw`^,? ?\(?(?:(?:utc|gmt) ?(?<sign>[+-]|plus |minus )(?<offset>\d\d?(?::\d\d)?)|(?:us )?(?<name>${NAME})\b|(?<place>[a-z]+(?: [a-z]+)?) time\b)`,
);
const ANYWHERE = new RegExp(
	String.raw`\b(?:(${NAME})(?: standard| daylight)? time|([ecmp][sd]t|ces?t|utc|gmt|eastern|pacific))\b`,
	'g',
);

let cities: Map<string, string> | undefined;

function zoneOfCity(city: string): string | undefined {
	cities ??= new Map(
		Intl.supportedValuesOf('timeZone').map((zone) => [
			zone.replace(/^.*\//, '').replaceAll('_', ' ').toLowerCase(),
			zone,
		]),
	);
	return cities.get(city);
}

/** `zonesAfter` gives the zones named at the start of `after`. "Your time" gives `unknown`. */
export function zonesAfter(after: string): string[] | 'unknown' | undefined {
	const { sign, offset, name, place } = AFTER_A_TIME.exec(after)?.groups ?? {};
	if (offset) return [`UTC${/\+|plus/.test(sign) ? '+' : '-'}${offset}`];
	if (name) return ZONES.get(name);
	if (!place || /\b(?:an?|the|that|this|good|any|next|on|in)\b/.test(place)) return undefined;
	const zone = zoneOfCity(place);
	return zone ? [zone] : 'unknown';
}

export function zonesIn(text: string): string[] {
	return [...text.matchAll(ANYWHERE)].flatMap(([, long, short]) => ZONES.get(long ?? short) ?? []);
}
