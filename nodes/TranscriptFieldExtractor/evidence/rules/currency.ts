import { currencyNamesIn } from '../../../shared/fields/currencyNames';
import { currenciesOf } from '../currencies';
import type { Rule } from './Rule';

export const currency: Rule = (input) => {
	const { field, mention, meaning, instructions } = input;
	if (field.type !== 'currency') return undefined;
	const wanted = [meaning, instructions]
		.map((text) => {
			const named = currencyNamesIn(text).filter(({ isCertain }) => isCertain);
			// A code is exact, and a "$" beside it is only an example.
			const exact = named.filter(({ codes }) => codes.length === 1);
			return (exact.length > 0 ? exact : named).flatMap(({ codes }) => codes);
		})
		.find(({ length }) => length > 0);
	const said = wanted ? currenciesOf(input, [mention.statement]) : [];
	return said.length > 0 && !said.some((code) => wanted?.includes(code))
		? 'was said in another currency than the one that the field asks for'
		: undefined;
};
