import type { CoerceOptions } from '../fields/coerce';
import type { SObject } from '../salesforce/SObject';
import type { FieldRule } from './fieldRules/FieldRule';

export const MODES = ['createOrUpdate', 'updateOnly', 'createOnly'] as const;
export type Mode = (typeof MODES)[number];

/** The policy says how every item of one group is treated. */
export interface WritePolicy {
	sobject: SObject;
	mode: Mode;
	coercion: CoerceOptions;
	dryRun: boolean;
	defaultRule: FieldRule;
	clearBlanks?: boolean;
	allowOptIn?: boolean;
	/** If this is set, Do Not Call and Fax Opt Out are kept as an email opt-out is. */
	keepsEveryOptOut?: boolean;
	/** If this is set, Person Accounts are passed over, as they are for a Contact's Account. */
	businessesOnly?: boolean;
	searchContactsAndLeads?: boolean;
	linkAccount?: boolean;
	runAssignmentRules?: boolean;
	passDuplicateAlerts?: boolean;
	useBulkApi?: boolean;
	/** If this is set, the updates of several objects may go in one request. */
	sharesRequests?: boolean;
}
