import { isFreeText } from '../../../shared/fields/Field';
import { preview } from '../../../shared/values';
import type { QuotedMention } from '../support/Support';
import { CHANGES, FORMER, RESTATES, TAKES_BACK } from './correctionWords';
import { isDenied } from './denial';
import { laterCorrection } from './laterCorrection';
import { isQuestion } from './question';
import type { Rule, RuleInput } from './Rule';

const isAsserted = (mention: QuotedMention): boolean => !isDenied(mention) && !isQuestion(mention);

function isCorrectedAtOnce({ mention, rivals, field, value, conversation }: RuleInput): boolean {
	// A text such as "from 12% to under 5%" reports the change itself, so its earlier figure is not
	// outdated.
	const tellsChange = isFreeText(field) && /\bfrom\b.+\bto\b/i.test(String(value));
	if (FORMER.test(mention.before) && !tellsChange) return true;
	const { statement, after } = mention;
	if (isFreeText(field)) {
		const [next] = conversation.after(statement, 1);
		const goesOn = next?.turn.speaker === statement.sentences[0].turn.speaker;
		return [after, goesOn ? conversation.inEnglish(next) : ''].some(
			(text) => RESTATES.test(text) || TAKES_BACK.test(text),
		);
	}
	return rivals.some((rival) => {
		const length = after.length - rival.after.length - rival.said.length;
		if (rival.statement !== statement || length < 0 || !isAsserted(rival)) return false;
		const between = after.slice(0, length);
		return !FORMER.test(rival.before) && (TAKES_BACK.test(between) || CHANGES.test(between));
	});
}

export const correction: Rule = (input) => {
	if (
		input.field.type === 'boolean' ||
		(input.field.type === 'textarea' && input.mention.said.split(' ').length > 4)
	)
		return undefined;
	if (isCorrectedAtOnce(input)) return 'is corrected or replaced in the same breath';
	const later = laterCorrection(input);
	return later && `may be outdated by the later words ${preview(later.text)}`;
};
