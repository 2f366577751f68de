import type { INodeProperties } from 'n8n-workflow';
import { Failure } from '../../Failure';
import { textOf } from '../../values';

/* eslint-disable @n8n/community-nodes/no-hardcoded-secrets -- these are the names of types */
/** Each value of the `authentication` parameter stands for one credential type. */
export const CREDENTIAL_TYPES: Record<string, string> = {
	oAuth2: 'salesforceScribeOAuth2Api',
	clientCredentials: 'salesforceScribeClientCredentialsApi',
	jwt: 'salesforceScribeJwtApi',
	n8nOAuth2: 'salesforceOAuth2Api',
};
/* eslint-enable @n8n/community-nodes/no-hardcoded-secrets */

export const apiVersionProperty: INodeProperties = {
	displayName: 'API Version',
	name: 'apiVersion',
	type: 'string',
	default: '68.0',
	description: 'The Salesforce REST API version, 52.0 or later',
};

/** The duplicate rule header, the newest feature in use, arrived with this version. */
const OLDEST_VERSION = 52;
const VERSION = /^v?([0-9]{2,3})(?:[.]0)?$/i;

export const VERSION_ADVICE = `Give one from ${OLDEST_VERSION}.0 up to your org's newest, such as ${String(apiVersionProperty.default)}.`;

export function apiVersionOf(setting: unknown): string {
	const text = textOf(setting).trim() || String(apiVersionProperty.default);
	const major = Number(VERSION.exec(text)?.[1]);
	if (major >= OLDEST_VERSION) return `${major}.0`;
	throw new Failure(
		'auth',
		'INVALID_API_VERSION',
		`The API Version "${text}" is not usable. ${VERSION_ADVICE}`,
	);
}

/**
 * The expression does the work of `apiVersionOf` in a credential test. It cannot throw, so it gives
 * an empty version for one that is not usable.
 */
export function apiVersionExpression(): string {
	const text = `(String($credentials.apiVersion ?? "").trim() || "${String(apiVersionProperty.default)}")`;
	const major = `Number(${text}.match(${String(VERSION)})?.[1])`;
	return `(${major} >= ${OLDEST_VERSION} ? ${major} + ".0" : "")`;
}

export const environmentProperty: INodeProperties = {
	displayName: 'Environment',
	name: 'environment',
	type: 'options',
	default: 'production',
	options: [
		{ name: 'Production', value: 'production' },
		{ name: 'Sandbox', value: 'sandbox' },
		{ name: 'My Domain', value: 'myDomain' },
	],
};

export const myDomainProperty: INodeProperties = {
	displayName: 'My Domain URL',
	name: 'myDomainUrl',
	type: 'string',
	required: true,
	default: '',
	placeholder: 'e.g. https://acme.my.salesforce.com',
	description: 'Any address from your org will do, also one copied from a Lightning page',
};

const LOGIN_HOSTS = {
	production: 'https://login.salesforce.com',
	sandbox: 'https://test.salesforce.com',
};

/** These steps turn a pasted address into the org's API origin. Code and expressions share them. */
const ORIGIN_STEPS: Array<[RegExp, string]> = [
	[/^(?!https?:)/, 'https://'],
	[/^(https?:..[^/?#]*).*$/, '$1'],
	[/[.](lightning[.]force|my[.]salesforce-setup)[.]com$/, '.my.salesforce.com'],
	[/^http:(?=.*[.]salesforce[.]com$)/, 'https:'],
];

export function originOf(pasted: unknown): string {
	const text = textOf(pasted).trim().toLowerCase();
	return text && ORIGIN_STEPS.reduce((url, [from, to]) => url.replace(from, to), text);
}

export function loginOriginOf(environment: unknown, myDomainUrl: unknown): string {
	if (environment === 'myDomain') return originOf(myDomainUrl);
	return environment === 'sandbox' ? LOGIN_HOSTS.sandbox : LOGIN_HOSTS.production;
}

/**
 * `audiencesOf` returns the audiences that a JWT can be addressed to, in the order to try. Some
 * orgs take only their My Domain, and others only a login host.
 */
export function audiencesOf(origin: string): string[] {
	if (Object.values(LOGIN_HOSTS).includes(origin)) return [origin];
	return [
		origin,
		/--|[.](sandbox|scratch)[.]/.test(origin) ? LOGIN_HOSTS.sandbox : LOGIN_HOSTS.production,
	];
}

/**
 * The expression does the work of `loginOriginOf` in n8n's OAuth2 flow, which takes its URLs only
 * as expressions.
 */
export function loginOriginExpression(credential: '$self' | '$credentials'): string {
	const steps = ORIGIN_STEPS.map(([from, to]) => `.replace(${String(from)}, "${to}")`).join('');
	const myDomain = `(${credential}["myDomainUrl"] || "").trim().toLowerCase()${steps}`;
	const environment = `${credential}["environment"]`;
	return `(${environment} === "myDomain" ? ${myDomain} : ${environment} === "sandbox" ? "${LOGIN_HOSTS.sandbox}" : "${LOGIN_HOSTS.production}")`;
}
