import type { Failure } from '../../Failure';
import type { RateWindow } from '../../store/Store';
import type { JsonObject } from '../../values';

export interface Reply {
	status: number;
	headers: JsonObject;
	/** The body is already parsed if it is JSON. */
	body: unknown;
}

export interface SignIn {
	/** `credential` is the name of an n8n credential type. */
	credential: string;
	/** Where a vendor offers both, `app` signs in for the whole account and `user` as one person. */
	as?: 'app' | 'user';
	/** The text says what the credential needs. It shows in the editor and when access is refused. */
	needs: string;
}

/** ApiAccess holds what `Api` needs to know of a vendor to send it a request. */
export interface ApiAccess {
	baseUrl(credential: JsonObject): string;
	/** These other hosts of the vendor may also be sent its token. */
	otherHosts?: RegExp;
	/** One credential may send requests at this rate. */
	rate: RateWindow;
	/** `failureOf` recognises a refusal that the HTTP status alone does not show. */
	failureOf?(reply: Reply): Failure | undefined;
}
