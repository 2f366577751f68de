export interface Label {
	name: string;
	rest: string;
}

const MAX_NAME_WORDS = 6;
/** The colon of "10:30" or "https://" does not end a name. */
const LABEL =
	/^([\p{L}\p{N}\p{Extended_Pictographic}+[(@_~][^:：!?]{0,79})(?::(?!\/\/|(?<=\d:)\d)|：)/u;
const NAME_PARTICLES = /^(van|von|de[lnr]?|d[aiou]|l[ae]|bin|al|of|from|at)$/;

function wordsOf(name: string): string[] {
	return name
		.replace(/\(.*\)|(?<=\S) ?\|.*/, '')
		.trim()
		.split(/\s+/);
}

/**
 * `splitLabel` splits `Name: text`, without judging whether what stands before the colon is a name.
 */
export function splitLabel(line: string): Label | undefined {
	const match = LABEL.exec(line);
	return match ? { name: match[1].trim(), rest: line.slice(match[0].length) } : undefined;
}

/**
 * `splitBracketLabel` splits `（Name）text`, as Japanese and Chinese captions have it. Captions write
 * sounds in the same brackets, so the label may not be a name.
 */
export function splitBracketLabel(line: string): Label | undefined {
	const [whole, name] = /^[（【〔]([^（）【】〔〕]{1,40})[）】〕][:：]?(?= ?\S)/u.exec(line) ?? [];
	return whole ? { name: name.trim(), rest: line.slice(whole.length) } : undefined;
}

/** "Dana van Dijk (Acme)" and "Speaker 2" both count as proper names. */
export function isProperName(name: string): boolean {
	const words = wordsOf(name);
	const fits = (word: string, index: number): boolean =>
		!/^\p{Ll}/u.test(word) || (index < words.length - 1 && NAME_PARTICLES.test(word));
	return words.length <= MAX_NAME_WORDS && words.every(fits);
}

/**
 * Besides a proper name, "agent" or "Sales rep" could be a name. The start of a sentence, as in
 * "The plan is: …", could not.
 */
export function couldBeName(name: string): boolean {
	return wordsOf(name).length <= 2 || isProperName(name);
}
