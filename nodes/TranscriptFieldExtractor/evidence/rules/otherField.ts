import type { AskedField } from '../../../shared/fields/Field';
import { stemsIn, subjectStemsIn, topicsOf } from '../contentWords';
import { isTyped } from '../support';
import { clauseOf } from './clauses';
import type { Rule } from './Rule';

/**
 * Models tend to put one figure into every field of its type. This rule doubts a figure that was
 * said of another field, as "the bill amount" is for a transfer amount.
 */
export const otherField: Rule = ({ field, fields, mention, meaning, conversation }) => {
	if (!isTyped(field)) return undefined;
	const remark = conversation.precedingRemark(mention.statement)?.text ?? '';
	// A bare answer is about whatever its question named.
	const said = stemsIn(`${remark} ${clauseOf(mention)}`);
	const own = topicsOf(field);
	const isNamedInstead = (other: AskedField): boolean => {
		const topics = topicsOf(other);
		const isApart = (topic: string): boolean => !topics.includes(topic);
		const isThisNamed = [...own, ...subjectStemsIn(meaning)].some(
			(topic) => said.includes(topic) && isApart(topic),
		);
		// A label of one word, such as "Amount" or "Budget", may well mean the same as another.
		const areDistinct =
			topics.length > 1 && own.some(isApart) && (own.length > 1 || !own.every(isApart));
		return areDistinct && topics.every((topic) => said.includes(topic)) && !isThisNamed;
	};
	const other = fields.find((each) => each.type === field.type && isNamedInstead(each));
	return other && `was said of ${other.label}`;
};
