export const CURRENCY_CODES = Intl.supportedValuesOf('currency');

/** These signs name their country. A bare sign such as $ can be any currency that uses it. */
const NAMED_SIGNS: Record<string, string | undefined> = {
	US$: 'USD',
	CA$: 'CAD',
	C$: 'CAD',
	AU$: 'AUD',
	A$: 'AUD',
	NZ$: 'NZD',
	HK$: 'HKD',
	MX$: 'MXN',
	R$: 'BRL',
	S$: 'SGD',
	'CN¥': 'CNY',
	'JP¥': 'JPY',
};

/** The pattern matches a currency's sign or ISO code, beside an amount. */
export const CURRENCY_MARK = new RegExp(
	`(?:\\b(?:US|CA|AU|NZ|HK|MX|CN|JP|[ACRS]))?\\p{Sc}|(?<![a-z])(?:${CURRENCY_CODES.join('|')})(?![a-z])`,
	'giu',
);

let bySign: Map<string | undefined, string[]> | undefined;

function codesOf(mark: string): string[] {
	const named = NAMED_SIGNS[mark] ?? (CURRENCY_CODES.includes(mark) ? mark : undefined);
	if (named) return [named];
	bySign ??= Map.groupBy(CURRENCY_CODES, (currency) =>
		new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' })
			.formatToParts(1)
			.find(({ type }) => type === 'currency')
			?.value.slice(-1),
	);
	return bySign.get(mark.slice(-1)) ?? [];
}

/**
 * `currenciesIn` lists the ISO codes that a written amount can be in, or returns undefined when the
 * text names no currency.
 */
export function currenciesIn(text: string): string[] | undefined {
	const marks = text.normalize('NFKC').toUpperCase().match(CURRENCY_MARK);
	return marks?.map(codesOf).reduce((some, more) => some.filter((code) => more.includes(code)));
}
