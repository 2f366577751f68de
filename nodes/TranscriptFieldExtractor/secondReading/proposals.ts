import { DateTime } from 'luxon';
import type { AskedField } from '../../shared/fields/Field';
import { splitSelection } from '../../shared/fields/splitSelection';
import { textOfPassages, type Passage } from '../chunk/Passage';
import { isHeld, type Accepted, type Held } from '../evidence/CheckedValue';
import type { Conversation } from '../evidence/Conversation';
import { statementsAt } from '../evidence/statements';
import type { ExtractionJob } from '../ExtractionJob';
import type { ProposalLine } from '../prompts/verdicts';
import { isNote } from '../notes';
import { speakerLine } from '../Transcript';

/** A candidate is a value, or a sentence of a note, as it is put to the second reading. */
export interface Candidate extends ProposalLine {
	field: AskedField;
	checked: Accepted | Held;
	/** The excerpts are the passages that the candidate rests on. */
	excerpts: Passage[];
}

/** The model is shown a picklist option by its label, and a time in the speakers' time zone. */
function shown(
	{ type, options = [] }: AskedField,
	value: Held['value'],
	{ zone }: DateTime,
): Held['value'] {
	if (type === 'datetime')
		return DateTime.fromISO(String(value), { zone }).toISO({ suppressMilliseconds: true }) ?? value;
	const labelOf = (chosen: string): string =>
		options.find((option) => option.value === chosen)?.label ?? chosen;
	if (options.length > 0) return splitSelection(value).map(labelOf).join('; ');
	return typeof value === 'string' ? value.trim() : value;
}

export function candidatesOf(
	{ fields, callTime }: ExtractionJob,
	conversation: Conversation,
	values: Array<Accepted | Held>,
): Candidate[] {
	const byField = Map.groupBy(values, ({ field }) => field);
	return fields.flatMap((field) =>
		(byField.get(field.name) ?? []).map((checked, at) => ({
			name: at === 0 && !isNote(field) ? field.name : `${field.name}-${at + 1}`,
			question: isNote(field) ? field.check : field.question,
			proposed: shown(field, checked.value, callTime),
			doubt: isHeld(checked) ? checked.doubt?.why : undefined,
			field,
			checked,
			excerpts: statementsAt(conversation, checked.quotes).map((statement) => {
				const { speaker, text, start, end } = conversation.quoteOf(statement);
				return { line: speakerLine(speaker, text), start, end };
			}),
		})),
	);
}

/**
 * A part of a long call is shown together with the passages that the values rest on. Without them,
 * the model could confirm no value from another part.
 */
export function withExcerpts(part: Passage[], candidates: Candidate[]): string {
	const [start, end] = [part[0]?.start ?? Infinity, part.at(-1)?.end ?? Infinity];
	const excerpts = candidates
		.flatMap((each) => each.excerpts)
		.filter((each) => each.start < start || each.end > end);
	const pieces = new Map(excerpts.map((each) => [each.start, each.line]));
	pieces.set(start - 0.5, textOfPassages(part));
	return [...pieces]
		.sort(([one], [other]) => one - other)
		.map(([, text]) => text)
		.join('\n…\n');
}
