import { countKnownColumnNames, isEmailCell } from './columnNames';
import { isFilled, type SheetRow } from './Sheet';

const NAME = /^\p{L}[\p{L}\p{M}'’.-]*(?:,? \p{L}[\p{L}\p{M}'’.-]*){0,4}$/u;
const PHONE = /^\+?(?:[ ().-]{0,2}\d){7,15}$/;
const DATE = /^\d{4}-\d\d-\d\d$|^\d\d?[.-]\d\d?[.-]\d{4}$/;
const HEADING =
	/^(?:(?:grand |sub-?)?totals?|summe|gesamt|count|sum)$|\b(?:notes|leads|attendees|report|summary|instructions)$/i;
/** A report says in a line of two cells who made it or held the event. */
const CREDIT = /:$|\b(?:by|organi[sz]er|host|owner|user)\b/i;

/** `StrayPlace` says where a row stands that belongs to no table of leads. */
export interface StrayPlace {
	/** A table of leads begins further down, and none stands above. */
	isAboveTables: boolean;
	/** The row is the title of the table that follows it. */
	isTitle: boolean;
}

/** A sentence has more than two words and ends in a small one, which a name does not. */
function isName(text: string): boolean {
	return NAME.test(text) && !HEADING.test(text) && !/ .+ \p{Ll}\S*$|\p{Ll}{3}\.$/u.test(text);
}

/** Only a row that is certainly no person may be left out. */
export function mayBePerson({ cells }: SheetRow, { isAboveTables, isTitle }: StrayPlace): boolean {
	const [first = '', ...others] = cells.filter(isFilled).map(String);
	if (cells.some(isEmailCell)) return !(others.length === 1 && CREDIT.test(first));
	if (isAboveTables || isTitle || countKnownColumnNames(cells) > 1) return false;
	if ([first, ...others].some((cell) => PHONE.test(cell) && !DATE.test(cell)))
		return others.length === 0 || isName(first);
	// A label with only figures beside it is a total or a statistic.
	return isName(first) && (others.length === 0 || others.some((cell) => !/\d/.test(cell)));
}
