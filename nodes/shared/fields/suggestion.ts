import { distance } from 'fastest-levenshtein';

const MAX_COMPARED_LENGTH = 100;

/**
 * A name loses its case, spacing and punctuation, so "Job Title", "job_title" and "jobTitle" agree.
 */
export function normalizeName(name: string): string {
	return name
		.normalize('NFKC')
		.toLowerCase()
		.replace(/[^\p{L}\p{N}]/gu, '');
}

/**
 * `suggestion` returns a "Did you mean" sentence for the end of an error message, or empty text if
 * no candidate is close.
 */
export function suggestion(
	name: string,
	candidates: Array<[spelling: string, meant: string]>,
): string {
	const wanted = normalizeName(name.slice(0, MAX_COMPARED_LENGTH));
	let best: string | undefined;
	let bestDistance = Math.ceil(wanted.length / 2) + 1;
	for (const [spelling, meant] of candidates) {
		const found = distance(wanted, normalizeName(spelling));
		if (found < bestDistance) [best, bestDistance] = [meant, found];
	}
	return best === undefined ? '' : ` Did you mean "${best}"?`;
}
