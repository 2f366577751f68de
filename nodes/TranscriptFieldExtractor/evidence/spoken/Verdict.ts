/** Readable wording that gives other values than the one being checked. */
export interface Contradiction {
	says: string[];
}

/** `fits`: the wording allows the value without stating it. `silent`: there is none to go by. */
export type Verdict = 'confirmed' | 'fits' | 'silent' | Contradiction;

export function isContradiction(verdict: Verdict): verdict is Contradiction {
	return typeof verdict === 'object';
}

/** One wording that gives the value is enough, whatever else was said. */
export function mostFavourable(verdicts: Verdict[]): Verdict {
	if (verdicts.includes('confirmed')) return 'confirmed';
	if (verdicts.includes('fits')) return 'fits';
	const says = verdicts.filter(isContradiction).flatMap((each) => each.says);
	return says.length > 0 ? { says } : 'silent';
}
