import type { INode } from 'n8n-workflow';
import type { OutputCondition } from '../shared/n8n/operations';

export interface UpsertVersion {
	/** This many write requests may be under way at once. */
	parallelWrites: number;
	hasBulkApi: boolean;
	/**
	 * If this is true, Do Not Call and Fax Opt Out are protected from being cleared, as Email Opt Out
	 * always is.
	 */
	keepsEveryOptOut: boolean;
	/** If this is true, a column such as "Account.Name" is always taken for a lookup. */
	readsLookupColumns: boolean;
	/** If this is true, Find uses all the attendees of a call. */
	knowsMeetings: boolean;
	/**
	 * If this is true, Find gives all the records of a call, and Save Call has a mode and says how
	 * each value was treated.
	 */
	updatesSeveralRecords: boolean;
	/** If this is true, Save Call gives a link to the review page, where one is served. */
	hasReviewPage: boolean;
	/** If this is true, a result of Create or Update that needs approval has the record's name. */
	namesHeldRecords: boolean;
	/**
	 * If this is true, a row of a lead list reports which field each column went to, needs clear
	 * consent, and adds to stored notes instead of replacing them.
	 */
	accountsForLists: boolean;
}

/**
 * Version 2 added outputs. The condition is given both as code and as an expression, because the
 * editor draws the outputs from an expression.
 */
export const HAS_NEW_OUTPUTS: OutputCondition = {
	isTrue: ({ typeVersion }) => typeVersion >= 2,
	expression: '$nodeVersion >= 2',
};

export function versionSettings({ typeVersion }: INode): UpsertVersion {
	const fromVersion2 = typeVersion >= 2;
	return {
		// Salesforce limits concurrent requests only if they take 20 seconds or more, so six are safe.
		// The engine goes down to four when requests are slow.
		parallelWrites: fromVersion2 ? 6 : 4,
		hasBulkApi: fromVersion2,
		keepsEveryOptOut: fromVersion2,
		readsLookupColumns: fromVersion2,
		knowsMeetings: fromVersion2,
		updatesSeveralRecords: typeVersion >= 3,
		hasReviewPage: typeVersion >= 3,
		namesHeldRecords: typeVersion >= 3,
		accountsForLists: typeVersion >= 3,
	};
}
