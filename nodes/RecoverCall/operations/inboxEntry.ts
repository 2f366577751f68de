import type { IExecuteFunctions, INodeProperties } from 'n8n-workflow';
import { invalid, type Failure } from '../../shared/Failure';
import type { Entry } from '../../shared/inbox/Entry';
import type { Inbox } from '../../shared/inbox/Inbox';
import { withoutFailure } from '../../shared/n8n/deadLetter';
import type { Operation } from '../../shared/n8n/operations';
import type { Parameters } from '../../shared/n8n/Parameters';
import { FROM_VERSION_2 } from '../../shared/n8n/versions';
import { preview } from '../../shared/values';

/** An operation runs once for each input item, and gives the items that come out for it. */
export interface InboxItem {
	context: IExecuteFunctions;
	parameters: Parameters;
	index: number;
	inbox: Inbox;
}

export type InboxOperation = Operation<InboxItem, object[]>;

export const inboxIdProperty: INodeProperties = {
	displayName: 'Inbox ID',
	name: 'inboxId',
	type: 'string',
	default: '={{ $json.inbox.id }}',
	description: 'As the List operation gives it',
	displayOptions: { show: FROM_VERSION_2 },
};

export function describeEntry(id: string, entry: Entry, state: string = entry.state): object {
	const { provider, callId, event, workflowId, executionId, tries, reason } = entry;
	const [receivedAt, expiresAt] = [entry.receivedAt, entry.expiresAt].map((ms) =>
		new Date(ms).toISOString(),
	);
	return {
		id,
		state,
		reason,
		provider,
		callId,
		event,
		receivedAt,
		expiresAt,
		workflowId,
		executionId,
		tries,
		...(entry.fault && { failingSince: new Date(entry.fault.since).toISOString() }),
	};
}

export function notKept(id: string): Failure {
	return invalid(
		'NOT_KEPT',
		`No call is kept under ${preview(id)}. It has finished or expired, or Store differs from the trigger's. Take the ID from the List operation.`,
	);
}

export async function chosenEntry({
	parameters,
	index,
	inbox,
}: InboxItem): Promise<{ id: string; entry: Entry }> {
	const id = parameters.text('inboxId', index);
	const entry = (await inbox.read([id])).entries.get(id);
	if (!entry) throw notKept(id);
	return { id, entry };
}

export function withInput({ context, index }: InboxItem, inbox: object): object[] {
	return [{ ...withoutFailure(context.getInputData()[index].json), inbox }];
}
