import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { SaidValue } from '../saidValues';

/**
 * A later run of the call cannot work these reasons out again, so it keeps holding a value that was
 * held for one of them.
 */
const LASTING_REASONS = [
	'unsureWrite',
	'unprovenCaller',
	'unknownHistory',
	'notNeeded',
	'dealInQuestion',
	'suggested',
	'otherDealsEntry',
	'heldBefore',
];

/**
 * A value that the Extractor's checks refused is only reported to the rep, and is never decided on.
 */
export function isRefusedByExtractor({ reason }: Proposal): boolean {
	return reason === 'notInCall' || reason === 'unreadable';
}

/**
 * A value is rejected if a person rejected it in the review, or said that the call was about
 * another record.
 */
export function isRejected({ reason }: Proposal): boolean {
	return reason === 'rejected' || reason === 'notThisRecord';
}

/**
 * A repeat of the call leaves a settled proposal as it is, even if a person has changed the field
 * since.
 */
export function isSettled(proposal: Proposal): boolean {
	const isDone = ['written', 'confirmed', 'undoing', 'undone'].includes(proposal.status);
	return isDone || isRejected(proposal);
}

type OnField = Pick<Proposal, 'field' | 'entry'>;

/**
 * Two values are on the same field only if they also concern the same list entry. A state or
 * country and its code count as one field.
 */
export function isOnField(one: OnField, other: OnField): boolean {
	const [name, otherName] = [one, other].map(({ field }) =>
		field.toLowerCase().replace(/(?<=state|country)code$/, ''),
	);
	return name === otherName && one.entry === other.entry;
}

export function toSaidValue(proposal: Proposal): SaidValue {
	const { object, field, value, quotes, saidCurrencies, doubt, entry, mode, isList } = proposal;
	return { object, field, value, quotes, saidCurrencies, doubt, entry, mode, isList };
}

/**
 * The open values are those that a run has to decide on, from the new extraction and from what
 * earlier runs left open. A model words a value differently each time, so a pending or failed value
 * wins over the new one.
 */
export function openValues(earlier: Proposal[], reading: SaidValue[]): SaidValue[] {
	const isOnItsWay = ({ status }: Proposal): boolean => status === 'pending' || status === 'failed';
	const fresh = reading.filter(
		(said, at) =>
			reading.findIndex((other) => isOnField(said, other)) === at &&
			!earlier.some((each) => isOnField(each, said) && (isSettled(each) || isOnItsWay(each))),
	);
	const left = earlier.filter(
		(each) =>
			!isSettled(each) &&
			!isRefusedByExtractor(each) &&
			!fresh.some((said) => isOnField(each, said)),
	);
	return [...fresh, ...left.map(toSaidValue)].map((said) => {
		const { reason = '', explanation = '' } = earlier.find((each) => isOnField(each, said)) ?? {};
		return LASTING_REASONS.includes(reason) ? { ...said, hold: { reason, explanation } } : said;
	});
}

/** The main record's proposals include those that have had no record so far. */
export function proposalsFor(
	{ proposals }: JournalEntry,
	id: string | null,
	isMain: boolean,
): Proposal[] {
	return proposals.filter(({ recordId, about }) =>
		recordId === null ? isMain && about === undefined : recordId === id,
	);
}

/** The newly decided proposals replace the earlier ones that were not settled yet. */
export function replaceOpen(entry: JournalEntry, earlier: Proposal[], decided: Proposal[]): void {
	const stays = (each: Proposal): boolean =>
		!earlier.includes(each) ||
		isSettled(each) ||
		(isRefusedByExtractor(each) && !decided.some((other) => isOnField(each, other)));
	entry.proposals = [...entry.proposals.filter(stays), ...decided];
}
