import { invalid } from '../../Failure';
import { isFreeText } from '../../fields/Field';
import { separatorOf } from '../../fields/listEntries';
import { truncated } from '../../fields/truncate';
import { NotWritten, type FieldChange, type FieldRule } from './FieldRule';

/** Cutting avoids half an HTML entity or tag, so a full field can be this much short of its length. */
const CUT_SLACK = 12;

/** Whole lines are compared, so that "Acme" is still added after "Acme Labs". */
function alreadyHolds({ field, visibleText }: FieldChange, stored: string, text: string): boolean {
	const lines = (value: string): string =>
		visibleText(field, field.richText ? value.replace(/<\/?(p|div)>/gi, '<br>') : value)
			.toLowerCase()
			.split(field.type === 'textarea' ? '\n' : ';')
			.map((line) => line.replace(/\s+/g, ' ').trim())
			.filter(Boolean)
			.join('\n');
	const wanted = lines(text);
	return !wanted || `\n${lines(stored)}\n`.includes(`\n${wanted}\n`);
}

function appended(change: FieldChange, stored: string, text: string): string | NotWritten {
	const { field, truncate } = change;
	if (alreadyHolds(change, stored, text)) return stored;
	const joined = stored + separatorOf(field) + text;
	if (!field.length || joined.length <= field.length) return joined;
	if (truncate)
		return stored.length > field.length - CUT_SLACK
			? new NotWritten('full')
			: truncated(field, joined);
	throw invalid(
		'INVALID_VALUE',
		`${field.name}: with the new text it would have ${joined.length} characters and the field holds ${field.length}. Shorten it, or turn on Truncate Long Text.`,
		[field.name],
	);
}

export const append: FieldRule = {
	name: 'append',
	displayName: 'Append',
	description: 'Add the text at the end, unless it is already there',
	whyUnsuited: (field) =>
		isFreeText(field) ? undefined : 'is not text, so nothing can be appended',
	update(change) {
		const { stored, value } = change;
		if (stored === null || value === null) return stored ?? value;
		return appended(change, String(stored), String(value));
	},
};
