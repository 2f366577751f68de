import { Failure, invalid } from '../../Failure';
import type { SObject } from '../../salesforce/SObject';
import { preview, textOf } from '../../values';
import type { TrackedRecord } from '../match/RecordSet';
import { convertedTo } from '../people/convertedLeads';
import { IS_PERSON } from '../people/personAccounts';
import { belongsToAccount, preferContacts } from '../people/personObjects';
import type { Lookup } from '../prepare/readLookup';

const [NAMED, LISTED_IDS] = [5, 50];

export const CANDIDATE_COLUMNS = ['Name', 'Username', 'IsActive', 'UserType', 'Type'];

function whyUnsuited(
	child: SObject,
	{ field }: Lookup,
	{ sobject, stored }: TrackedRecord,
): string | undefined {
	if (field.name === 'OwnerId') {
		if (sobject.name === 'Group') return stored.Type === 'Queue' ? undefined : 'is no queue';
		return stored.IsActive === false ? 'is inactive' : undefined;
	}
	const isContactsAccount = field.name === 'AccountId' && belongsToAccount(child);
	return isContactsAccount && stored[IS_PERSON] ? 'is a Person Account' : undefined;
}

/** A former or portal user and a converted Lead count only when there is nothing else. */
function isLeftover({ sobject, stored }: TrackedRecord): boolean {
	if (sobject.name !== 'User') return convertedTo(sobject, stored) !== undefined;
	return stored.IsActive === false || (stored.UserType ?? 'Standard') !== 'Standard';
}

function nameOf({ id, stored }: TrackedRecord): string {
	return `${preview(stored.Username ?? stored.Name ?? '')} (${id})`;
}

/** `chooseCandidate` gives the ID of the one record that the lookup can mean. */
export function chooseCandidate(
	child: SObject,
	lookup: Lookup,
	found: TrackedRecord[],
): string | Failure {
	const suited = found.filter((each) => !whyUnsuited(child, lookup, each));
	const current = suited.filter((each) => !isLeftover(each));
	const candidates = preferContacts(current.length > 0 ? current : suited);
	if (candidates.length === 1) return textOf(candidates[0].id);

	const { field, by, object = field.referenceTo?.join(' or ') } = lookup;
	const key = Object.entries(by)
		.map(([name, value]) => `${name} ${preview(value)}`)
		.join(' and ');
	if (candidates.length === 0) {
		const others = found
			.slice(0, NAMED)
			.map((each) => ` ${nameOf(each)} ${whyUnsuited(child, lookup, each)}.`);
		return invalid(
			'LOOKUP_NOT_FOUND',
			`${field.name}: no usable ${object} that this user can see has ${key}.${others.join('')} Correct the value, or create that record first.`,
			[field.name],
		);
	}
	return new Failure(
		'ambiguous',
		'MULTIPLE_MATCHES',
		`${field.name}: ${candidates.length} records have ${key}: ${candidates.slice(0, NAMED).map(nameOf).join(', ')}. Give the ID, or a value that only one has.`,
		{
			fields: [field.name],
			extra: { ids: candidates.slice(0, LISTED_IDS).flatMap(({ id }) => id ?? []) },
		},
	);
}
