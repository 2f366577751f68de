import type { Turn } from './Turn';

const MAX_NAME_WORDS = 6;
/** The colon of "10:30" or "https://" does not end a name. */
const LABEL = /^([\p{L}\p{N}+[(][^:：!?]{0,59})(?::(?!\/\/|(?<=\d:)\d)|：)/u;
const NAME_PARTICLES = /^(van|von|de[lnr]?|d[aiou]|l[ae]|bin|al|of|from|at)$/;

/** Tells "Dana van Dijk (Acme)" and "agent" from the start of a sentence, as in "The plan is: …". */
function isName(label: string): boolean {
	const words = label
		.replace(/\(.*\)/, '')
		.trim()
		.split(/\s+/);
	const lowerCase = words.filter((word) => /^\p{Ll}/u.test(word) && !NAME_PARTICLES.test(word));
	return words.length <= 2 || (words.length <= MAX_NAME_WORDS && lowerCase.length === 0);
}

/** Lines of `Speaker: text`. A line without a name goes on with the speaker before it. */
export function readSpeakerText(text: string): Turn[] {
	let speaker = '';
	return text.split(/[\r\n\u2028\u2029]+/).map((untrimmed) => {
		const line = untrimmed.trim();
		const label = LABEL.exec(line);
		if (!label || !isName(label[1])) return { speaker, text: line };
		speaker = label[1];
		return { speaker, text: line.slice(label[0].length) };
	});
}
