import { givenCall, givenFindResult, givenSchema } from '../shared/contracts/readContract';
import { attempt, Failure } from '../shared/Failure';
import type { AskedField, FieldValues } from '../shared/fields/Field';
import { nameOrGuess } from '../shared/recorders/speakers';
import { textOf, type JsonObject } from '../shared/values';
import { askJudgments } from './judgments/askJudgments';
import type { Judgments } from './judgments/Judgment';

const MAX_TITLE_LENGTH = 200;

/** The trigger, Find and the Describer have put these facts into the item. */
export interface EarlierNodes {
	followsFind: boolean;
	/** `hasRecords` is set if the Describer has given the fields of all the call's records. */
	hasRecords: boolean;
	/** Find can tell without a model that nobody was spoken to, as on a voicemail. */
	hasNoConversation: boolean;
	/** The warnings come from the trigger's reading of the transcript. */
	warnings: string[];
	ourSide: string;
	theirNames: string[];
	/** `valuesOf` gives the stored values under the names that the fields are asked by. */
	valuesOf(fields: AskedField[]): FieldValues;
	judgmentsOn(fields: AskedField[]): Judgments;
}

export function readEarlierNodes(item: JsonObject): EarlierNodes {
	const found = givenFindResult(item.salesforce, [
		'target',
		'ours',
		'noConversation',
		'records',
		'deals',
		'openTasks',
		'newerCalls',
	]);
	const { target, records = [] } = found;
	const schema = givenSchema(item.schema, ['object', 'records', 'method']);
	// An invalid `call` does not fail the item, because its participants only help to tell the sides
	// apart.
	const read = attempt(() => givenCall(item.call, ['participants', 'metadata', 'warnings']));
	const { participants = [], metadata, warnings = [] } = read instanceof Failure ? {} : read;
	const ours = found.ours?.length
		? found.ours
		: participants.filter(({ isCustomer }) => isCustomer === false);
	const isTheirs = ({ email, isCustomer }: (typeof participants)[number]): boolean =>
		isCustomer === true && !ours.some((each) => email && each.email === email.trim());
	// A voice agent's bare "Agent" counts as ours without being listed.
	const ourNames = ours.map(nameOrGuess).filter((name) => name && name !== 'Agent');
	const isDescribed = [undefined, target?.object].includes(schema.object);
	const storedOf = ({ record, apiName = '', name }: AskedField): FieldValues[string] | undefined =>
		records.find(({ key }) => key === record)?.values?.[apiName] ??
		(isDescribed ? target?.values?.[name] : undefined);
	return {
		followsFind: target !== undefined,
		hasRecords: schema.records !== undefined && found.records !== undefined,
		hasNoConversation: found.noConversation !== undefined,
		warnings,
		ourSide: ourNames.map((name) => name.replaceAll(',', ' ')).join(', '),
		theirNames: participants.filter(isTheirs).map(({ name = '' }) => name),
		// A list's value is left out here, because the judgments show it to the model entry by entry.
		valuesOf: (fields) =>
			Object.fromEntries(
				fields.map((field) => [
					field.name,
					field.isList && found.records ? null : (storedOf(field) ?? null),
				]),
			),
		judgmentsOn: (fields) =>
			askJudgments(
				found,
				fields,
				textOf(metadata?.title).slice(0, MAX_TITLE_LENGTH),
				schema.method,
			),
	};
}
