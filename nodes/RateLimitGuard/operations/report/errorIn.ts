import { wordsOf } from '../../../shared/throttling/flattenFields';
import { isBlank, isObject, parseJson, textOf, type JsonObject } from '../../../shared/values';

const SUCCESS_FLAG = /^(?:ok|success|succeeded|is success)$/;
const FAILED_STATUS = /^(?:error|fail|failed|failure|[45]\d\d)$/i;
const ERROR = /^(?:errors?|err|fault|err(?:or)? ?(?:code|type|message|msg|description))$/;
const CODE = /^(?:status|stat|code|result|type)$/;
/** These fields hold the data that the caller asked for, which may mention anything. */
const DATA = /^(?:data|results?|items|records|value|payload|request|input)$/;

function isSet(value: unknown): boolean {
	return Boolean(value) && !isBlank(value) && value !== '0';
}

function errorPart(body: JsonObject): unknown {
	const fields = Object.entries(body).map(([name, value]) => [wordsOf(name), value] as const);
	const valuesOf = (pattern: RegExp): unknown[] =>
		fields.filter(([name]) => pattern.test(name)).map(([, value]) => value);
	const withoutData = Object.fromEntries(fields.filter(([name]) => !DATA.test(name)));
	if (valuesOf(SUCCESS_FLAG).includes(true)) return undefined;
	if (valuesOf(SUCCESS_FLAG).includes(false) || 'jsonrpc' in body) return withoutData;
	// A body with an ID is a record, such as a job or a log line, whose errors and status say nothing
	// about this request.
	if (valuesOf(/^(?:id|uuid|sid)$/).length > 0) return undefined;
	const codes = valuesOf(CODE).map(textOf);
	if (valuesOf(ERROR).some(isSet) || codes.some((code) => FAILED_STATUS.test(code)))
		return withoutData;
	// With no sign of failure, only a code counts, as in `status: "OVER_QUERY_LIMIT"`.
	return codes.filter((code) => /^\w+$/.test(code) && !/^rate_?limits?$/i.test(code));
}

/**
 * Some APIs report a failure with status 200. `errorIn` returns the part of such a body that
 * describes the failure.
 */
export function errorIn(body: unknown): unknown {
	const parsed = typeof body === 'string' ? parseJson(body) : body;
	// Salesforce wraps an error in a list of one. A longer list is taken to be records.
	const only: unknown = Array.isArray(parsed) && parsed.length === 1 ? parsed[0] : parsed;
	return isObject(only) ? errorPart(only) : undefined;
}
