import { isFreeText, type FieldType } from '../../../shared/fields/Field';
import { givesValue, isContradiction } from '../../spoken/Verdict';
import { stemsIn, subjectStemsIn, topicsOf } from '../contentWords';
import type { Conversation, Sentence } from '../Conversation';
import { isTyped, supportOf } from '../support';
import type { QuotedMention } from '../support/Support';
import { clauseBefore, clauseOf } from './clauses';
import { CHANGES, FORMER, REVISES, TAKES_BACK } from './correctionWords';
import { isDenied } from './denial';
import { otherSubject } from './otherSubject';
import { isQuestion } from './question';
import type { RuleInput } from './Rule';

/** A sentence is near the mention if it is at most this many sentences after it. */
const NEARBY = 5;
/**
 * At most this many later sentences are compared with the value. Comparing is slow, and a call
 * seldom returns to one subject more often.
 */
const MAX_REREAD = 25;
/** A sum that differs by more than this factor is about something else. */
const MAX_REVISION = 2.5;
const LOOKS_LIKE: Partial<Record<FieldType, RegExp>> = {
	currency: /\d,?\d{3}|\d ?(?:k|thousand|million|grand)\b/,
	email: /@| dot /,
	url: /\w\.[a-z]{2}| dot /,
	phone: /(?:\d\D{0,2}){7}/,
};

/** Cues say which kinds of correcting words a passage contains. */
interface Cues {
	takesBack: boolean;
	revises: boolean;
	changes: boolean;
	hasPronoun: boolean;
}

/**
 * Every value is checked against all the rest of the call, so the cues of each sentence are cached.
 */
const [cuesAlone, cuesWithPrevious] = [0, 1].map(() => new WeakMap<Sentence, Cues>());

/**
 * A sentence is read together with the one before it, as in "Hang on, I forgot one office.
 * Fifty-six."
 */
function cuesOf(conversation: Conversation, sentence: Sentence, previous?: Sentence): Cues {
	const followsOn = previous?.place === sentence.place - 1;
	const read = followsOn ? cuesWithPrevious : cuesAlone;
	const known = read.get(sentence);
	if (known) return known;
	const previousText = followsOn ? `${conversation.inEnglish(previous)} ` : '';
	const text = previousText + conversation.inEnglish(sentence);
	const cues = {
		takesBack: TAKES_BACK.test(text),
		revises: REVISES.test(text),
		changes: CHANGES.test(text),
		hasPronoun: /\b(?:he|she)\b/.test(text),
	};
	read.set(sentence, cues);
	return cues;
}

/** A later sentence overrides the value if it denies it, or gives another in its place. */
function overrides(
	input: RuleInput,
	valueStems: string[],
	sentence: Sentence,
	isRival: (mention: QuotedMention) => boolean,
): boolean {
	const statement = input.conversation.statementAt(sentence);
	if (!statement) return false;
	// One free text never contradicts another, so a sentence is worth reading only if the value
	// itself may come up in it.
	if (isFreeText(input.field)) {
		const said = new Set(input.conversation.stemsIn(statement));
		if (!valueStems.every((stem) => said.has(stem))) return false;
	}
	const mentions = supportOf(input, [statement]).parts.flat();
	const same = mentions.filter(({ verdict }) => verdict === 'confirmed');
	if (same.length > 0)
		return same.every((mention) => isDenied(mention) || FORMER.test(mention.before));
	if (mentions.some(({ verdict }) => givesValue(verdict))) return false;
	return mentions.some(
		(mention) => isContradiction(mention.verdict) && !isDenied(mention) && isRival(mention),
	);
}

function isOnlyOfItsType({ field, fields }: RuleInput): boolean {
	return fields.every((other) => other === field || other.type !== field.type);
}

/**
 * A customer has one budget and one address, so a later value of the same kind replaces the first
 * even without words of correction.
 */
function isSecondOfItsKind(input: RuleInput, rival: QuotedMention): boolean {
	const { field, value } = input;
	if (
		!isOnlyOfItsType(input) ||
		isQuestion(rival) ||
		FORMER.test(rival.before) ||
		otherSubject({ ...input, mention: rival })
	)
		return false;
	if (field.type !== 'currency') return field.type in LOOKS_LIKE;
	const ratio = Number(isContradiction(rival.verdict) && rival.verdict.says[0]) / Number(value);
	return ratio > 1 / MAX_REVISION && ratio < MAX_REVISION;
}

/** `topicsAround` gives the stems that may show that the call has come back to the value. */
function topicsAround(input: RuleInput): string[] {
	const { conversation, mention, field } = input;
	const isPlain = isTyped(field) && conversation.language.isEnglish;
	const isOnlyDate = field.type.startsWith('date') && isOnlyOfItsType(input);
	return [
		...topicsOf(field),
		...(isOnlyDate ? subjectStemsIn(input.meaning) : []),
		...(isPlain ? stemsIn(clauseBefore(mention)).slice(-3) : []),
		...(isFreeText(field) ? stemsIn(mention.said).slice(0, 2) : []),
	];
}

/**
 * `laterCorrection` finds the first sentence after a mention that takes the value back or replaces
 * it.
 */
export function laterCorrection(input: RuleInput): Sentence | undefined {
	const { conversation, mention, field } = input;
	const [isOnlyOne, topics] = [isOnlyOfItsType(input), topicsAround(input)];
	const isOnTopic = (text: string): boolean =>
		stemsIn(text).some((stem) => topics.some((topic) => stem.startsWith(topic)));
	const later = conversation
		.after(mention.statement)
		.filter((sentence) => mention.statement.isOurs || !conversation.isOurs(sentence));
	const isText = isFreeText(field);
	const valueStems = isText ? stemsIn(String(input.value)).filter((stem) => !/\d/.test(stem)) : [];
	let reread = 0;
	return later.find((sentence, at) => {
		const cues = cuesOf(conversation, sentence, later[at - 1]);
		const isNear = sentence.place - mention.statement.sentences[0].place <= NEARBY;
		// A text is taken back by words such as "I told you wrong. Preston has handed that over."
		if (isText && cues.takesBack && (isOnTopic(sentence.text) || (isNear && cues.hasPronoun)))
			return true;
		if (reread >= MAX_REREAD) return false;

		const english = conversation.inEnglish(sentence);
		const mayBeOnTopic = topics.some((topic) => sentence.lowerCase.includes(topic));
		const isMarked =
			cues.takesBack || (isOnlyOne && cues.revises) || ((isNear || mayBeOnTopic) && cues.changes);
		const isRepeated = mayBeOnTopic && (isTyped(field) ? /\d/.test(english) : isText);
		if (!(isMarked || isRepeated || LOOKS_LIKE[field.type]?.test(english))) return false;
		reread++;
		return overrides(
			input,
			valueStems,
			sentence,
			(rival) => isMarked || isOnTopic(clauseOf(rival)) || isSecondOfItsKind(input, rival),
		);
	});
}
