import { Failure, type Category } from '../Failure';
import { dig, isObject, objectsOf, textOf, unique, type JsonObject } from '../values';
import { retryAfterSeconds } from '../waiting';

/** After this failure, a write may or may not have been applied. */
export class LostReply extends Failure {
	constructor(
		code: 'TIMEOUT' | 'NO_REPLY',
		cause: string,
		/**
		 * The request is `running` when something on the way gave up waiting, while Salesforce may
		 * still be working on it.
		 */
		readonly request: 'ended' | 'dropped' | 'running' = code === 'TIMEOUT' ? 'running' : 'ended',
	) {
		super('unavailable', code, `Salesforce gave no usable answer (${cause}). Try again later.`);
	}
}

/** Salesforce answered that it will not do this. */
export class Refusal extends Failure {
	/** These are Salesforce's own words, without our advice. */
	said = '';
}

/** These codes mean that a trigger or a flow failed, which rolls back every row of the request. */
export const AUTOMATION_CODES = [
	'CANNOT_INSERT_UPDATE_ACTIVATE_ENTITY',
	'CANNOT_EXECUTE_FLOW_TRIGGER',
];
/** These statuses come from a gateway in front of the org. */
const GATEWAY_STATUSES = [408, 502, 504];

type Meaning = [category: Category, retryable: boolean, advice: string];

const AUTOMATION: Meaning = [
	'validation',
	false,
	'A trigger or flow of the org failed. Correct the record, or show this to an admin.',
];
const NO_ACCESS: Meaning = [
	'auth',
	false,
	"Give the user access to the record and its fields. Another owner's record needs Modify All Records on its object, and another owner's Task needs a role above theirs.",
];
const LOCKED: Meaning = ['conflict', true, 'Another process holds the record. Try again.'];
const BUSY: Meaning = ['rateLimit', true, 'Try again shortly.'];

const MEANINGS: Record<string, Meaning> = {
	INVALID_SESSION_ID: ['auth', false, 'Reconnect the credential.'],
	API_DISABLED_FOR_ORG: [
		'auth',
		false,
		`The org's edition has no API access, which Salesforce sells for Professional Edition. If it has, give the user "API Enabled".`,
	],
	API_CURRENTLY_DISABLED: ['auth', false, 'Give the user the "API Enabled" permission.'],
	TOO_MANY_APEX_REQUESTS: BUSY,
	...Object.fromEntries(AUTOMATION_CODES.map((code) => [code, AUTOMATION])),
	INACTIVE_OWNER_OR_USER: ['validation', false, 'Give an active user as the owner.'],
	QUERY_TOO_COMPLICATED: ['validation', false, 'Write fewer fields at once, or match on fewer.'],
	INSUFFICIENT_ACCESS: NO_ACCESS,
	INSUFFICIENT_ACCESS_OR_READONLY: NO_ACCESS,
	INSUFFICIENT_ACCESS_ON_CROSS_REFERENCE_ENTITY: NO_ACCESS,
	REQUEST_LIMIT_EXCEEDED: [
		'quota',
		false,
		"The org's daily API quota is spent. Replay the item when it has room.",
	],
	STORAGE_LIMIT_EXCEEDED: ['quota', false, "Free some of the org's data storage."],
	SERVER_UNAVAILABLE: ['unavailable', true, 'Try again later.'],
	QUERY_TIMEOUT: [
		'unavailable',
		false,
		'The object is too large to search by this field. Match on an indexed one, such as an email or an external ID, or ask Salesforce Support for an index.',
	],
	UNABLE_TO_LOCK_ROW: LOCKED,
	ENTITY_IS_DELETED: ['conflict', true, 'The record was deleted meanwhile. Run the item again.'],
	CANNOT_UPDATE_CONVERTED_LEAD: [
		'conflict',
		true,
		'The Lead was converted meanwhile. Run the item again.',
	],
	DUPLICATES_DETECTED: [
		'duplicate',
		false,
		'Update the matching record, or turn on Pass Duplicate Alerts.',
	],
	DUPLICATE_VALUE: [
		'duplicate',
		false,
		'Match on that unique field. If you do, the user cannot see that record: give it View All Records.',
	],
	DUPLICATE_EXTERNAL_ID: ['ambiguous', false, 'Merge the records that share the ID.'],
	NOT_FOUND: [
		'validation',
		false,
		'Check the name, the API Version, and that the user may see it.',
	],
};

function meaningOf(code: string, message: string): Meaning {
	// The daily quota and the concurrency limit share one code.
	if (code === 'REQUEST_LIMIT_EXCEEDED' && /concurrent/i.test(message)) return BUSY;
	// A trigger or a flow reports a row lock inside its own error.
	if (message.includes('UNABLE_TO_LOCK_ROW')) return LOCKED;
	return MEANINGS[code] ?? ['validation', false, 'Correct the record and run it again.'];
}

function duplicateIds(error: JsonObject): string[] {
	// Some releases misspell the key.
	const matches = objectsOf(dig(error.duplicateResult ?? error.duplicateResut, 'matchResults'));
	const listed = matches
		.flatMap(({ matchRecords }) => objectsOf(matchRecords))
		.map((match) => textOf(dig(match, 'record', 'Id')));
	return [...listed, ...(/with id: (\w{15,18})/.exec(textOf(error.message))?.slice(1) ?? [])];
}

/**
 * `failureFromErrors` makes a failure from Salesforce's list of errors, for a whole request or for
 * one row.
 */
export function failureFromErrors(
	errors: JsonObject[],
	extra: Record<string, number> = {},
): Failure {
	const code = textOf(errors[0]?.errorCode ?? errors[0]?.statusCode) || 'UNKNOWN_ERROR';
	const said = errors.map(({ message }) => textOf(message).trim().replace(/\.$/, '')).join('; ');
	const [category, retryable, advice] = meaningOf(code, said);
	const ids = unique(errors.flatMap(duplicateIds));
	const refusal = new Refusal(category, code, `Salesforce refused: ${said} (${code}). ${advice}`, {
		retryable,
		fields: unique(
			errors.flatMap(({ fields }) => (Array.isArray(fields) ? fields.map(String) : [])),
		),
		extra: { ...extra, ...(category === 'duplicate' && { ids }) },
	});
	return Object.assign(refusal, { said });
}

export function failureFromResponse(
	status: number,
	body: unknown,
	headers: JsonObject = {},
): Failure {
	const errors = objectsOf(isObject(body) ? [body] : body).filter((error) => error.errorCode);
	const seconds = retryAfterSeconds(headers['retry-after']);
	const extra: Record<string, number> = seconds === undefined ? {} : { retryAfterSeconds: seconds };
	if (errors.length > 0) {
		const failure = failureFromErrors(errors, extra);
		if (
			status < 500 ||
			failure.category === 'conflict' ||
			MEANINGS[failure.code]?.[0] === 'rateLimit' ||
			failure.code === 'QUERY_TIMEOUT'
		)
			return failure;
	}
	if (status === 429) {
		return new Failure(
			'rateLimit',
			'HTTP_429',
			'Salesforce asked for fewer requests. Try again shortly.',
			{ extra },
		);
	}
	if (status >= 500 || status < 300 || status === 408) {
		// The message holds the ErrorId, which Salesforce Support asks for.
		const said = [`HTTP ${status}`, ...errors.map(({ message }) => textOf(message))].join(': ');
		const cause = status < 300 ? 'a page that is not JSON' : said;
		const lost = new LostReply(
			'NO_REPLY',
			cause,
			GATEWAY_STATUSES.includes(status) ? 'running' : 'ended',
		);
		Object.assign(lost.extra, extra);
		return lost;
	}
	if (status === 413 || status === 414 || status === 431) {
		return new Failure(
			'validation',
			`HTTP_${status}`,
			'The request was too large for Salesforce. Send less text.',
		);
	}
	const cause = status === 420 ? 'the org was deleted or has expired' : `HTTP ${status}`;
	return new Failure(
		'auth',
		`HTTP_${status}`,
		`This address does not serve the Salesforce API (${cause}). Check the credential.`,
	);
}

const REFUSED_CODES =
	/^(NOT_FOUND|INVALID_TYPE|INVALID_FIELD|INSUFFICIENT_ACCESS.*|FUNCTIONALITY_NOT_ENABLED|API_DISABLED_FOR_ORG)$/;

/**
 * A refusal means that the user may not see what was asked for, or that the org does not have it.
 */
export function isAccessError(error: unknown): boolean {
	return error instanceof Failure && REFUSED_CODES.test(error.code);
}

/** A refused read gives undefined here, which suits a read that the work can go on without. */
export async function ignoreAccessError<T>(read: Promise<T>): Promise<T | undefined> {
	return await read.catch(async (error: unknown) =>
		isAccessError(error) ? undefined : await Promise.reject(error),
	);
}
