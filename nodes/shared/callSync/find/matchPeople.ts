import { attempt, Failure } from '../../Failure';
import { requireField } from '../../salesforce/requireField';
import type { SObject } from '../../salesforce/SObject';
import type { Match, RecordSet } from '../../upsert/match/RecordSet';
import { isPersonId } from '../../upsert/people/personObjects';
import type { MatchKey } from '../../upsert/UpsertRequest';
import type { Attendee, Meeting } from './Meeting';
import { keysFor } from './people';

/**
 * A search looks for one person, either by an ID that the recorder gave or by an attendee's
 * details.
 */
export interface PersonSearch {
	keys: MatchKey[];
	attendee?: Attendee;
}

export interface PersonMatch extends PersonSearch {
	match?: Match;
	/**
	 * The failure is set if the attendee's email or phone is malformed, or matches several records.
	 */
	failure?: Failure;
}

export function searchesOf(sobject: SObject, { ids, attendees }: Meeting): PersonMatch[] {
	const field = requireField(sobject, 'Id');
	return [
		...ids.filter(isPersonId).map((value) => ({ keys: [[{ field, value }]] })),
		...attendees.map((attendee) => {
			const keys = attempt(() => keysFor(sobject, attendee));
			return keys instanceof Failure ? { attendee, keys: [], failure: keys } : { attendee, keys };
		}),
	];
}

export function matchPeople(set: RecordSet, searches: PersonMatch[]): PersonMatch[] {
	return searches.map((search) => {
		const match = attempt(() => set.match(search));
		return match instanceof Failure ? { ...search, failure: match } : { ...search, match };
	});
}
