import type { IExecuteFunctions } from 'n8n-workflow';
import { OpenAI, type ClientOptions } from 'openai';
import { Failure, messageOf } from '../Failure';
import { dig, textOf, type JsonObject } from '../values';
import { cancelled, withRetries } from '../waiting';
import { failureOf, timedOut } from './failureOf';
import { fetchThrough, type Helpers } from './fetchThrough';

type Context = Pick<IExecuteFunctions, 'getCredentials'> & { helpers: Helpers };
type Request<T> = (client: OpenAI, signal: AbortSignal) => Promise<T>;

const DEFAULT_URL = 'https://api.openai.com/v1';
/** A shorter secret is a placeholder for a server without keys, and may be part of ordinary words. */
const MIN_SECRET_LENGTH = 8;
/**
 * The margin makes the timers of the SDK and of n8n end after the deadline, so that one error
 * reports it.
 */
const TIMER_MARGIN_MS = 1000;
const LIST_TIMEOUT_MS = 3000;

function badCredential(message: string): Failure {
	return new Failure('auth', 'INVALID_CREDENTIAL', message);
}

function baseUrlOf(credential: JsonObject): string {
	const url = textOf(credential.url).trim() || DEFAULT_URL;
	if (/^https?:\/\//i.test(url) && URL.canParse(url)) {
		return url.replace(/\/(chat\/completions\/?)?$/, '');
	}
	throw badCredential(
		`The OpenAI credential's Base URL is not a web address. Write it like ${DEFAULT_URL}.`,
	);
}

/** The SDK adds OPENAI_CUSTOM_HEADERS, which can hold secrets, to requests for any Base URL. */
class CredentialClient extends OpenAI {
	constructor(options: ClientOptions) {
		super(options);
		this._options.defaultHeaders = options.defaultHeaders;
	}
}

/**
 * This class talks to the server behind n8n's OpenAI credential. It sets deadlines, retries
 * requests and keeps secrets out of errors.
 */
export class ModelServer {
	private readonly client: OpenAI;
	private readonly secrets: string[];
	/**
	 * A refused key or an empty balance would fail every item, so no more requests are sent after
	 * one.
	 */
	private lastingFailure?: Failure;

	static async connect(
		context: Context,
		timeoutMs: number,
		cancellation?: AbortSignal,
	): Promise<ModelServer> {
		const credential = await context.getCredentials('openAiApi').catch((error: unknown) => {
			throw badCredential(`Choose an OpenAI credential in the node. n8n says: ${messageOf(error)}`);
		});
		return new ModelServer(credential, context.helpers, timeoutMs, cancellation);
	}

	private constructor(
		credential: JsonObject,
		helpers: Helpers,
		private readonly timeoutMs: number,
		private readonly cancellation?: AbortSignal,
	) {
		const text = (name: string): string => textOf(credential[name]).trim();
		const secrets = [text('apiKey'), text('headerValue')];
		if (secrets.some((secret) => /[^ -~]/.test(secret))) {
			throw badCredential(
				"The OpenAI credential's key or header holds a line break or a special character. Paste it again.",
			);
		}
		this.secrets = secrets.filter(({ length }) => length >= MIN_SECRET_LENGTH);
		const hasHeader = credential.header === true && text('headerName') !== '';
		// Each null keeps the SDK from taking that setting from the environment of n8n's process.
		this.client = new CredentialClient({
			baseURL: baseUrlOf(credential),
			apiKey: text('apiKey') || 'none',
			adminAPIKey: null,
			organization: text('organizationId') || null,
			project: null,
			defaultHeaders: hasHeader ? { [text('headerName')]: text('headerValue') } : {},
			fetch: fetchThrough(helpers, Math.ceil(timeoutMs) + TIMER_MARGIN_MS),
			timeout: Math.ceil(timeoutMs) + TIMER_MARGIN_MS,
			maxRetries: 0,
			logLevel: 'off',
		});
	}

	async send<T>(request: Request<T>): Promise<T> {
		// The same request would get the same unreadable answer.
		const mayRepeat = ({ retryable, category }: Failure): boolean =>
			retryable && category !== 'model';
		return await withRetries(
			async () => await this.sendOnce(request),
			this.cancellation,
			mayRepeat,
		);
	}

	get address(): string {
		return this.client.baseURL;
	}

	/**
	 * `listedModels` gives undefined if the list is refused or slow, since a key may be allowed to
	 * chat but not to list models.
	 */
	async listedModels(): Promise<unknown> {
		// OpenAI's own list states no context windows.
		if (this.address === DEFAULT_URL) return undefined;
		const signal = this.endingAt(
			AbortSignal.timeout(Math.ceil(Math.min(this.timeoutMs, LIST_TIMEOUT_MS))),
		);
		const list = await this.client.get('/models', { signal }).catch(() => undefined);
		return dig(list, 'data') ?? list;
	}

	private endingAt(deadline: AbortSignal): AbortSignal {
		return AbortSignal.any([deadline, ...(this.cancellation ? [this.cancellation] : [])]);
	}

	private async sendOnce<T>(request: Request<T>): Promise<T> {
		if (this.cancellation?.aborted) throw cancelled();
		if (this.lastingFailure)
			throw new Failure(
				this.lastingFailure.category,
				this.lastingFailure.code,
				this.lastingFailure.message,
			);
		// Unlike the SDK's timeout, a signal also ends a reply whose body has stalled.
		const deadline = AbortSignal.timeout(Math.ceil(this.timeoutMs));
		return await request(this.client, this.endingAt(deadline)).catch((error: unknown) => {
			if (this.cancellation?.aborted) throw cancelled();
			if (deadline.aborted) throw timedOut(this.timeoutMs);
			const failure = failureOf(error, (message) => this.withoutSecrets(message));
			if (['INVALID_API_KEY', 'INSUFFICIENT_QUOTA'].includes(failure.code))
				this.lastingFailure = failure;
			throw failure;
		});
	}

	private withoutSecrets(message: string): string {
		return this.secrets.reduce((text, secret) => text.replaceAll(secret, '[hidden]'), message);
	}
}
