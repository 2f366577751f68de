import type { LeftOut } from '../shared/contracts/list';
import type { Sheet, SheetRow } from './Sheet';

const LISTED_STRETCHES = 20;
const WORDS: Record<keyof LeftOut, string> = {
	hosts: "the event's own hosts",
	hidden: 'hidden or filtered away',
	notes: 'titles, notes or totals',
};

/** The result reads like "1–3, 7". */
function stretchesOf(rows: SheetRow[]): string {
	const stretches: number[][] = [];
	for (const { number } of rows) {
		const last = stretches.at(-1);
		if (last?.at(-1) === number - 1) last[1] = number;
		else stretches.push([number]);
	}
	const shown = stretches.slice(0, LISTED_STRETCHES).map((ends) => ends.join('–'));
	return (
		shown.join(', ') + (stretches.length > shown.length ? ` and more, ${rows.length} in all` : '')
	);
}

/** `LeftOutRows` keeps count of the rows that are no leads, and says which they are. */
export class LeftOutRows {
	readonly counts: LeftOut = { hosts: 0, hidden: 0, notes: 0 };
	private readonly rows: Array<{ sheet: Sheet; row: SheetRow; kind: keyof LeftOut }> = [];

	add(sheet: Sheet, row: SheetRow, kind: keyof LeftOut): void {
		this.counts[kind]++;
		this.rows.push({ sheet, row, kind });
	}

	notesOn(sheet: Sheet, file: string): string[] {
		const place = sheet.name ? `${file}, sheet "${sheet.name}"` : file;
		if (sheet.isHidden) return [`${place} is hidden, and was not read.`];
		const own = this.rows.filter((each) => each.sheet === sheet);
		return [...Map.groupBy(own, ({ kind }) => kind)].map(
			([kind, alike]) =>
				`${place}: left out as ${WORDS[kind]}: rows ${stretchesOf(alike.map(({ row }) => row))}.`,
		);
	}
}
