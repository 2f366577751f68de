import type { GivenRule } from '../../upsert/prepare/readFieldRules';
import type { UnknownCallerChoice } from './skipCall';

export interface SaveSettings {
	/**
	 * In Suggest mode, every value is held. A dry run decides as Write does, and is switched on in
	 * the policy of `TaskSetUp` instead.
	 */
	mode: 'suggest' | 'write';
	createsContacts: boolean;
	unknownCaller: UnknownCallerChoice;
	/**
	 * If `waitsForReading` is set, no Lead is created for an unknown caller in a run in which the
	 * Extractor failed.
	 */
	waitsForReading: boolean;
	rules: GivenRule[];
	/** If `page` is set, the call gets a link to the review page at that address. */
	page?: { url: string; isInTask: boolean };
	executionId: string;
	/**
	 * `apiCallsBefore` is the number of API calls that the node had made before this call, so that
	 * the call's own can be counted.
	 */
	apiCallsBefore: number;
}
