import { isFreeText, isNumeric } from '../../shared/fields/Field';
import { unique } from '../../shared/values';
import type { Span } from '../spoken/Span';
import { givesValue, type Verdict } from '../spoken/Verdict';
import { stemsIn, topicsOf } from './contentWords';
import type { Conversation, Sentence, Statement } from './Conversation';
import { isAgreement } from './rules/replies';
import { isTyped, supportOf } from './support';
import { MAY_NAME_DATE_OR_TIME } from './support/figures';
import type { ProposedValue } from './support/Support';

/** Comparing a statement with a value is slow, so only this many of the nearest are tried. */
const MAX_CANDIDATES = 12;
const MAX_ANSWER_LENGTH = 40;
const MAX_PARTNERS = 40;
/** The meaning of these words depends on the company's own calendar. */
const PERIOD = /\b(?:q ?[1-4]|h[12]|quarter|year)\b/;
const OWN_CALENDAR = /\b(?:fiscal|fy|financial year|our (?:\w+ )?(?:year|quarter|q ?[1-4])s?)\b/;

/**
 * `statementsAt` gives the statements around the passages, each once and in the order of the call.
 * A bare "yes" or "no" comes with the question that it answers.
 */
export function statementsAt(conversation: Conversation, passages: Span[]): Statement[] {
	const all = passages
		.flatMap((passage) => conversation.statementAt(passage) ?? [])
		.flatMap((statement) => {
			const text =
				statement.text.length < MAX_ANSWER_LENGTH &&
				conversation.language.inEnglish(statement.text);
			const remark =
				text &&
				(isAgreement(text) || /^no\b/.test(text)) &&
				conversation.precedingRemark(statement);
			const asked = remark && conversation.statementAt(remark);
			return asked ? [statement, asked] : [statement];
		});
	return [...Map.groupBy(all, ({ start }) => start).values()]
		.map((alike) => alike.reduce((longest, each) => (each.end > longest.end ? each : longest)))
		.sort((one, other) => one.start - other.start);
}

/** `maySayValue` builds a quick test that lets through every sentence that may say the value. */
function maySayValue({
	field,
	value,
	conversation,
}: ProposedValue): (sentence: Sentence) => boolean {
	const english = (sentence: Sentence): string => conversation.inEnglish(sentence);
	if (isNumeric(field)) {
		const [digit = '0'] = /[1-9]/.exec(String(value)) ?? [];
		return (sentence) =>
			english(sentence).includes(digit) ||
			(digit === '1' && /hundred|thousand|million/.test(english(sentence)));
	}
	if (['date', 'time', 'datetime', 'phone'].includes(field.type)) {
		return (sentence) => MAY_NAME_DATE_OR_TIME.test(english(sentence));
	}
	if (isTyped(field)) return ({ text }) => /\w[.@]\w| (?:dot|pun[kt]+o?|point|ponto) /.test(text);
	const label = field.options?.find((option) => option.value === value)?.label;
	const text = isFreeText(field) ? String(value) : (label ?? String(value));
	const stems =
		field.type === 'boolean' ? topicsOf(field) : unique([...stemsIn(text), text.toLowerCase()]);
	const hasDigits = stems.some((stem) => /\d/.test(stem));
	return (sentence) =>
		(hasDigits && /\d/.test(english(sentence))) ||
		stems.some((stem) => sentence.lowerCase.includes(stem));
}

function nearest(
	conversation: Conversation,
	sentences: Sentence[],
	near: number,
	count: number,
): Statement[] {
	const statements = sentences
		.sort((one, other) => Math.abs(one.start - near) - Math.abs(other.start - near))
		.slice(0, count)
		.flatMap((sentence) => conversation.statementAt(sentence) ?? []);
	return [...Map.groupBy(statements, ({ start }) => start).values()].map(([first]) => first);
}

/**
 * `statementsSaying` yields the statements in which the value itself can be read, nearest to the
 * offset `near` first. Comparing a statement with the value is slow, so it is done only for those
 * that `isWanted` lets through, and only until the caller stops.
 */
export function statementsSaying(
	proposed: ProposedValue,
	near: number,
	isWanted: (statement: Statement) => boolean = () => true,
): IteratorObject<Statement, undefined> {
	const { conversation, field } = proposed;
	// Nobody says a checkbox's value aloud, so a statement about its subject counts as saying it.
	const isOnTopic = (statement: Statement): boolean =>
		topicsOf(field).some((topic) => conversation.stemsIn(statement).includes(topic));
	const likely = conversation.sentences.filter(maySayValue(proposed));
	return nearest(conversation, likely, near, MAX_CANDIDATES)
		.values()
		.filter(isWanted)
		.filter((statement) =>
			field.type === 'boolean'
				? isOnTopic(statement)
				: supportOf(proposed, [statement]).verdict === 'confirmed',
		);
}

/**
 * `statementCompleting` finds a statement that, together with the quoted ones, may give a figure or
 * a date that they do not give alone.
 */
export function statementCompleting(
	proposed: ProposedValue,
	quoted: Statement[],
): Statement | undefined {
	const { conversation, field } = proposed;
	const isDate = field.type.startsWith('date');
	if (!isDate && !isNumeric(field)) return undefined;
	const about = (wording: RegExp): Statement[] => {
		const sentences = conversation.sentences.filter((each) =>
			wording.test(conversation.inEnglish(each)),
		);
		return nearest(conversation, sentences, quoted[0].start, MAX_PARTNERS);
	};
	const verdictOf = (statements: Statement[]): Verdict =>
		supportOf(
			proposed,
			statements.toSorted((one, other) => one.start - other.start),
		).verdict;
	const completes = (other: Statement): boolean => {
		if (quoted.some(({ start }) => start === other.start)) return false;
		const together = verdictOf([...quoted, other]);
		// A vague statement such as "by summer" allows the date by itself, so it adds nothing to the
		// quote.
		return (
			givesValue(together) || (together === 'fits' && !(isDate && verdictOf([other]) === 'fits'))
		);
	};
	const namesPeriod =
		isDate && quoted.some(({ text }) => PERIOD.test(conversation.language.inEnglish(text)));
	return (
		about(isDate ? MAY_NAME_DATE_OR_TIME : /\d|dozen/).find(completes) ??
		(namesPeriod ? about(OWN_CALENDAR)[0] : undefined)
	);
}
