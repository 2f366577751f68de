import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { SaidValue } from '../CallInput';

/** Only the run that found one of these reasons can know of it, so later runs inherit it. */
const LASTING_REASONS = ['unsureWrite', 'unprovenCaller', 'unknownHistory'];

/** The Extractor's checks refused such a value, so no run decides on it. */
export function isRejected({ reason }: Proposal): boolean {
	return reason === 'notInCall' || reason === 'unreadable';
}

/** A settled proposal stays as it is, even if a person has changed the field since. */
export function isSettled({ status }: Proposal): boolean {
	return ['written', 'confirmed', 'undoing', 'undone'].includes(status);
}

/** A state or a country and its code count as one field. */
export function isOnField(one: { field: string }, other: { field: string }): boolean {
	const [name, otherName] = [one, other].map(({ field }) =>
		field.toLowerCase().replace(/(?<=state|country)code$/, ''),
	);
	return name === otherName;
}

function saidIn({ object, field, value, quotes, saidCurrencies, doubt }: Proposal): SaidValue {
	return { object, field, value, quotes, saidCurrencies, doubt };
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
		(each) => !isSettled(each) && !isRejected(each) && !fresh.some((said) => isOnField(each, said)),
	);
	return [...fresh, ...left.map(saidIn)].map((said) => {
		const { reason = '', explanation = '' } = earlier.find((each) => isOnField(each, said)) ?? {};
		return LASTING_REASONS.includes(reason) ? { ...said, hold: { reason, explanation } } : said;
	});
}

/** This gives the entry's proposals for one record, and those that have no record yet. */
export function proposalsFor({ proposals }: JournalEntry, id: string | null): Proposal[] {
	return proposals.filter(({ recordId }) => recordId === id || recordId === null);
}

/** The new proposals take the place of the record's open ones. */
export function replaceOpen(entry: JournalEntry, id: string | null, decided: Proposal[]): void {
	const earlier = proposalsFor(entry, id);
	const stays = (each: Proposal): boolean =>
		!earlier.includes(each) ||
		isSettled(each) ||
		(isRejected(each) && !decided.some((other) => isOnField(each, other)));
	entry.proposals = [...entry.proposals.filter(stays), ...decided];
}
