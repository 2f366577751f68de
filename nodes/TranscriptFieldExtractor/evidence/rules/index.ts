import { correction } from './correction';
import { currency } from './currency';
import { denial } from './denial';
import { otherField } from './otherField';
import { otherSubject } from './otherSubject';
import { ownSide } from './ownSide';
import { period } from './period';
import { question } from './question';
import type { Rule } from './Rule';
import { supposition } from './supposition';
import { askedLater } from './askedLater';
import { wrongEndOfRange } from './wrongEndOfRange';

/**
 * Only the first doubt is reported. `correction` comes last because it reads the rest of the call,
 * which makes it the slowest.
 */
export const RULES: Rule[] = [
	denial,
	supposition,
	ownSide,
	question,
	otherSubject,
	otherField,
	askedLater,
	currency,
	period,
	wrongEndOfRange,
	correction,
];
