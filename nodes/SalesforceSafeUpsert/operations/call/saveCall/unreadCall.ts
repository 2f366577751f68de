import type { CallInput } from '../../../../shared/callSync/CallInput';
import { givenInboxNote } from '../../../../shared/contracts/readContract';
import { Failure } from '../../../../shared/Failure';
import { passingFaultOf } from '../../../../shared/inbox/PassingFault';
import type { Batch } from '../../../../shared/n8n/Batch';
import { earlierFailureOf } from '../../../../shared/n8n/deadLetter';

/** A call is unread if it has come from the error output of the Describer or the Extractor. */
export interface UnreadCall {
	failure: Failure;
	/**
	 * `isPutOff` is set if the trigger will run the call again once a service is back. The call is
	 * then not logged yet, so that its Task comes with its values.
	 */
	isPutOff: boolean;
	/**
	 * `onlyLogs` is set if the trigger knows that the model is unavailable, and runs the call only to
	 * have it logged.
	 */
	onlyLogs: boolean;
}

const BY_HAND =
	'Retry in Executions would only repeat this error. Run it again with the Recover Call node, or have the provider resend it.';

export function unreadCallOf(
	batch: Batch,
	index: number,
	{ earlierFailure }: CallInput,
): UnreadCall | undefined {
	const cause = earlierFailureOf(batch.json(index));
	if (!earlierFailure || !cause) return undefined;
	const { runsAgain, onlyLogs = false } = givenInboxNote(batch.json(index).inbox, [
		'runsAgain',
		'onlyLogs',
	]);
	// The trigger runs a call again only if its execution fails, which it does not if the workflow
	// handles this node's error.
	const fault = runsAgain && batch.stopsOnError ? passingFaultOf(cause) : undefined;
	const message = `Nothing was taken from the call. ${earlierFailure} ${fault ? 'It runs again by itself.' : BY_HAND}`;
	return {
		failure: new Failure('validation', 'NOT_EXTRACTED', message, { extra: { cause } }),
		isPutOff: fault !== undefined && fault.cause !== 'call' && !onlyLogs,
		onlyLogs,
	};
}
