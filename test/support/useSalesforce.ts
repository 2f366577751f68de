import { afterAll, beforeEach } from 'vitest';
import type { Credentials } from './engine';
import { startSalesforce } from './salesforce';

/** A stand-in for one test file. Each test gets an empty org and a new credential, so a cold cache. */
export async function useSalesforce() {
	const sf = await startSalesforce();
	let credentials: Credentials;
	const credentialWith = (clientSecret: string): Credentials => ({
		salesforceScribeClientCredentialsApi: {
			myDomainUrl: sf.url,
			clientId: sf.auth.clientId,
			clientSecret,
		},
	});
	beforeEach(() => {
		sf.reset();
		credentials = credentialWith(sf.auth.clientSecret);
	});
	afterAll(async () => await sf.close());

	/** A node that is signed in to the stand-in. */
	const node = (type: string, { object, ...parameters }: Record<string, unknown>) => ({
		type,
		credentials,
		parameters: {
			authentication: 'clientCredentials',
			...(object !== undefined && { object: { __rl: true, mode: 'id', value: object } }),
			...parameters,
		},
	});
	return { sf, node, refusedCredentials: () => credentialWith('not-the-secret') };
}
