import { textOf } from '../values';
import { flattenFields, wordsOf } from './flattenFields';

const LIMIT = String.raw`(?:(?:rate|requests?|calls?|api|query|usage|daily|hourly|secondly|concurrency|throughput|frequency) ?(?:limit|quota)s?|quota|(?:request )?rate|throughput)`;
const SPENT = '(?:exceed(?:ed|s)?|reached|hit|exhausted)';
const THROTTLING = new RegExp(
	[
		'too many (?:\\w+ )?(?:requests|calls|queries)',
		'throttl(?:ed|ing)|throttle violation',
		'rate ?limited',
		'slow down',
		'resource (?:has been )?exhausted',
		'flood (?:wait|control)',
		'request rate is (?:too )?(?:large|high)',
		`over (?:the |your )?${LIMIT}`,
		`${LIMIT} (?:\\S+ ){0,6}?${SPENT}`,
		`${SPENT} (?:\\S+ ){0,5}?${LIMIT}`,
		// This pattern matches a code that is nothing but the limit's name.
		'^(?:\\w+ )?rate ?limit(?: error| exception)?$',
	]
		.map((pattern) => `\\b(?:${pattern})\\b`)
		.join('|'),
);
/** These limits and rates are not about throttling, so waiting does not lift them. */
const OTHER_LIMIT =
	/\b(?:storage|disk|file size|(?:tax|interest|discount|exchange|hourly) rate(?! limit))\b/;
/** Quoted text in an error is the caller's own, so it says nothing about throttling. */
const QUOTED = /(?<=\s)'[^']*'/g;
/** An error explains itself in these fields, while others may echo the request. */
const EXPLAINS =
	/^$|(?:code|reason|type|status|error|errors|message|messages|msg|detail|details|description|title|summary|category|fault|name|body|note|information)$/;

/**
 * `saysThrottled` tells whether an error's body says, in a code or in words, that the caller sends
 * too much.
 */
export function saysThrottled(error: unknown): boolean {
	const said = flattenFields(error)
		.filter(([name]) => EXPLAINS.test(name))
		.map(([name, value]) => ({ name, words: wordsOf(textOf(value).replace(QUOTED, 'x')) }));
	if (said.some(({ words }) => OTHER_LIMIT.test(words))) return false;
	return said.some(
		({ name, words }) =>
			THROTTLING.test(words) || (words === '429' && /(?:code|status)$/.test(name)),
	);
}
