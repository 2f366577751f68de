import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';
import { apiVersionProperty, CREDENTIAL_TYPES } from './signIn';

/**
 * The conditions go under `hide`, because the editor takes a parameter that a credential's `show`
 * names for a choice of sign-in, and leaves it out of the form.
 */
type Hide = Record<string, string[]>;

export function salesforceCredentials(hide: Hide = {}): INodeCredentialDescription[] {
	return Object.entries(CREDENTIAL_TYPES).map(([authentication, name]) => ({
		name,
		required: true,
		displayOptions: { show: { authentication: [authentication] }, hide },
	}));
}

export function authenticationProperties(hide: Hide = {}): INodeProperties[] {
	return [
		{
			displayName: 'Authentication',
			name: 'authentication',
			type: 'options',
			noDataExpression: true,
			default: 'oAuth2',
			displayOptions: { hide },
			options: [
				{ name: 'OAuth2', value: 'oAuth2' },
				{ name: 'Client Credentials', value: 'clientCredentials' },
				{ name: 'JWT Bearer', value: 'jwt' },
				{ name: 'Built-In Salesforce Credential', value: 'n8nOAuth2' },
			],
		},
		// n8n's own credential has no place for the version.
		{ ...apiVersionProperty, displayOptions: { show: { authentication: ['n8nOAuth2'] }, hide } },
	];
}

export const objectProperty: INodeProperties = {
	displayName: 'Object',
	name: 'object',
	type: 'resourceLocator',
	required: true,
	default: { mode: 'list', value: '' },
	modes: [
		{
			displayName: 'From List',
			name: 'list',
			type: 'list',
			typeOptions: { searchListMethod: 'searchObjects', searchable: true },
		},
		{ displayName: 'By API Name', name: 'id', type: 'string', placeholder: 'e.g. Lead' },
	],
};

export const fieldProperty: INodeProperties = {
	displayName: 'Field Name or ID',
	name: 'field',
	type: 'options',
	typeOptions: { loadOptionsMethod: 'getWritableFields', loadOptionsDependsOn: ['object.value'] },
	default: '',
	description:
		'Choose from the list, or specify an ID using an <a href="https://docs.n8n.io/code/expressions/">expression</a>',
};

export const recordTypeOption: INodeProperties = {
	displayName: 'Record Type Name or ID',
	name: 'recordType',
	type: 'options',
	typeOptions: { loadOptionsMethod: 'getRecordTypes', loadOptionsDependsOn: ['object.value'] },
	default: '',
	description:
		'Decides which picklist values are allowed, and the type of a new record. Choose from the list, or specify an ID using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
};
