import type { ObjectModel } from '../../shared/fields/Field';
import { requireField } from '../../shared/fields/requireField';
import { queryEach, type StoredRecord } from '../../shared/salesforce/query';
import type { Salesforce } from '../../shared/salesforce/Salesforce';
import { dig, textOf, unique } from '../../shared/values';
import type { MatchKey } from '../Job';
import { counterpart, otherPersonModel } from '../people';
import { translateKey } from '../prepare/translate';
import { columnsFor } from './columns';
import { statementsFor } from './statements';

export interface Search {
	model: ObjectModel;
	keys: MatchKey[];
	/** The fields whose stored values are wanted. */
	names: string[];
	/** Whether to search Leads for a Contact's keys, and Contacts for a Lead's. */
	bothPeople: boolean;
}

export interface Found {
	model: ObjectModel;
	/** By id. */
	records: Map<string, StoredRecord>;
	/** False for Contacts that were fetched only because a Lead was converted to them. */
	searched: boolean;
}

function flattened(record: StoredRecord): StoredRecord {
	if (!('Account' in record)) return record;
	const { Account, ...own } = record;
	const part = (name: string): string | null => textOf(dig(Account, name)) || null;
	return { ...own, 'Account.Name': part('Name'), 'Account.Website': part('Website') };
}

async function fetchInto(salesforce: Salesforce, wanted: Array<[Found, string[]]>): Promise<void> {
	const owners = wanted.flatMap(([found, statements]) => statements.map(() => found));
	const results = await queryEach(
		salesforce,
		wanted.flatMap(([, statements]) => statements),
	);
	results.forEach((records, index) => {
		for (const record of records) owners[index].records.set(record.Id, flattened(record));
	});
}

/** Every record that the keys can match, and the Contacts of the converted Leads among them. */
export async function lookUp(
	salesforce: Salesforce,
	{ model, keys, names, bothPeople }: Search,
): Promise<Found[]> {
	const own: Found = { model, records: new Map(), searched: true };
	const found = [own];
	const openOther = async (): Promise<{
		other: Found;
		otherKeys: MatchKey[];
		columns: string[];
	}> => {
		const twin = await otherPersonModel(salesforce, model);
		const otherKeys = keys.map((key) => translateKey(key, twin)).filter((key) => key !== undefined);
		const twinNames = names.map((name) => counterpart(name, twin)?.name ?? 'Id');
		found[1] ??= { model: twin, records: new Map(), searched: bothPeople };
		return { other: found[1], otherKeys, columns: columnsFor(twin, twinNames, otherKeys) };
	};

	const ownColumns = columnsFor(model, names, keys);
	const wanted: Array<[Found, string[]]> = [[own, statementsFor(model, ownColumns, keys)]];
	if (bothPeople) {
		const { other, otherKeys, columns } = await openOther();
		wanted.push([other, statementsFor(other.model, columns, otherKeys)]);
	}
	await fetchInto(salesforce, wanted);

	const leads = found.find((each) => each.model.name === 'Lead')?.records.values() ?? [];
	const missing = unique([...leads].map((lead) => textOf(lead.ConvertedContactId))).filter(
		(id) => id && !found.some(({ records }) => records.has(id)),
	);
	if (missing.length > 0) {
		const { other, columns } =
			model.name === 'Lead' ? await openOther() : { other: own, columns: ownColumns };
		const field = requireField(other.model, 'Id');
		const byId = missing.map((value) => [{ field, value }]);
		await fetchInto(salesforce, [[other, statementsFor(other.model, columns, byId)]]);
	}
	return found;
}
