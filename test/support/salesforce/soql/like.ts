import { unescapeCharacter } from './literals';

const ANY_RUN = -1;
const ANY_ONE = -2;

/**
 * Takes the pattern as written between the quotes; the result takes lower-case text. A failed
 * match goes back to the last `%` only, where a regular expression would try every earlier one.
 */
export function compileLike(source: string): (text: string) => boolean {
	const pattern = (source.toLowerCase().match(/\\.|[^]/g) ?? []).map((token) => {
		if (token === '%') return ANY_RUN;
		if (token === '_') return ANY_ONE;
		if (token.length === 1) return token.charCodeAt(0);
		return ('%_'.includes(token[1]) ? token[1] : unescapeCharacter(token[1])).charCodeAt(0);
	});

	return (text) => {
		let next = 0;
		let afterRun = -1;
		let runEnd = 0;
		for (let at = 0; at < text.length;) {
			const wanted = next < pattern.length ? pattern[next] : NaN;
			if (wanted === ANY_RUN) {
				afterRun = ++next;
				runEnd = at;
			} else if (wanted === ANY_ONE || wanted === text.charCodeAt(at)) {
				next++;
				at++;
			} else if (afterRun >= 0) {
				next = afterRun;
				at = ++runEnd;
			} else {
				return false;
			}
		}
		while (next < pattern.length && pattern[next] === ANY_RUN) next++;
		return next === pattern.length;
	};
}
