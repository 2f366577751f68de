import { randomBytes } from 'node:crypto';

/** The editor's own API, as the signed-in owner of a new n8n. */
export class RestClient {
	readonly owner = {
		email: 'owner@example.com',
		password: `Scribe1-${randomBytes(6).toString('hex')}`,
	};
	private cookie = '';

	constructor(readonly url: string) {}

	async setUpOwner(): Promise<void> {
		await this.rest('POST', '/owner/setup', {
			...this.owner,
			firstName: 'Test',
			lastName: 'Owner',
		});
	}

	/** A request to any path of n8n, with the owner's cookie. */
	async fetch(path: string, method = 'GET', body?: unknown): Promise<Response> {
		const response = await fetch(this.url + path, {
			method,
			// After seconds of other work, a kept connection may be one that n8n has just closed.
			headers: { connection: 'close', cookie: this.cookie, 'content-type': 'application/json' },
			body: body === undefined ? undefined : JSON.stringify(body),
			redirect: 'manual',
		});
		const session = response.headers.getSetCookie().find((line) => line.startsWith('n8n-auth='));
		if (session) this.cookie = session.split(';')[0];
		return response;
	}

	/** `path` is below /rest. Returns the reply's `data`, and throws n8n's words when it refuses. */
	async rest<T = unknown>(method: string, path: string, body?: unknown): Promise<T> {
		const response = await this.fetch(`/rest${path}`, method, body);
		const text = await response.text();
		if (!response.ok)
			throw new Error(`${method} ${path}: ${response.status} ${text.slice(0, 2000)}`);
		return (JSON.parse(text) as { data: T }).data;
	}
}
