import type { DateTime } from 'luxon';
import type { AskedField } from '../shared/fields/Field';
import type { PropertyList } from '../shared/hubspot/readProperties';
import type { Turn } from '../shared/transcript/Turn';
import type { ModelSettings } from '../shared/llm/Chat';

/** A job holds one call and says what to find in it. */
export interface ExtractionJob {
	turns: Turn[];
	/** These problems were met when the transcript was read. */
	warnings: string[];
	/** The user's fields come first, followed by those that stand for judgments and notes. */
	fields: AskedField[];
	/** The list is set when the fields come from HubSpot, which takes values in its own form. */
	hubSpot?: PropertyList;
	/** The time is in the time zone that the speakers mean. */
	callTime: DateTime;
	/** This is set if the user has named that zone, so that the nodes that follow can use it too. */
	timeZone?: string;
	instructions: string;
	ourSide: string;
	/** The provider gives these names to people on the other side. */
	theirNames: string[];
	/** These sections of a request say what the judgments among the fields refer to. */
	background: string[];
	/** The map holds the record's current values, by field name. */
	currentValues: Map<string, string>;
	model: ModelSettings;
	fallbackModel?: ModelSettings;
	/** The flag is true when the output has a place for held values. */
	hasReview: boolean;
	/** The flag is true when quotes and notes leave private matters out. */
	isDiscreet: boolean;
	secondReading: boolean;
	/** The flag is true when the trigger runs the call again by itself after an outage. */
	runsAgain: boolean;
	confirmedOnly: boolean;
	includeTranscript: boolean;
}
