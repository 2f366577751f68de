import { hash } from 'node:crypto';
import type { Proposal } from '../../contracts/journalEntry';
import { isListEdit } from '../decide/listEdits';

export const VALUE_ACTIONS = ['accept', 'correct', 'reject', 'takeBack', 'leave'] as const;

/** A choice is what the rep has asked for one value. */
export interface ValueChoice {
	key: string;
	action: (typeof VALUE_ACTIONS)[number];
	/** The version is that of the proposal as the page showed it. */
	version: string;
	typed: string;
}

const shortHash = (parts: unknown[]): string => hash('sha256', JSON.stringify(parts)).slice(0, 12);

export function keyOf({ id }: Proposal): string {
	return shortHash([id]);
}

/**
 * A repeat of the call can change a held value while the review page is open. The version lets a
 * choice about the old value be refused.
 */
export function versionOf(proposal: Proposal): string {
	return shortHash([proposal.value, isListEdit(proposal) ? null : (proposal.from ?? null)]);
}
