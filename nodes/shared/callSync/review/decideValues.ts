import type { Proposal } from '../../contracts/journalEntry';
import { Failure, invalid } from '../../Failure';
import type { FieldValue } from '../../fields/Field';
import { describeTarget } from '../../upsert/people/describeTarget';
import { fieldOf } from '../../salesforce/SObject';
import { acceptProposals, type Acceptance } from '../decide/accept';
import { because, explanationOf, setStatus } from '../decide/reasons';
import type { EntryWithTask } from '../journal/entries';
import type { LockedCall } from '../LockedCall';
import type { OpenCall, OpenRecord } from '../openCall';
import { openSavedCall } from '../openSavedCall';
import { putBack } from '../undo/putBack';
import { writeProposals } from '../writeProposals';
import { readCorrection } from './correction';
import { spreadAcceptedOptOuts } from './followPeople';
import { attachRoles, createHeldRole } from './heldRoles';
import {
	acceptanceOf,
	canTakeBack,
	limitsOf,
	recordOf,
	whyNotThisStage,
	whyStopped,
} from './limits';
import { valuesToDecide } from './questions';
import { keyOf, versionOf, type ValueChoice } from './ValueChoice';

/**
 * The problems say why a choice was not carried out, where the proposal's status does not show it.
 * They are keyed by `keyOf` of the proposal.
 */
export type Problems = Map<string, string>;

async function correctionOf(
	open: OpenCall,
	proposal: Proposal,
	typed: string,
): Promise<FieldValue | Failure> {
	const sobject = await describeTarget(open.locked.run.salesforce, proposal.object);
	const value = readCorrection(sobject, proposal, typed, open.entry.call.timeZone);
	const why = value instanceof Failure ? undefined : await whyNotThisStage(open, proposal, value);
	return why ? invalid('INVALID_VALUE', why.explanation) : value;
}

/**
 * A value that Salesforce refuses stays held, so that the rep can correct it. If Salesforce refused
 * several values without naming one, the result has their keys, so that each can be tried alone.
 */
async function writeAccepted(
	open: OpenCall,
	target: OpenRecord,
	acceptances: Acceptance[],
	problems: Problems,
): Promise<string[]> {
	const { accepted, holdAgain } = acceptProposals(open.entry, target, acceptances);
	const [failure] = (await writeProposals({ ...open, records: [target] }, accepted)).failures;
	const failed = accepted.filter(
		({ status, reason }) => status === 'failed' || status === 'held' || reason === 'invalid',
	);
	for (const each of failed) problems.set(keyOf(each), each.explanation ?? explanationOf(failure));
	const together = failed.filter(({ status }) => status === 'failed').map(keyOf);
	holdAgain((each) => failed.includes(each));
	return failure?.category === 'validation' && together.length > 1 ? together : [];
}

async function decideHeld(
	open: OpenCall,
	choices: ValueChoice[],
	problems: Problems,
): Promise<string[]> {
	const { locked, entry } = open;
	attachRoles(open);
	const acceptances: Acceptance[] = [];
	for (const proposal of valuesToDecide(entry)) {
		const key = keyOf(proposal);
		const choice = choices.find(
			(each) => each.key === key && !['takeBack', 'leave'].includes(each.action),
		);
		const why = await whyStopped(open, proposal);
		if (choice) problems.delete(key);
		if (choice && choice.version !== versionOf(proposal))
			problems.set(
				key,
				'The call was read again while your page was open. Please look at it again.',
			);
		else if (choice?.action === 'reject') {
			entry.decisions.push({ at: Date.now(), kind: 'rejected', proposalId: proposal.id });
			setStatus(proposal, 'refused', because('rejected'));
		} else if (why) setStatus(proposal, 'refused', why);
		else if (choice) {
			const value =
				choice.action === 'correct' ? await correctionOf(open, proposal, choice.typed) : undefined;
			if (value instanceof Failure) problems.set(key, value.message);
			else if (proposal.recordId) acceptances.push(acceptanceOf(proposal, value));
			else {
				const problem = await createHeldRole(open, proposal, value);
				if (problem) problems.set(key, problem);
			}
		}
	}
	const together: string[] = [];
	for (const [target, own] of Map.groupBy(acceptances, ({ proposal }) => recordOf(open, proposal)))
		if (target) together.push(...(await writeAccepted(open, target, own, problems)));
	await locked.noteIntent(entry);
	return together;
}

async function takeBack(open: OpenCall, keys: string[], problems: Problems): Promise<void> {
	const { locked, entry } = open;
	const wanted = entry.proposals.filter((each) => keys.includes(keyOf(each)));
	for (const [target, own] of Map.groupBy(wanted, (each) => recordOf(open, each))) {
		const allowed = own.filter((each) =>
			canTakeBack(each, target && fieldOf(target.sobject, each.field)),
		);
		const limits = { ...limitsOf(open), ids: allowed.map(({ id }) => id) };
		const [failure] = target ? (await putBack(open, [target], limits)).failures : [];
		for (const each of allowed) {
			if (each.status !== 'written')
				entry.decisions.push({ at: Date.now(), kind: 'undone', proposalId: each.id });
			else if (!target) setStatus(each, 'written', because('recordGone'));
			else if (failure) problems.set(keyOf(each), explanationOf(failure));
		}
	}
	await locked.noteIntent(entry);
}

/**
 * Each choice is checked against the present state of the record and the journal, and one that
 * fails does not stop the others.
 */
export async function decideValues(
	locked: LockedCall,
	entry: EntryWithTask,
	given: ValueChoice[],
): Promise<Problems> {
	const choices = [...given, ...(await spreadAcceptedOptOuts(locked.run.salesforce, entry, given))];
	const problems: Problems = new Map();
	const decide = async (some: ValueChoice[]): Promise<string[]> =>
		await openSavedCall(locked, entry, async (open) => await decideHeld(open, some, problems));
	// Each step reads the records again, because the one before it has changed them.
	const together = valuesToDecide(entry).length > 0 ? await decide(choices) : [];
	for (const key of together) await decide(choices.filter((each) => each.key === key));
	const keys = choices.flatMap(({ key, action }) => (action === 'takeBack' ? key : []));
	if (keys.length > 0)
		await openSavedCall(locked, entry, async (open) => await takeBack(open, keys, problems));
	return problems;
}
