import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { SaidValue } from '../saidValues';

/** Only the run that found one of these reasons can know of it, so later runs inherit it. */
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

/** The Extractor's checks refused such a value, so no run decides on it. */
export function isUnfounded({ reason }: Proposal): boolean {
	return reason === 'notInCall' || reason === 'unreadable';
}

/** A person has said no to such a value. */
export function isRejected({ reason }: Proposal): boolean {
	return reason === 'rejected' || reason === 'notThisRecord';
}

/** A settled proposal stays as it is, even if a person has changed the field since. */
export function isSettled(proposal: Proposal): boolean {
	const isDone = ['written', 'confirmed', 'undoing', 'undone'].includes(proposal.status);
	return isDone || isRejected(proposal);
}

type OnField = Pick<Proposal, 'field' | 'entry'>;

/** Each entry of a list counts as a field of its own, and a state or a country and its code as one. */
export function isOnField(one: OnField, other: OnField): boolean {
	const [name, otherName] = [one, other].map(({ field }) =>
		field.toLowerCase().replace(/(?<=state|country)code$/, ''),
	);
	return name === otherName && one.entry === other.entry;
}

export function saidIn(proposal: Proposal): SaidValue {
	const { object, field, value, quotes, saidCurrencies, doubt, entry, mode, isList } = proposal;
	return { object, field, value, quotes, saidCurrencies, doubt, entry, mode, isList };
}

/**
 * This gives the values that a run has to decide on: the new reading's and those that earlier runs
 * left open. A model words a value differently each time, so one that was already on its way wins.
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
			!isSettled(each) && !isUnfounded(each) && !fresh.some((said) => isOnField(each, said)),
	);
	return [...fresh, ...left.map(saidIn)].map((said) => {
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

/** The new proposals take the place of those earlier ones that are still open. */
export function replaceOpen(entry: JournalEntry, earlier: Proposal[], decided: Proposal[]): void {
	const stays = (each: Proposal): boolean =>
		!earlier.includes(each) ||
		isSettled(each) ||
		(isUnfounded(each) && !decided.some((other) => isOnField(each, other)));
	entry.proposals = [...entry.proposals.filter(stays), ...decided];
}
