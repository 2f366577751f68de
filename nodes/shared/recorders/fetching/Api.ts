import { Failure, invalid } from '../../Failure';
import { memoryStore } from '../../store/MemoryStore';
import { storeKey } from '../../store/storeKey';
import { objectsOf, parseJson, textOf, type JsonObject } from '../../values';
import { cancelled, wait, withDeadline, withRetries } from '../../waiting';
import type { ApiAccess, Reply, SignIn } from './ApiAccess';
import { failureOfStatus, NO_PERMISSION } from './refusals';

const DEADLINE_MS = 60_000;
const MAX_REDIRECTS = 5;
const MAX_PAGES = 10_000;

export interface Request {
	url: string;
	/** A request with a body is a POST, and the body is sent as JSON. */
	body?: object;
	headers?: Record<string, string>;
	timeoutMs: number;
	/** The flag is true if the credential is sent with the request. */
	isSigned: boolean;
}

export interface VendorConnection {
	signIn: SignIn;
	credentialId: string;
	credential: JsonObject;
	/** The user gave these email addresses in the Hosts option. */
	hosts: string[];
	signal?: AbortSignal;
	/** `send` follows no redirect, and returns the reply's body as text. */
	send(request: Request): Promise<Reply>;
	/** `warn` tells the user of a problem that does not fail any call. */
	warn(message: string): void;
}

export type Query = Record<string, string | number | boolean | undefined>;

export interface Page {
	items: unknown;
	/** `next` is the cursor or link of the next page, and is empty on the last page. */
	next: unknown;
}

interface ApiVendor {
	name: string;
	displayName: string;
	api: ApiAccess;
}

/** An Api talks to one vendor for one poll or one execution. Its requests only read. */
export class Api<Vendor extends ApiVendor = ApiVendor> {
	private readonly baseUrl: string;
	private readonly remembered = new Map<string, Promise<unknown>>();
	private readonly warned = new Set<string>();

	constructor(
		readonly vendor: Vendor,
		readonly connection: VendorConnection,
	) {
		this.baseUrl = vendor.api.baseUrl(connection.credential).replace(/\/$/, '');
	}

	/** `path` can also be a link that the vendor gave. */
	async get(path: string, query: Query = {}, headers?: Request['headers']): Promise<unknown> {
		const given = Object.entries(query).filter(([, value]) => value !== undefined);
		const search = given.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`);
		return await this.request([this.urlOf(path), search.join('&')].filter(Boolean).join('?'), {
			headers,
		});
	}

	async post(path: string, body: object): Promise<unknown> {
		return await this.request(this.urlOf(path), { body });
	}

	/**
	 * `download` returns a file's text. The link can lead to a storage host, which never gets the
	 * credential.
	 */
	async download(link: string): Promise<string> {
		let [url, isSigned] = [link, true];
		for (let hops = 0; hops <= MAX_REDIRECTS && url.startsWith('https://'); hops++) {
			isSigned &&= this.isOwn(url);
			const { status, headers, body } = await this.withRetries({ url, isSigned });
			if (status < 300) return typeof body === 'string' ? body : JSON.stringify(body);
			url = URL.parse(textOf(headers.location), url)?.href ?? '';
		}
		throw this.unexpectedReply('a download link that leads to no file over HTTPS');
	}

	/** `pages` yields the objects on all pages. `ask` gets the `next` of the page before. */
	async *pages(ask: (next: string | undefined) => Promise<Page>): AsyncGenerator<JsonObject> {
		const asked = new Set<string>();
		for (let next: string | undefined; ;) {
			const page = await ask(next);
			yield* objectsOf(page.items);
			next = textOf(page.next);
			if (!next) return;
			if (asked.has(next) || asked.size >= MAX_PAGES)
				throw this.unexpectedReply('pages without end');
			asked.add(next);
		}
	}

	/** `once` asks only once for something that many calls share, such as the list of users. */
	async once<T>(name: string, ask: () => Promise<T>): Promise<T> {
		if (!this.remembered.has(name)) this.remembered.set(name, ask());
		return (await this.remembered.get(name)) as T;
	}

	warn(message: string): void {
		if (!this.warned.has(message)) this.connection.warn(message);
		this.warned.add(message);
	}

	private urlOf(path: string): string {
		const url = path.startsWith('/') ? this.baseUrl + path : path;
		if (this.isOwn(url)) return url;
		throw this.unexpectedReply('a link to another host');
	}

	private isOwn(link: string): boolean {
		const url = URL.parse(link);
		if (!url) return false;
		if (url.origin === URL.parse(this.baseUrl)?.origin) return true;
		return url.protocol === 'https:' && this.vendor.api.otherHosts?.test(url.host) === true;
	}

	private unexpectedReply(what: string): Failure {
		return invalid(
			'UNEXPECTED_REPLY',
			`${this.vendor.displayName} answered with ${what}, so the request went no further. Check the credential's address, and any proxy in between.`,
		);
	}

	private async request(url: string, more: Pick<Request, 'body' | 'headers'>): Promise<unknown> {
		const { status, body } = await this.withRetries({ url, isSigned: true, ...more });
		if (status >= 300) throw this.unexpectedReply('a redirect');
		// A reply that is not JSON is refused, because a proxy's or a portal's page would otherwise
		// look like a day without calls.
		if (typeof body === 'string' && !more.headers?.Accept)
			throw this.unexpectedReply('something other than JSON');
		return body;
	}

	private async withRetries(request: Omit<Request, 'timeoutMs'>): Promise<Reply> {
		const { vendor, connection } = this;
		return await withRetries(async () => {
			const reply = await this.sendOnce({ ...request, timeoutMs: DEADLINE_MS });
			const failure = vendor.api.failureOf?.(reply) ?? failureOfStatus(vendor.displayName, reply);
			if (!failure) return reply;
			if (failure.code === NO_PERMISSION) failure.message += ` ${connection.signIn.needs}`;
			failure.message = this.withoutSecrets(failure.message);
			throw failure;
		}, connection.signal);
	}

	private async sendOnce(request: Request): Promise<Reply> {
		const { vendor, connection } = this;
		const key = storeKey('recorder', vendor.name, connection.credentialId);
		for (;;) {
			if (connection.signal?.aborted) throw cancelled();
			const [turn] = await memoryStore.take([{ key, cost: 1, windows: [vendor.api.rate] }]);
			if (turn.allowed) break;
			await wait(turn.retryAfterMs, connection.signal);
		}
		const timedOut = (): Failure =>
			new Failure(
				'unavailable',
				'TIMEOUT',
				`${vendor.displayName} did not answer within ${DEADLINE_MS / 1000} s. Try again later.`,
			);
		const reply = await withDeadline(connection.send(request), DEADLINE_MS, timedOut);
		return { ...reply, body: parseJson(textOf(reply.body)) ?? textOf(reply.body) };
	}

	/** A vendor's error message can quote the secret that it was sent. */
	private withoutSecrets(message: string): string {
		return Object.entries(this.connection.credential)
			.filter(
				([name, value]) => /key|secret|token$|^password$|^value$/i.test(name) && textOf(value),
			)
			.reduce((text, [, secret]) => text.replaceAll(textOf(secret), '…'), message);
	}
}
