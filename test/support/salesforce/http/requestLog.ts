import { splitPath } from '../api/apiCall';
import { subrequestsOf } from '../api/composite';
import { isJson, type Call, type Headers } from '../types';

export interface LoggedRequest {
	method: string;
	path: string;
	soql: string[];
	headers: Headers;
	/** Parsed when it is JSON or a form. */
	body: unknown;
	/** 0 until an answer is sent, and for good if none is. */
	status: number;
	counted: boolean;
	write: boolean;
}

export const resourceOf = ({ url }: Call) => splitPath(url.pathname)?.parts ?? [];

/** A composite request stands for its subrequests; every other request for itself. */
export function operationsOf(call: Call): Call[] {
	const subrequests = resourceOf(call).join('/') === 'composite' && subrequestsOf(call.body);
	if (!subrequests) return [call];
	return subrequests
		.filter(({ url }) => URL.canParse(url, call.url.href))
		.map(({ method, url, body }) => ({ method, url: new URL(url, call.url), headers: {}, body }));
}

export function recordsWritten(call: Call): number {
	return writesOf(call).reduce((sum, { body, url }) => {
		if (isJson(body) && Array.isArray(body.records)) return sum + body.records.length;
		return sum + (url.searchParams.get('ids')?.split(',').length ?? 1);
	}, 0);
}

const writesOf = (call: Call) =>
	operationsOf(call).filter(
		(operation) => !['GET', 'HEAD'].includes(operation.method) && resourceOf(operation).length > 0,
	);

export class RequestLog {
	requests: LoggedRequest[] = [];
	maxConcurrent = 0;
	readonly open = new Set<LoggedRequest>();

	add(call: Call): LoggedRequest {
		const { method, url, headers, body } = call;
		const entry: LoggedRequest = {
			method,
			path: url.pathname,
			soql: operationsOf(call).flatMap((operation) => operation.url.searchParams.get('q') ?? []),
			headers,
			body,
			status: 0,
			counted: false,
			write: writesOf(call).length > 0,
		};
		this.requests.push(entry);
		if (entry.path.startsWith('/services/data')) {
			this.maxConcurrent = Math.max(this.maxConcurrent, this.open.add(entry).size);
		}
		return entry;
	}

	clear(): void {
		this.requests = [];
		this.maxConcurrent = 0;
	}
}
