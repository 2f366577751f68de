import type { Field, FieldValue } from '../../fields/Field';
import type { SObject } from '../../salesforce/SObject';
import { isPerson } from './personObjects';

/** Salesforce's own web form puts this text into a required field that was left empty. */
export const NOT_PROVIDED = '[not provided]';

const WHO_THEY_ARE = /^(?:(?:First|Last)Name|Company|Email|(?:Mobile)?Phone)$/;

/**
 * `replacesIdentity` says whether a new value in the field would make the record somebody else's,
 * or a misheard name would spoil it.
 */
export function replacesIdentity(sobject: SObject, { name }: Field, stored: FieldValue): boolean {
	return isPerson(sobject) && WHO_THEY_ARE.test(name) && stored !== null && stored !== NOT_PROVIDED;
}

/** `isPersonal` says whether the field is about one person, and not about their company. */
export function isPersonal(sobject: SObject, { name }: Field): boolean {
	return (
		isPerson(sobject) &&
		name !== 'Company' &&
		(WHO_THEY_ARE.test(name) || ['Title', 'Department'].includes(name))
	);
}
