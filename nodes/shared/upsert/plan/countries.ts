import { getAlpha3Codes, getNames } from 'i18n-iso-countries';
import { normalizeName } from '../../fields/suggestion';
import { withoutMarks } from '../../wordForms';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl'];
const OTHER_NAMES = {
	England: 'GB',
	Scotland: 'GB',
	Wales: 'GB',
	'Northern Ireland': 'GB',
	Holland: 'NL',
};

let codes: Map<string, string | null> | undefined;

function plain(name: string): string {
	return normalizeName(withoutMarks(name).replace(/^the /i, '').replace('&', 'and'));
}

/** The code is null for a name that two countries have, such as Congo. */
function allCodes(): Map<string, string | null> {
	const names = Object.entries({ ...getAlpha3Codes(), ...OTHER_NAMES });
	for (const language of LANGUAGES) {
		const short = new Intl.DisplayNames(language, { type: 'region' });
		for (const [code, listed] of Object.entries(getNames(language, { select: 'all' })))
			for (const name of [code, ...listed, short.of(code) ?? code]) names.push([name, code]);
	}
	const byName = Map.groupBy(names, ([name]) => plain(name));
	return new Map(
		[...byName].map(([name, [[, code], ...more]]) => [
			name,
			more.every(([, other]) => other === code) ? code : null,
		]),
	);
}

/** `countryCodeOf` gives the two-letter ISO code for a country's usual names and codes. */
export function countryCodeOf(text: string): string | undefined {
	return (codes ??= allCodes()).get(plain(text)) ?? undefined;
}
