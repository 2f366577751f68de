/** Accents are removed so that "mañana" and a speech recogniser's "manana" are one word. */
export function withoutAccents(text: string): string {
	if (/^[ -~]*$/.test(text)) return text;
	if (!/\p{sc=Latin}/u.test(text)) return text.normalize('NFC');
	return text
		.normalize('NFD')
		.replace(/(?<=\p{sc=Latin})\p{M}+/gu, '')
		.normalize('NFC')
		.replaceAll('ß', 'ss');
}

/** `normalizeText` brings case, spacing, dashes and apostrophes into one form. */
export function normalizeText(text: string): string {
	// Most of an English call is ASCII with single spaces, which needs none of the slow steps.
	if (!/[^ -_a-~]| {2}/.test(text)) return text.toLowerCase().trim();
	return text
		.replace(/ ?([¼½¾])/g, (_, part: string) => ['.25', '.5', '.75']['¼½¾'.indexOf(part)])
		.normalize('NFKC')
		.toLowerCase()
		.replace(/\s+/g, ' ')
		.replace(/[‐‑‒–−]/g, '-')
		.replace(/[’ʼ`]/g, "'")
		.trim();
}

export function splitWords(words: string): string[] {
	return words.trim().split(/\s+/);
}
