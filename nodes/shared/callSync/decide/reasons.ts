import type { Proposal } from '../../contracts/journalEntry';
import type { Failure } from '../../Failure';
import { Refusal } from '../../salesforce/errors';

/** The journal keeps each reason's name, and the rep reads its sentence. */
const EXPLANATIONS = {
	closedDeal: 'The deal is closed.',
	closedTask: 'The Task has been closed already.',
	editedAfterCall: 'Somebody has changed it since the call began.',
	maybeEditedAfterCall: 'Somebody has edited the record since the call began, maybe this field.',
	typed: 'A person typed what is there now.',
	suggested: 'Your team has chosen to check such values before they are saved.',
	dealInQuestion: 'The call may not be about this deal.',
	removal: 'The call shows that it is no longer true.',
	shorter: 'It says less than what is there now.',
	closesDeal: 'It may close the deal.',
	stageBack: 'It would move the deal back.',
	pastCloseDate: 'That day has passed.',
	notNeeded: 'The call shows that it is no longer needed.',
	repsTask: 'A person made this Task.',
	otherDealsEntry: 'It was worded with the entries of the deal that the call was on before.',
	samePerson: 'This is another record of a person who has opted out.',
	heldBefore: 'It was held before the call was undone.',
	rejected: 'It was rejected in the review.',
	notThisRecord: 'The review said that the call was about another deal or person.',
	neverClosed: 'Only a person in Salesforce closes a deal.',
	notInSalesforce: 'This person is not in Salesforce.',
	changedSince: 'Somebody has changed it since.',
	newerCall: 'A newer call gave this field its value.',
	otherCallAgrees: 'Another call says the same.',
	identity: 'It would change who this record is.',
	otherAttendee: 'It may be about another of the attendees.',
	unprovenCaller: 'Only their own words say that the caller is this person.',
	fieldRule: 'A field rule asks for approval.',
	full: 'The field is full. Shorten it to make room.',
	noRecord: 'No record could take it.',
	recordGone: 'The record has been deleted or converted.',
	taskMoved: "The call's Task is on another record.",
	unknownHistory:
		'It is no longer known what became of this call, so the value there may be newer.',
	unknownCall: 'Another call may have given this field a newer value.',
	unsureWrite: 'It may have been saved once, and taken out by somebody since.',
	undone: 'The call was undone.',
	notInCall: 'The words of the call do not bear out what the model read.',
	unreadable: 'What the model read does not fit the field.',
	hiddenField: 'Our Salesforce user cannot see the field.',
	hasProducts: "The deal's products decide it.",
	optOutKept: 'An opt-out is never taken back.',
	invalid: 'It does not fit the field.',
	readOnly: 'The field cannot be edited.',
	ignoredByOrg: 'Salesforce kept its own value.',
};

export type ReasonName = keyof typeof EXPLANATIONS;

/** A reason says why a value was not written, or not put back. */
export type Reason = Required<Pick<Proposal, 'reason' | 'explanation'>>;

export function because(reason: ReasonName): Reason {
	return { reason, explanation: EXPLANATIONS[reason] };
}

/**
 * The upsert engine skips a field either for a reason that is listed here, or with the name of the
 * field rule that protects it.
 */
export function becauseSkipped(reason: string): Reason {
	return Object.hasOwn(EXPLANATIONS, reason)
		? because(reason as ReasonName)
		: { reason, explanation: 'A field rule keeps it as it is.' };
}

/** The rep gets Salesforce's own words, without the advice that is meant for an admin. */
export function explanationOf(failure: Failure): string {
	return failure instanceof Refusal ? `Salesforce refused: ${failure.said}.` : failure.message;
}

export function becauseInvalid(failure: Failure): Reason {
	return { reason: 'invalid', explanation: explanationOf(failure) };
}

/**
 * Setting a status also replaces the reason, so that the reason for an earlier status never
 * lingers.
 */
export function setStatus(proposal: Proposal, status: Proposal['status'], why?: Reason): void {
	Object.assign(proposal, { status, reason: why?.reason, explanation: why?.explanation });
}
