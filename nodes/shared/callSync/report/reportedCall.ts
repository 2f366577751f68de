import type { JournalEntry } from '../../contracts/journalEntry';
import type { Salesforce } from '../../salesforce/Salesforce';
import { startOf, targetOf } from '../journal/entries';
import { needsRep } from '../review/questions';
import { showQuote } from '../task/plainText';
import { descriptionsFor, ProposalWords } from '../task/ProposalWords';
import { MAX_SHOWN, subjectOf } from '../task/statements';
import type { CallOutcome, ReportedCall, ReportedChange } from './CallReport';

export function outcomeOf(entry: JournalEntry): CallOutcome {
	const { kind, state } = entry;
	if (kind === 'skipped') return 'skipped';
	if (state !== 'saved') return state === 'undone' ? 'undone' : 'waiting';
	if (needsRep(entry)) return 'held';
	return targetOf(entry) ? 'saved' : 'noRecord';
}

async function changesOf(salesforce: Salesforce, entry: JournalEntry): Promise<ReportedChange[]> {
	const words = new ProposalWords(entry, await descriptionsFor(salesforce, entry), MAX_SHOWN);
	return entry.proposals.flatMap((proposal) => {
		const { status, quotes } = proposal;
		if (status !== 'written' && status !== 'held') return [];
		return {
			label: words.label(proposal),
			// A dry run saved nothing, so its change is worded as "add" and not as "added".
			change: words.change(entry.kind === 'dryRun' ? { ...proposal, status: 'pending' } : proposal),
			status,
			...(status === 'held' && { why: words.why(proposal) }),
			quotes: quotes.map((quote) => showQuote(quote, MAX_SHOWN)),
		};
	});
}

/** The call's `rep` is a user's ID here, because the names are read for all calls at once. */
export async function reportedCall(
	salesforce: Salesforce,
	entry: JournalEntry,
): Promise<ReportedCall> {
	const { call, kind, reason = null, task, usage } = entry;
	const target = targetOf(entry);
	return {
		callId: call.id,
		provider: call.provider,
		startedAt: new Date(startOf(entry)).toISOString(),
		title: subjectOf(entry),
		outcome: kind === 'dryRun' ? kind : outcomeOf(entry),
		reason,
		rep: task?.ownerId ?? '',
		record: target ? { object: target.object, id: target.id, name: target.name ?? '' } : null,
		changes: await changesOf(salesforce, entry),
		inputTokens: usage.inputTokens,
		outputTokens: usage.outputTokens,
		apiCalls: usage.apiCalls,
	};
}
