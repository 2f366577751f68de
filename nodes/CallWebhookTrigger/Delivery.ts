import type { IncomingHttpHeaders } from 'node:http';
import type { IWebhookFunctions } from 'n8n-workflow';
import { parseJson, textOf } from '../shared/values';

/** A delivery is one request from a sender. */
export interface Delivery {
	/**
	 * The body is kept byte for byte, because parsing JSON and writing it again would change what was
	 * signed.
	 */
	raw: Buffer;
	body: unknown;
	headers: IncomingHttpHeaders;
	/** The URL is the public one that the sender called, with its query. */
	url: string;
}

/** A verifier says whether a delivery was signed with this secret, and recently enough. */
export type Verifier = (secret: string, toleranceSeconds: number) => Promise<boolean>;

export function header({ headers }: Delivery, name: string): string {
	return textOf(headers[name.trim().toLowerCase()]).trim();
}

export function queryValue({ url }: Delivery, name: string): string {
	return URL.parse(url)?.searchParams.get(name) ?? '';
}

export function readDelivery(context: IWebhookFunctions, publicUrl: string): Delivery {
	const {
		rawBody: raw = Buffer.alloc(0),
		body,
		headers,
		originalUrl,
		contentType,
	} = context.getRequestObject();
	const production = (publicUrl || (context.getNodeWebhookUrl('default') ?? '')).split('?')[0];
	const address =
		context.getMode() === 'manual' ? production.replace('/webhook/', '/webhook-test/') : production;
	// n8n parses a body by its content type, which some senders of JSON do not set.
	const json = contentType === 'application/json' ? undefined : parseJson(raw.toString());
	return {
		raw,
		headers,
		body: json ?? body ?? raw.toString(),
		url: address + originalUrl.replace(/^[^?]*/, ''),
	};
}
