import { splitSelection } from '../../../shared/fields/splitSelection';
import { preview } from '../../../shared/values';
import { mostFavourable, type Verdict } from '../../spoken/Verdict';
import { labelOf, stemOf, stemsIn, subjectStemsIn } from '../contentWords';
import type { Statement } from '../Conversation';
import { isNegative, refuses } from '../rules/clauses';
import { isDenied } from '../rules/denial';
import { wordsOf } from '../words';
import { unsaidFigures } from './figures';
import { phraseFinder } from './findPhrase';
import {
	mentionInStatement,
	quoteAsMention,
	type ProposedValue,
	type QuotedMention,
	type Support,
} from './Support';

/**
 * Other options are not looked for in a picklist with more options than this, such as one of
 * countries, because almost any sentence would name one.
 */
const MAX_RIVALS = 100;
/**
 * If other words stand between those of an option's label, they must add fewer than this many
 * characters.
 */
const MAX_GAP = 12;
const PENDING =
	/\b(?:pending|waiting|yet to|still (?:\w+ing|with|needs?|has to|have to)|hop(?:e|ing) to|maybe)\b/;

/**
 * An inferred value is not named in its quote, so the only check is whether the quote says yes or
 * no.
 */
function inferredSupport(proposed: ProposedValue, statements: Statement[], isNo: boolean): Support {
	const quotes = statements.map((statement) => quoteAsMention(proposed, statement));
	const quoted = statements.map(({ sentences, quote, ...span }) =>
		proposed.conversation.textOf(sentences, quote ?? span),
	);
	if (proposed.conversation.stemsIn({ text: quoted.join(' ') }).length === 0) {
		return { verdict: 'fits', parts: [], reason: 'rests on a quote that says nothing by itself' };
	}
	const saysNo = quotes.some(({ said }) => refuses(said));
	const isPending = proposed.value === true && quotes.some(({ said }) => PENDING.test(said));
	const contradictsQuote = proposed.field.type === 'boolean' ? saysNo !== isNo : saysNo && !isNo;
	if ((contradictsQuote || isPending) && proposed.conversation.language.hasLexicon) {
		return { verdict: 'fits', parts: [], reason: 'may be the opposite of what its quote says' };
	}
	return { verdict: 'derived', parts: [quotes] };
}

export function checkboxSupport(proposed: ProposedValue, statements: Statement[]): Support {
	const { field, value, conversation } = proposed;
	const said = statements.flatMap((each) => conversation.stemsIn(each));
	const isBareAnswer = statements.every(
		(each) => each.isOurs || conversation.stemsIn(each).length <= 1,
	);
	const isAsked = subjectStemsIn(field.question).some((stem) => said.includes(stem));
	if (isBareAnswer && !isAsked && conversation.language.isEnglish) {
		return { verdict: 'fits', parts: [], reason: 'rests on the answer to another question' };
	}
	return inferredSupport(proposed, statements, isNegative(labelOf(field)) === value);
}

/** `optionSupport` checks the value of a picklist, whether one option is chosen or several. */
export function optionSupport(proposed: ProposedValue, statements: Statement[]): Support {
	const { field, value, conversation } = proposed;
	const { options = [] } = field;
	const chosen = field.type === 'multipicklist' ? splitSelection(value) : [String(value)];
	const labelFor = (option: string): string =>
		options.find((each) => each.value === option)?.label ?? option;
	const searched = statements.map((statement) => ({
		statement,
		words: wordsOf(statement.text),
		find: phraseFinder(statement.text, conversation),
	}));
	/**
	 * `mentionsOf` finds where an option is named, even with other words between its own, as in "pay
	 * a bill".
	 */
	const mentionsOf = (label: string, verdict: Verdict, missing = 0): QuotedMention[] => {
		const stems = stemsIn(label);
		return searched.flatMap(({ statement, words, find }) => {
			const exact = stems.length > 0 ? find(label) : [];
			const apart = stems.flatMap((stem) => words.find(({ key }) => stemOf(key) === stem) ?? []);
			const isNamed =
				apart.length >= Math.max(2, stems.length - missing) && !isNegative(label.toLowerCase());
			const span = {
				start: Math.min(...apart.map(({ start }) => start)),
				end: Math.max(...apart.map(({ end }) => end)),
			};
			const spans =
				exact.length === 0 && isNamed && span.end - span.start < label.length + MAX_GAP
					? [span]
					: exact;
			return spans.map((each) => mentionInStatement(proposed, statement, each, verdict));
		});
	};
	const rivals = (options.length > MAX_RIVALS ? [] : options)
		.filter((option) => !chosen.includes(option.value))
		.flatMap(({ label }) => mentionsOf(label, { says: [preview(label)] }, 1));
	const stems = new Set(statements.flatMap((each) => conversation.stemsIn(each)));

	const supports = chosen.map(labelFor).map((label): Support => {
		const named = mentionsOf(label, 'confirmed');
		// In a multi-select picklist, naming another option does not contradict this one.
		const others = field.type === 'multipicklist' ? [] : rivals;
		if (named.length > 0) return { verdict: 'confirmed', parts: [[...named, ...others]] };
		const isHinted = stemsIn(label).some((stem) => stems.has(stem));
		const said = statements.map(({ text }) => text).join(' ; ');
		const lacksFigure =
			/\d/.test(conversation.language.inEnglish(said)) &&
			/^\D*\d+\D*$/.test(label) &&
			!/[<>+]|under|over|than|up to/i.test(label) &&
			unsaidFigures(label, said, conversation.language).some(({ mayFollow }) => !mayFollow());
		const isAdded =
			!isHinted && chosen.some((option) => mentionsOf(labelFor(option), 'confirmed').length > 0);
		if (lacksFigure || isAdded) {
			return {
				verdict: 'fits',
				parts: [],
				reason: `holds ${preview(label)}, which is not in its quote`,
			};
		}
		// Another option contradicts this one only if it is not turned down.
		const rival = rivals.find((each) => !isDenied(each));
		if (rival && !isHinted) {
			const reason = `is not in its quote, which names ${preview(rival.said)}`;
			return { verdict: 'fits', parts: [others], reason };
		}
		return inferredSupport(
			proposed,
			statements,
			isNegative(label.toLowerCase()) || (rivals.length > 0 && !rival),
		);
	});
	const weakest = supports.find(({ verdict }) => verdict === 'fits');
	const verdicts = supports.map(({ verdict }) => verdict);
	const verdict = verdicts.includes('derived') ? 'derived' : mostFavourable(verdicts);
	return weakest ?? { verdict, parts: supports.flatMap(({ parts }) => parts) };
}
