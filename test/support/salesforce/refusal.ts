import type { Json, Reply } from './types';

interface Details {
	status?: number;
	fields?: string[];
	extra?: Json;
}

/** An error that Salesforce would send, as opposed to a bug in the stand-in. */
export class Refusal extends Error {
	constructor(
		readonly code: string,
		readonly text: string,
		readonly details: Details = {},
	) {
		super(`${code}: ${text}`);
	}

	toReply(): Reply {
		const { status = 400, fields, extra } = this.details;
		return { status, body: [{ message: this.text, errorCode: this.code, fields, ...extra }] };
	}

	toRowError(): Json {
		const { fields = [], extra } = this.details;
		return { statusCode: this.code, message: this.text, fields, ...extra };
	}
}

export const fieldRefusal = (code: string, text: string, ...fields: string[]) =>
	new Refusal(code, text, { fields });

export const notFound = () =>
	new Refusal('NOT_FOUND', 'The requested resource does not exist', { status: 404 });

export const methodNotAllowed = (method: string) =>
	new Refusal('METHOD_NOT_ALLOWED', `HTTP Method '${method}' not allowed`, { status: 405 });

export function attempt<T>(action: () => T): T | Refusal {
	try {
		return action();
	} catch (error) {
		if (error instanceof Refusal) return error;
		throw error;
	}
}

export function replyOf(action: () => Reply): Reply {
	const result = attempt(action);
	return result instanceof Refusal ? result.toReply() : result;
}
