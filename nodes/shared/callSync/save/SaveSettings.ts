import type { GivenRule } from '../../upsert/prepare/readFieldRules';
import type { UnknownCallerChoice } from './skipCall';

export interface SaveSettings {
	/** In Suggest, every value is held. A dry run is set up with the Task, and decides as Write does. */
	mode: 'suggest' | 'write';
	createsContacts: boolean;
	unknownCaller: UnknownCallerChoice;
	/** If this is set, an unknown caller becomes a Lead only once the call has been read. */
	waitsForReading: boolean;
	rules: GivenRule[];
	/** The call gets a link to the review page at this address. */
	page?: { url: string; isInTask: boolean };
	executionId: string;
	/** The node run had used this many API calls before it came to this call. */
	apiCallsBefore: number;
}
