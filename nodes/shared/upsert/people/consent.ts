import { Failure } from '../../Failure';
import type { Field, FieldValues } from '../../fields/Field';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import type { UpsertRequest } from '../UpsertRequest';

export const EMAIL_OPT_OUT = 'HasOptedOutOfEmail';

export const OPT_OUT_LABELS: Record<string, string> = {
	[EMAIL_OPT_OUT]: 'Email Opt Out',
	DoNotCall: 'Do Not Call',
	HasOptedOutOfFax: 'Fax Opt Out',
};

/** A call is always asked whether a person has one of these wishes. */
export const CALL_OPT_OUTS = {
	DoNotCall: 'not to be called',
	[EMAIL_OPT_OUT]: 'not to be emailed',
};

/** A Person Account has a Contact's fields with this prefix. */
function onContact(name: string): string {
	return name.replace(/^Person/, '');
}

export function isOptOut(name: string): boolean {
	return Object.hasOwn(OPT_OUT_LABELS, onContact(name));
}

export function isEmailOptOut(name: string): boolean {
	return onContact(name) === EMAIL_OPT_OUT;
}

/** `personField` gives a Contact's field, or the same field of a Person Account. */
export function personField(sobject: SObject, name: string): Field | undefined {
	return fieldOf(sobject, name) ?? fieldOf(sobject, `Person${name}`);
}

/** New orgs hide these fields, on each object apart. Going on without one would leave the person mailable. */
export function hiddenOptOut({ name: object }: SObject, name: string): Failure {
	const own = onContact(name);
	return new Failure(
		'validation',
		'OPT_OUT_NOT_WRITABLE',
		`The opt-out cannot be saved on the ${object}, because this user cannot edit ${object}.${name}. Give it Edit access to the field ${OPT_OUT_LABELS[own]}, on Lead and on Contact, and replay the item.`,
		{ fields: [name] },
	);
}

/**
 * Only the opt-outs of an event that arrives late still hold. An email opt-out on its own is left
 * to `spreadOptOuts`.
 */
export function lateOptOuts(
	request: UpsertRequest,
	stored: FieldValues,
): UpsertRequest | undefined {
	const late = Object.entries(request.values).filter(
		([name, value]) => value === true && isOptOut(name) && !stored[name],
	);
	if (late.every(([name]) => isEmailOptOut(name))) return undefined;
	return { ...request, values: Object.fromEntries(late), review: undefined, event: undefined };
}
