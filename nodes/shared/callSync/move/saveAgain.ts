import { isIdOf, objectOfId } from '../../salesforce/ids';
import { fieldRuleNamed } from '../../upsert/prepare/readFieldRules';
import type { CallInput } from '../CallInput';
import { targetOf, type EntryWithTask } from '../journal/entries';
import type { LockedCall } from '../LockedCall';
import { saveEntry } from '../save/saveCall';
import type { SavedCall } from '../save/saveOpenCall';

/**
 * The input names the entry's own records and has no extracted values, so the save decides only on
 * the values in the journal.
 */
function inputOf(entry: EntryWithTask): CallInput {
	const { call, task, records, callKind, result, outdated = [], isExtracted } = entry;
	const { whoId, whatId } = task.links;
	const target = targetOf(entry);
	const dealId = (target?.object === 'Opportunity' && target.id) || '';
	return {
		call,
		person: whoId ? { object: objectOfId(whoId), id: whoId } : undefined,
		account: isIdOf('Account', whatId) ? { id: whatId, name: '', website: '' } : undefined,
		dealId,
		otherDeals: records.flatMap(({ id, name = '', isCandidate }) =>
			id && id !== dealId && isCandidate ? { id, name } : [],
		),
		callKind: callKind as CallInput['callKind'],
		result,
		outdated,
		earlierFailure: isExtracted || result ? '' : 'It has not been read yet.',
		...{ ours: [], attendees: [], tie: [], records: [], said: [], rejected: [], actions: [] },
		...{ caseId: '', dealAccountId: '', summary: '', isOtherAccount: false, isExtracted: false },
		described: { object: '', fields: [] },
		usage: { apiCalls: 0, modelRequests: 0, inputTokens: 0, outputTokens: 0 },
	};
}

/**
 * The call is saved from its journal entry alone, with the settings that Save Call last used for
 * it.
 */
export async function saveAgain(
	locked: LockedCall,
	entry: EntryWithTask,
	pageUrl?: string,
): Promise<SavedCall> {
	const { settings: { mode, rules } = { mode: 'write', rules: [] }, link, usage } = entry;
	return await saveEntry(locked, entry, inputOf(entry), {
		mode,
		rules: rules.map(({ field, rule }) => ({ field, rule: fieldRuleNamed(rule) })),
		page: link && pageUrl ? { url: pageUrl, isInTask: link.isInTask } : undefined,
		createsContacts: false,
		unknownCaller: 'task',
		waitsForReading: true,
		executionId: usage.executionId ?? '',
		apiCallsBefore: locked.run.salesforce.transport.calls,
	});
}
