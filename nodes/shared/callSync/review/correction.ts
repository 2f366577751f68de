import type { Proposal } from '../../contracts/journalEntry';
import { attempt, Failure, invalid } from '../../Failure';
import { isNumeric, type Field, type FieldValue } from '../../fields/Field';
import { requireField } from '../../salesforce/requireField';
import type { SObject } from '../../salesforce/SObject';
import { readValues } from '../../upsert/prepare/readValues';

/** A checkbox has no third value, a removal has none at all, and an ID would reach other records. */
export function canCorrect({ value }: Proposal, field?: Field): boolean {
	return value !== null && !['boolean', 'id', 'reference', undefined].includes(field?.type);
}

/** This reads what the rep has typed as any input is read. It is plain text, also for a rich text field. */
export function readCorrection(
	sobject: SObject,
	proposal: Proposal,
	typed: string,
	timeZone: string,
): FieldValue | Failure {
	const field = requireField(sobject, proposal.field);
	if (!canCorrect(proposal, field))
		return invalid('INVALID_VALUE', 'It can only be accepted or rejected.');
	// A number that the page filled in can look ambiguous.
	if (typeof proposal.to === 'number' && typed.trim() === String(proposal.to)) return proposal.to;
	// The page shows 48,000 for that many thousand, so only 48.000 is ambiguous.
	const text =
		isNumeric(field) && /^\D*\d{1,3},\d{3}\D*$/.test(typed) ? typed.replace(',', '') : typed;
	const read = attempt(() =>
		readValues({ sobject, coercion: { timeZone } }, { [field.name]: text }),
	);
	// What follows the first sentence is advice for whoever sets up a node.
	if (read instanceof Failure) {
		const advice = isNumeric(field) ? ' Type it like 48000 or 2.5.' : '';
		return invalid(read.code, read.message.replace(/(?<=\.) [^"]*$/, '') + advice);
	}
	const { currency } = proposal;
	if (currency && read.currencies?.[field.name]?.includes(currency) === false)
		return invalid(
			'INVALID_VALUE',
			`The record's amounts are in ${currency}. Give it in that currency.`,
		);
	return read.values[field.name] ?? invalid('INVALID_VALUE', 'Type the right value, or reject it.');
}
