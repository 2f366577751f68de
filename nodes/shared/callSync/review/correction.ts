import type { Proposal } from '../../contracts/journalEntry';
import { attempt, Failure, invalid } from '../../Failure';
import { isNumeric, type Field, type FieldValue } from '../../fields/Field';
import { requireField } from '../../salesforce/requireField';
import type { SObject } from '../../salesforce/SObject';
import { readValues } from '../../upsert/prepare/readValues';

/**
 * A checkbox can only be accepted or rejected, and a removal has no value to correct. An ID cannot
 * be corrected, because it would let the link's holder point to any record.
 */
export function canCorrect({ value }: Proposal, field?: Field): boolean {
	return value !== null && !['boolean', 'id', 'reference', undefined].includes(field?.type);
}

/**
 * A correction is checked and converted like any other input. It is taken as plain text, even for a
 * rich text field.
 */
export function readCorrection(
	sobject: SObject,
	proposal: Proposal,
	typed: string,
	timeZone: string,
): FieldValue | Failure {
	const field = requireField(sobject, proposal.field);
	if (!canCorrect(proposal, field))
		return invalid('INVALID_VALUE', 'It can only be accepted or rejected.');
	// A number that the rep left as the page filled it in is taken as it is, because one such as
	// 1.234 would be refused as ambiguous.
	if (typeof proposal.to === 'number' && typed.trim() === String(proposal.to)) return proposal.to;
	// The page shows thousands with a comma, so 48,000 is read that way. Only 48.000 stays ambiguous.
	const text =
		isNumeric(field) && /^\D*\d{1,3},\d{3}\D*$/.test(typed) ? typed.replace(',', '') : typed;
	const read = attempt(() =>
		readValues({ sobject, coercion: { timeZone } }, { [field.name]: text }),
	);
	// The rep gets only the first sentence of the error, because the rest is advice for whoever sets
	// up a node.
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
