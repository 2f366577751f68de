import { Info } from 'luxon';
import type { Participant } from '../contracts/call';
import type { CallKind, Extraction } from '../contracts/extraction';
import type { ActionItem, JournalEntry } from '../contracts/journalEntry';
import {
	givenCall,
	givenExtraction,
	givenFindResult,
	givenSchema,
	type Given,
} from '../contracts/readContract';
import { invalid, type Failure } from '../Failure';
import { isRoomOrBot } from '../recorders/Call';
import { dig, textOf, type JsonObject } from '../values';
import { dealOfCall, type DealOfCall } from './dealOfCall';
import { destinationOf, saidValuesOf, type GivenSchema, type SaidValue } from './saidValues';
import { because, type Reason } from './decide/reasons';
import { readScoring } from './scoring/readScoring';
import { readStartTime } from './task/taskRequest';

export interface Person {
	name: string;
	email: string;
	phone: string;
}

/** The input is all that the nodes before Save Call have put into an item. */
export interface CallInput extends DealOfCall {
	call: JournalEntry['call'];
	ours: Person[];
	/**
	 * The attendees are the people from outside the user's company. Those whom Find found have an ID.
	 */
	attendees: Array<Person & { id: string; problem: string }>;
	person?: { object: string; id: string };
	account?: { id: string; name: string; website: string };
	caseId: string;
	dealAccountId: string;
	/**
	 * `records` lists the records that the values are for. It is empty if the schema describes only
	 * the main record.
	 */
	records: Array<{ key: string; id: string; name: string; email?: string; person?: string }>;
	callKind?: CallKind;
	/** The result becomes the Task's Call Result, and is set only if there was no conversation. */
	result?: string;
	outdated: string[];
	scoring?: JournalEntry['scoring'];
	/** `described` has the object and the fields that the Field Describer listed. */
	described: { object: string; fields: string[] };
	said: SaidValue[];
	/** `rejected` lists the model's answers that the Extractor's checks refused. */
	rejected: Array<{ field: string; value: unknown } & Reason>;
	summary: string;
	actions: ActionItem[];
	isExtracted: boolean;
	/** The usage counts the API calls and tokens that Find and the Extractor spent on the call. */
	usage: JournalEntry['usage'];
	/**
	 * `earlierFailure` is the error of the node before Save Call, and is empty if that node did not
	 * fail.
	 */
	earlierFailure: string;
}

function personOf({ name = '', email = '', phone = '' }: Given<Participant>): Person {
	return { name, email: email.trim(), phone: phone.trim() };
}

function numberOf(value?: number): number | undefined {
	return value !== undefined && value >= 0 ? value : undefined;
}

/**
 * Only rejections for the main record's fields count. A name that begins with an underscore is a
 * text such as the summary, and not a field.
 */
function rejectedIn(
	{ rejected = [] }: Given<Extraction>,
	schema: GivenSchema,
): CallInput['rejected'] {
	return rejected
		.filter(({ field = '' }) => !destinationOf(field, schema).recordKey)
		.map(({ field = '', value = null, code }) => ({
			field,
			value,
			...because(code === 'INVALID_VALUE' ? 'unreadable' : 'notInCall'),
		}))
		.filter(({ field }) => field && !field.startsWith('_'));
}

/**
 * Vapi's link to the audio needs an API key, so the rep gets a link to the call in Vapi's dashboard
 * instead.
 */
function recordingLinkOf(provider: string, id: string, url = ''): string | undefined {
	if (url && provider === 'vapi')
		return `https://dashboard.vapi.ai/calls/${encodeURIComponent(id)}`;
	return /^https?:\/\/[^\s\p{C}]+$/u.exec(url)?.[0];
}

/** The facts of a call are the parts of the item's `call` that the journal keeps. */
export function readCallFacts(given: unknown, timeZone: string): JournalEntry['call'] {
	const {
		id = '',
		provider = '',
		...call
	} = givenCall(given, [
		'id',
		'provider',
		'startedAt',
		'durationSeconds',
		'direction',
		'recordingUrl',
		'metadata',
	]);
	const startedAt = readStartTime(call.startedAt, timeZone);
	return {
		provider,
		id,
		timeZone,
		startedAt: startedAt ? Date.parse(startedAt) : undefined,
		durationSeconds: numberOf(call.durationSeconds),
		direction: call.direction,
		title: textOf(call.metadata?.title) || undefined,
		recordingUrl: recordingLinkOf(provider, id, call.recordingUrl),
	};
}

function notACall({ call, error }: JsonObject, lacking: string): Failure {
	const fix =
		error && !call
			? `The node before this one failed (${textOf(error)}) and left the call out. Set its On Error to use the error output, and connect that here too.`
			: 'Put a call trigger and the Find operation before this node, and keep their keys in the item.';
	return invalid('NOT_A_CALL', `The item has no ${lacking}. ${fix}`);
}

/** `doneStatus` is the org's Status value for a completed Task. */
export function readCallInput(
	item: JsonObject,
	workflowZone: string,
	doneStatus: string,
): CallInput {
	const facts = readCallFacts(item.call, workflowZone);
	if (!facts.id) throw notACall(item, 'call with an ID');
	const call = givenCall(item.call, ['customerEmail', 'customerPhone', 'participants']);
	const found = givenFindResult(item.salesforce, [
		'found',
		'object',
		'id',
		'person',
		'account',
		'opportunity',
		'opportunities',
		'attendees',
		'tie',
		'apiCalls',
		'ours',
		'deals',
		'dealDoubt',
		'case',
		'noConversation',
	]);
	if (found.found === undefined) throw notACall(item, 'result of Find');
	const schema = givenSchema(item.schema, ['object', 'fields', 'records', 'method']);
	const extraction = givenExtraction(item.extraction, [
		'fields',
		'evidence',
		'review',
		'summary',
		'actions',
		'rejected',
		'usage',
		'timeZone',
		'kind',
		'deal',
		'entries',
		'outdated',
		'levels',
		'champion',
	]);
	const { timeZone = workflowZone, usage = {} } = extraction;

	const participants = (call.participants ?? []).filter((each) => !isRoomOrBot(each));
	const ours = (
		found.ours?.length ? found.ours : participants.filter(({ isCustomer }) => isCustomer === false)
	).map(personOf);
	const outside = participants.filter(({ isCustomer }) => isCustomer === true);
	const caller = {
		name: outside[0]?.name,
		email: call.customerEmail,
		phone: call.customerPhone,
		id: found.id,
	};
	const attendees: NonNullable<typeof found.attendees> = found.attendees ?? [caller];
	const { account, opportunity: deal } = found;
	const said = saidValuesOf(extraction, schema, doneStatus);
	// The Extractor may have been given another transcript than Find, so anything that it extracted
	// overrules Find's "no conversation".
	const isSilent = found.noConversation && said.length === 0 && !extraction.summary;
	const callKind = isSilent ? 'noConversation' : extraction.kind?.value;
	return {
		call: {
			...facts,
			timeZone: Info.normalizeZone(timeZone).isValid ? timeZone : workflowZone,
			customerName:
				textOf(found.person?.Name) || (outside.length === 1 ? outside[0].name : undefined),
		},
		ours,
		attendees: attendees.map(({ id = '', problem = '', ...person }) => ({
			...personOf(person),
			id,
			problem,
		})),
		person: found.id ? { object: found.object ?? '', id: found.id } : undefined,
		account: account?.Id
			? { id: textOf(account.Id), name: textOf(account.Name), website: textOf(account.Website) }
			: undefined,
		...dealOfCall(found, extraction),
		caseId: textOf(found.case?.Id),
		dealAccountId: textOf(deal?.AccountId),
		records: (schema.records ?? []).map(({ key = '', id = '', name = '', email, person }) => ({
			key,
			id,
			name,
			email,
			person,
		})),
		callKind,
		result: callKind === 'noConversation' ? (found.noConversation ?? 'No conversation') : undefined,
		outdated: extraction.outdated ?? [],
		scoring: readScoring(schema.method, extraction),
		described: {
			object: schema.object ?? '',
			fields: (schema.fields ?? []).map(({ name = '' }) => name),
		},
		said,
		rejected: rejectedIn(extraction, schema),
		summary: extraction.summary ?? '',
		actions: (extraction.actions ?? []).map(
			({ text = '', owner = '', isOurs = false, dueDate = '' }) => ({
				text,
				owner,
				isOurs,
				dueDate,
			}),
		),
		isExtracted: Boolean(item.extraction),
		usage: {
			apiCalls: found.apiCalls ?? 0,
			modelRequests: usage.requests ?? 0,
			inputTokens: usage.inputTokens ?? 0,
			outputTokens: usage.outputTokens ?? 0,
		},
		earlierFailure: item.extraction || !dig(item, 'details', 'category') ? '' : textOf(item.error),
	};
}
