import { randomBytes } from 'node:crypto';
import type { JournalEntry, ReviewLink } from '../../contracts/journalEntry';
import { targetOf } from '../journal/entries';
import { needsRep } from './questions';

export const LINK_DAYS = 14;
export const TOKEN_PARAMETER = 'key';
const TOKEN_BYTES = 20;

/**
 * The token is hexadecimal, because programs that detect links in text would cut off a final "-" or
 * "_" as punctuation.
 */
export function isToken(text: unknown): text is string {
	return typeof text === 'string' && new RegExp(`^[0-9a-f]{${2 * TOKEN_BYTES}}$`).test(text);
}

/** A link is live until it expires or is revoked. */
export function liveLinkOf({ link }: JournalEntry): ReviewLink | undefined {
	return link && !link.isRevoked && link.expiresAt > Date.now() ? link : undefined;
}

/**
 * A call gets a link if its page would offer anything. An expired link is replaced only while
 * something is left to decide, and a revoked one never.
 */
export function issueLink(entry: JournalEntry, page: { url: string; isInTask: boolean }): void {
	const { link, proposals } = entry;
	const hasPage = proposals.length > 0 || targetOf(entry)?.object === 'Opportunity';
	const isWanted = link ? !link.isRevoked && needsRep(entry) : hasPage || needsRep(entry);
	if (!isWanted || liveLinkOf(entry)) return;
	const token = randomBytes(TOKEN_BYTES).toString('hex');
	entry.link = {
		token,
		url: `${page.url}?${TOKEN_PARAMETER}=${token}`,
		expiresAt: Date.now() + LINK_DAYS * 86_400_000,
		isInTask: page.isInTask,
	};
}
