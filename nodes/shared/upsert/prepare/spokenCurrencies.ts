import type { Evidence } from '../../contracts/extraction';
import type { Given } from '../../contracts/readContract';
import { codesNamedIn } from '../../fields/currencyNames';

/** `spokenCurrencies` gives the ISO codes that an extracted amount may be in. */
export function spokenCurrencies({ currency, quotes = [] }: Given<Evidence>): string[] | undefined {
	// A dead letter of release 2.0 lacks the key, and must still not put euros on a deal in dollars.
	const words = currency ?? quotes.map(({ text }) => text).join(' ; ');
	const codes = codesNamedIn(words);
	return codes.length > 0 ? codes : undefined;
}
