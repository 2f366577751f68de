import type { DateTime } from 'luxon';
import type { AskedField } from '../shared/fields/Field';
import type { PropertyList } from '../shared/hubspot/readProperties';
import type { Turn } from '../shared/transcript/Turn';
import type { ModelSettings } from '../shared/llm/Chat';

/** A job holds one call and says what to find in it. */
export interface ExtractionJob {
	turns: Turn[];
	/** The warnings come from reading the transcript. */
	warnings: string[];
	/**
	 * The user's fields come first. Judgments and notes follow, since they are asked for like fields.
	 */
	fields: AskedField[];
	/**
	 * The property list is present if the fields come from HubSpot, whose API needs values in its own
	 * format.
	 */
	hubSpot?: PropertyList;
	/** The call's time is in the time zone that the speakers mean by "tomorrow at 3". */
	callTime: DateTime;
	/** The time zone is present only if the user set it. It is passed on for later nodes to use. */
	timeZone?: string;
	instructions: string;
	ourSide: string;
	/** The provider lists these people as the customer's, so they are not taken for our speakers. */
	theirNames: string[];
	/**
	 * The background is the sections of the request that list the deals, entries and Tasks which the
	 * judgments ask about.
	 */
	background: string[];
	/** The map holds the record's current values, by field name. */
	currentValues: Map<string, string>;
	model: ModelSettings;
	fallbackModel?: ModelSettings;
	/** From version 2 on, the output lists held values under `review`. */
	hasReview: boolean;
	/** From version 3 on, quotes are shortened and the model is told to leave private matters out. */
	omitsPrivateMatters: boolean;
	secondReading: boolean;
	/**
	 * If the trigger will run the call again after an outage, the node can fail instead of holding
	 * every value.
	 */
	runsAgain: boolean;
	confirmedOnly: boolean;
	includeTranscript: boolean;
}
