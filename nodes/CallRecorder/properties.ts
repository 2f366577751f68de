import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';
import { maskOption } from '../shared/n8n/maskOption';
import type { SignIn } from '../shared/recorders/fetching/ApiAccess';
import type { Vendor } from '../shared/recorders/Vendor';
import { VENDORS } from '../shared/recorders/vendors';

const vendorNames = (vendors: Vendor[]): string[] => vendors.map(({ name }) => name);
const SIGN_INS = VENDORS.flatMap((vendor) =>
	vendor.api.signIns.map((signIn): [Vendor, SignIn] => [vendor, signIn]),
);

// The conditions go under `hide`, because the editor takes a parameter that a credential's `show`
// names for a choice of sign-in, and would hide Provider.
export const credentials = SIGN_INS.map(
	([vendor, { credential, as }]): INodeCredentialDescription => ({
		name: credential,
		required: true,
		displayOptions: {
			show: {},
			hide: {
				provider: vendorNames(VENDORS.filter((other) => other !== vendor)),
				...(as && { signIn: [as === 'app' ? 'user' : 'app'] }),
			},
		},
	}),
);

export const providerProperties: INodeProperties[] = [
	{
		displayName: 'Provider',
		name: 'provider',
		type: 'options',
		noDataExpression: true,
		default: 'gong',
		options: VENDORS.map(({ name, displayName }) => ({ name: displayName, value: name })),
	},
	{
		displayName: 'Sign In As',
		name: 'signIn',
		type: 'options',
		noDataExpression: true,
		default: 'app',
		displayOptions: {
			show: { provider: vendorNames(VENDORS.filter(({ api }) => api.signIns.length > 1)) },
		},
		options: [
			{ name: 'App', value: 'app', description: "Reads everybody's calls. An admin sets it up." },
			{ name: 'User', value: 'user', description: "Reads one person's calls" },
		],
	},
	...SIGN_INS.map(([{ name }, { as, needs }]): INodeProperties => ({
		displayName: needs,
		name: 'needsNotice',
		type: 'notice',
		default: '',
		displayOptions: { show: { provider: [name], ...(as && { signIn: [as] }) } },
	})),
];

const sharedOptions: INodeProperties[] = [
	{
		displayName: 'Hosts',
		name: 'hosts',
		type: 'string',
		default: '',
		placeholder: 'e.g. sam@example.com, kim@example.com',
		description:
			"Whose meetings to list. By default everybody's, which takes a request for each user.",
		displayOptions: {
			show: {
				'/provider': vendorNames(VENDORS.filter(({ api }) => api.listsByHost)),
				'/signIn': ['app'],
			},
		},
	},
	{
		displayName: 'Include Calls That Never Connected',
		name: 'includeUnconnected',
		type: 'boolean',
		default: false,
		description: "Whether to give a voice agent's busy, unanswered and failed calls too",
	},
	{
		displayName: 'Include Private Calls',
		name: 'includePrivate',
		type: 'boolean',
		default: false,
		description:
			'Whether to give calls that are marked private, in the recorder or in the calendar',
	},
	maskOption('callRecorder'),
];

export function optionsProperty(...more: INodeProperties[]): INodeProperties {
	return {
		displayName: 'Options',
		name: 'options',
		type: 'collection',
		placeholder: 'Add Option',
		default: {},
		options: [...sharedOptions, ...more],
	};
}
