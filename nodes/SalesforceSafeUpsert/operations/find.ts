import { toFailure, Failure } from '../../shared/Failure';
import type { FieldValues, ObjectModel } from '../../shared/fields/Field';
import { requireField } from '../../shared/fields/requireField';
import type { StoredRecord } from '../../shared/salesforce/query';
import { namesOf } from '../../shared/values';
import type { MatchKey } from '../Job';
import { lookUp } from '../match/lookUp';
import { openDeals, visibleColumns, type Deals } from '../match/openDeals';
import { WorkingSet, type Match } from '../match/WorkingSet';
import { modelFor } from '../people';
import { keysOf } from '../prepare/matchRules';
import { readValues } from '../prepare/readValues';
import { byKind, mapItems, type Operation, type OperationContext } from './Operation';

const PERSON_COLUMNS = [
	'Id',
	'Name',
	'Email',
	'Phone',
	'MobilePhone',
	'Title',
	'OwnerId',
	'Account.Name',
	'Account.Website',
];
const NO_DEALS: Deals = { opportunities: [], opportunity: null };

interface Query {
	index: number;
	email: string;
	phone: string;
	settings: { personFields: string[]; opportunityFields: string[] };
}

function keysFor(model: ObjectModel, { email, phone }: Query): MatchKey[] {
	const [Email, Phone] = [requireField(model, 'Email'), requireField(model, 'Phone')];
	// A withheld number arrives as a word such as "anonymous", which is no reason to fail the call.
	const number = /\p{Nd}/u.test(phone) ? phone : '';
	return keysOf(
		model,
		[[Email], [Phone]],
		readValues({ model, coercion: {} }, { Email: email, Phone: number }).values,
	);
}

function resultOf(match: Match | undefined, dealsOf?: (contact: StoredRecord) => Deals): object {
	if (!match)
		return {
			found: false,
			object: null,
			id: null,
			matchedBy: [],
			person: null,
			account: null,
			...NO_DEALS,
		};
	const { model, id, stored } = match.entry;
	const {
		'Account.Name': Name,
		'Account.Website': Website,
		IsConverted: _converted,
		ConvertedContactId: _contact,
		...person
	}: FieldValues = stored;
	return {
		found: true,
		object: model.name,
		id,
		matchedBy: match.key.map(({ field }) => field.name),
		person,
		account: stored.AccountId ? { Id: stored.AccountId, Name, Website } : null,
		...((model.name === 'Contact' && dealsOf?.(stored as StoredRecord)) || NO_DEALS),
	};
}

async function findAll(
	{ run: { salesforce }, batch }: OperationContext,
	model: ObjectModel,
	queries: Query[],
): Promise<void> {
	const { personFields, opportunityFields } = queries[0].settings;
	const keyed = mapItems(batch, queries, (query) => ({
		index: query.index,
		keys: keysFor(model, query),
	}));
	const names = visibleColumns(model, PERSON_COLUMNS, personFields);
	const set = new WorkingSet(
		await lookUp(salesforce, {
			model,
			keys: keyed.flatMap(({ keys }) => keys),
			names,
			bothPeople: true,
		}),
	);
	const matches = mapItems(batch, keyed, ({ index, keys }) => ({ index, match: set.match(keys) }));
	const contacts = matches.flatMap(({ match }) =>
		match?.entry.model === model ? [match.entry.stored as StoredRecord] : [],
	);
	const dealsOf =
		contacts.length > 0 ? await openDeals(salesforce, contacts, opportunityFields) : undefined;
	for (const { index, match } of matches) batch.succeed(index, resultOf(match, dealsOf));
}

export const find: Operation = async (context) => {
	const { run, batch, parameters } = context;
	const queries = batch.readEach((index): Query => ({
		index,
		email: parameters.text('email', index),
		phone: parameters.text('phone', index),
		settings: {
			personFields: namesOf(parameters.get('options.personFields', index)),
			opportunityFields: namesOf(parameters.get('options.opportunityFields', index)),
		},
	}));
	for (const [model, alike] of await byKind(
		batch,
		queries,
		async () => await modelFor(run.salesforce, 'Contact'),
	)) {
		const failure = await findAll(context, model, alike).catch(toFailure);
		if (failure instanceof Failure)
			for (const { index } of alike) if (!batch.outcomes[index]) batch.fail(index, failure);
	}
};
