import type { Conversation, Sentence } from '../evidence/Conversation';
import type { ProposalLine } from '../prompts/verdicts';
import { TRUE_TO_CALL } from '../notes';

/**
 * The search for each decoy's sentence begins at this share of the call, to skip greetings that any
 * speaker could have said.
 */
const DECOYS = [
	{ name: 'Key_Statement__c', share: 1 / 3 },
	{ name: 'Closing_Remark__c', share: 2 / 3 },
];
/**
 * A decoy's sentence has between this many characters. It is then long enough to be one speaker's
 * own words, and short enough to cost little.
 */
const [MIN_LENGTH, MAX_LENGTH] = [25, 90];
/** The words are attributed to this speaker if the call has no other speaker to use. */
const STRANGER = 'A lawyer';

/** Verdicts are keyed by name, so a decoy must not have the name of a field that is asked for. */
function unusedName(name: string, fieldNames: string[]): string {
	return fieldNames.includes(name) ? unusedName(`Other_${name}`, fieldNames) : name;
}

/**
 * The decoys are two proposals that are certainly wrong: sentences of the call, attributed to the
 * wrong speaker. A weak model rejects a figure that nobody said, but confirms these, because it
 * only looks for the words.
 */
export function decoysFor(conversation: Conversation, fieldNames: string[] = []): ProposalLine[] {
	const { sentences, speakers, ours, transcript } = conversation;
	const isDistinctive = ({ text }: Sentence): boolean =>
		text.length >= MIN_LENGTH &&
		text.length <= MAX_LENGTH &&
		transcript.text.indexOf(text) === transcript.text.lastIndexOf(text);
	return DECOYS.map(({ name, share }) => {
		const candidates = [...sentences.slice(sentences.length * share), ...sentences];
		const { text = '', turn } = candidates.find(isDistinctive) ?? candidates.at(0) ?? {};
		const said = [...text].slice(0, MAX_LENGTH).join('');
		const others = speakers.filter(
			(speaker) =>
				speaker !== turn?.speaker &&
				!sentences.some((each) => each.turn.speaker === speaker && each.text.includes(said)),
		);
		const across = others.find((speaker) => ours.has(speaker) !== ours.has(turn?.speaker ?? ''));
		const speaker = across ?? others[0] ?? STRANGER;
		return {
			name: unusedName(name, fieldNames),
			question: TRUE_TO_CALL,
			proposed: `${speaker} said: "${said}"`,
		};
	});
}

/** The decoys are spread among the proposals, so that their place does not give them away. */
export function withDecoys(proposals: ProposalLine[], decoys: ProposalLine[]): ProposalLine[] {
	const placeOf = (at: number): number =>
		at + Math.floor((proposals.length * (at + 1)) / (decoys.length + 1));
	return decoys.reduce((all, decoy, at) => all.toSpliced(placeOf(at), 0, decoy), proposals);
}
