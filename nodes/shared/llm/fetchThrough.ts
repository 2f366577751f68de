import type {
	IHttpRequestMethods,
	IN8nHttpFullResponse,
	RequestHelperFunctions,
} from 'n8n-workflow';
import { inOpenAiShape } from './errorBody';

export type Helpers = Pick<RequestHelperFunctions, 'httpRequest'>;

/**
 * `fetchThrough` gives the SDK a `fetch` that goes through n8n, so that the instance's proxy
 * settings apply.
 */
export function fetchThrough(helpers: Helpers, timeoutMs: number): typeof fetch {
	return async (url, init = {}) => {
		const { statusCode, headers, body } = (await helpers.httpRequest({
			url: String(url),
			method: init.method as IHttpRequestMethods,
			headers: Object.fromEntries(new Headers(init.headers)),
			body: typeof init.body === 'string' ? Buffer.from(init.body) : undefined,
			abortSignal: init.signal ?? undefined,
			timeout: timeoutMs,
			encoding: 'arraybuffer',
			returnFullResponse: true,
			ignoreHttpStatusErrors: true,
			// A redirect would carry the transcript to an address that the credential does not name.
			disableFollowRedirect: true,
		})) as IN8nHttpFullResponse;
		const text = (body as Buffer).toString();
		return new Response((statusCode >= 400 ? inOpenAiShape(text) : text) || null, {
			status: statusCode,
			headers: Object.entries(headers).map(([name, value]) => [name, String(value)]),
		});
	};
}
