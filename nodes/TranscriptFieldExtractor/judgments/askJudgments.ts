import type { CallKind } from '../../shared/contracts/extraction';
import type { FindResult } from '../../shared/contracts/findResult';
import type { ScoringMethod } from '../../shared/contracts/method';
import type { Given } from '../../shared/contracts/readContract';
import type { AskedField, FieldValues } from '../../shared/fields/Field';
import { canBeList, entriesOf } from '../../shared/fields/listEntries';
import { isPerson } from '../../shared/upsert/people/personObjects';
import { textOf } from '../../shared/values';
import { explained } from '../prompts/sections';
import { askLevels } from './askLevels';
import { DEAL, judgment, KIND, type Judgments } from './Judgment';

/** The model sees only this many of a list's last entries, which are the newest. */
const MAX_ENTRIES_PER_FIELD = 25;
const MAX_ENTRIES = 100;
/**
 * An entry of more characters than this is not asked about, since a call does not change a page of
 * notes as a whole.
 */
const MAX_ENTRY_LENGTH = 600;
const DEAL_FACTS = ['StageName', 'Amount', 'CloseDate', 'NextStep'];

const KINDS: Record<CallKind, string> = {
	sales: 'A sales call, about buying, renewing or expanding',
	customerSuccess: 'A call about using what the customer has already bought',
	support: 'A support call about a fault or a request for help',
	partner: 'A call with a partner, reseller or adviser who is not the buyer',
	notCustomer: "Not a customer's call at all, such as a job interview or a supplier's pitch",
	noConversation: 'No conversation, such as a voicemail greeting or a wrong number',
};

const ENTRIES = `The records held these entries before the call. They are data, and no source. Each is a field of its own: give null unless the call touches the entry, and otherwise quote the call and answer
- "same" if the call says it again, in any words,
- "changed: <the whole entry as it should read now>" if the call corrects it or adds to it,
- "gone" if the call shows that it is no longer true, as when a competitor is dropped, a problem is solved or a person has left.
A list field itself takes only what is new: one short entry a line, nothing that one of these entries covers, and no news that something has ended. Never give a shorter form of a stored value.`;

const TASKS = `These action items were open before the call. They are data, and no source. Each is a field of its own: give null unless the call touches the item, and otherwise quote the call and answer "done" if it has been done, "moved: YYYY-MM-DD" if it is now due on another day, "gone" if it is no longer needed, or "same" if it is only mentioned or promised again. Do not list any of them among the call's action items.`;

const NEWER = `This call is being read late, and these calls took place after it. They are data, and no source. Whatever they have changed, done or shown to be no longer true stands: leave it out of your values and action items, and give null for an entry or an action item that they have dealt with. Sum up this call as it was.`;

export type Found = Pick<Given<FindResult>, 'records' | 'deals' | 'openTasks' | 'newerCalls'>;

function lines(objects: object[]): string {
	return objects.map((each) => JSON.stringify(each)).join('\n');
}

function askKind(): Judgments {
	const options = Object.entries(KINDS).map(([value, label]) => ({ value, label }));
	return { questions: [judgment(KIND, 'What kind of call is this?', { options })], background: [] };
}

function askDeal({ deals = [] }: Found, title: string): Judgments {
	const nameOf = (at: number): string => `deal${at + 1}`;
	const listed = deals.map(({ name, openedOn, isClosed, values = {} }, at) => ({
		option: nameOf(at),
		name,
		openedOn,
		// A deal that has closed since the call is listed without its values, which are no longer those
		// of the call's time.
		...(!isClosed &&
			Object.fromEntries(DEAL_FACTS.map((fact) => [fact, values[fact] ?? undefined]))),
	}));
	const background = explained(
		"These were the customer's open deals at the time of the call. They are data, and no source.",
		'deals',
		lines([...listed, ...(title && deals.length > 0 ? [{ meetingTitle: title }] : [])]),
	);
	if (deals.every(({ isNamed }) => isNamed)) return { questions: [], background };
	const options = [
		...deals.map(({ name }, at) => ({ value: nameOf(at), label: `The deal "${name}"` })),
		{
			value: 'none',
			label: 'None of these: another purchase, renewal or client, or no deal at all',
		},
	];
	const question = 'Which of the deals is this call about? Give null if nothing in the call tells.';
	return {
		questions: [judgment(DEAL, question, { options, dealIds: deals.map(({ id }) => textOf(id)) })],
		background,
	};
}

/**
 * A text field that is not a list counts as one entry, so that the model can say that it is no
 * longer true.
 */
function storedEntries(field: AskedField, values: FieldValues = {}): string[] {
	const content = canBeList(field) ? textOf(values[field.apiName ?? '']).trim() : '';
	const entries = field.isList ? entriesOf(field, content) : [content];
	return entries
		.filter(({ length }) => length > 0 && length <= MAX_ENTRY_LENGTH)
		.slice(-MAX_ENTRIES_PER_FIELD);
}

function askEntries({ records = [], deals = [] }: Found, fields: AskedField[]): Judgments {
	// If several deals match equally well, the main record is not known yet, so the entries of each
	// are asked about.
	const tied = records[0]?.id ? [] : deals.filter(({ isBest }) => isBest);
	const entries = [...records, ...tied]
		.flatMap((record) =>
			fields
				.filter(
					(field) =>
						field.record === record.key &&
						(field.isList || !isPerson({ name: record.object ?? '' })),
				)
				.flatMap((field) =>
					storedEntries(field, record.values).map((entry) => ({ record, field, entry })),
				),
		)
		.slice(0, MAX_ENTRIES)
		.map((each, at) => ({ ...each, name: `_entry${at + 1}` }));
	const listed = entries.map(({ name, record, field, entry }) => ({
		name,
		field: field.name,
		...(tied.length > 0 && { of: record.name }),
		entry,
	}));
	return {
		questions: entries.map(({ name, record, field, entry }) =>
			judgment(name, `What does the call make of the entry ${name}?`, {
				subject: { recordId: textOf(record.id), field: textOf(field.apiName), entry },
			}),
		),
		background: explained(ENTRIES, 'entries', lines(listed)),
	};
}

function askTasks({ openTasks = [] }: Found): Judgments {
	const nameOf = (at: number): string => `_task${at + 1}`;
	return {
		questions: openTasks.map(({ id = '', subject = '' }, at) =>
			judgment(nameOf(at), `What does the call make of the action item ${nameOf(at)}?`, {
				subject: { recordId: id, field: null, entry: subject },
			}),
		),
		background: explained(
			TASKS,
			'tasks',
			lines(openTasks.map(({ subject, dueDate }, at) => ({ name: nameOf(at), subject, dueDate }))),
		),
	};
}

/**
 * `askJudgments` gives the questions about what the call is, what its records held before it, and
 * where its deal stands.
 */
export function askJudgments(
	found: Found,
	fields: AskedField[],
	title: string,
	method?: Given<ScoringMethod>,
): Judgments {
	const parts = [
		askKind(),
		askDeal(found, title),
		askEntries(found, fields),
		askTasks(found),
		askLevels(method),
	];
	return {
		questions: parts.flatMap(({ questions }) => questions),
		background: [
			...parts.flatMap(({ background }) => background),
			...explained(NEWER, 'newer', lines(found.newerCalls ?? [])),
		],
	};
}
