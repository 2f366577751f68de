import type { INode } from 'n8n-workflow';

export interface ExtractorVersion {
	/**
	 * If this is set, the node takes our side and the record's current values from the keys that the
	 * trigger and Find put on the item.
	 */
	readsEarlierNodes: boolean;
	hasReview: boolean;
	hasSecondReading: boolean;
	omitsPrivateMatters: boolean;
	tracksWindow: boolean;
	capsAnswers: boolean;
	/** The node sends this temperature where the user has set none. */
	temperature?: number;
}

export function versionSettings({ typeVersion }: INode): ExtractorVersion {
	const fromVersion2 = typeVersion >= 2;
	return {
		readsEarlierNodes: fromVersion2,
		hasReview: fromVersion2,
		hasSecondReading: fromVersion2,
		omitsPrivateMatters: typeVersion >= 3,
		tracksWindow: fromVersion2,
		capsAnswers: fromVersion2,
		temperature: fromVersion2 ? 0 : undefined,
	};
}
