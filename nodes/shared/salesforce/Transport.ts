export interface ApiRequest {
	method: string;
	/** The URL is the path and query, from the root of the instance. */
	url: string;
	body?: string;
	headers?: Record<string, string>;
	/** `isRepeatable` is true if sending the request twice is harmless, as it always is for a GET. */
	isRepeatable?: boolean;
	/** `answersText` is true if the reply is CSV or empty, and not JSON. */
	answersText?: boolean;
	/**
	 * `outlastsCancel` is true if the request is to be sent even after the execution was cancelled.
	 */
	outlastsCancel?: boolean;
}

export interface ApiUsage {
	used: number;
	limit: number;
}

/** A transport sends signed-in requests to an org, and counts them. */
export interface Transport {
	calls: number;
	/** Salesforce reports the daily quota with each reply. */
	usage?: ApiUsage;
	readonly signal?: AbortSignal;
	send<T>(request: ApiRequest): Promise<T>;
}
