import type { INodeProperties } from 'n8n-workflow';

const scheme: INodeProperties[] = [
	{
		displayName: 'Signature Header',
		name: 'signatureHeader',
		type: 'string',
		required: true,
		default: 'X-Signature',
	},
	{
		displayName: 'Signature Prefix',
		name: 'signaturePrefix',
		type: 'string',
		default: '',
		placeholder: 'e.g. sha256=',
		description: 'Text that may stand before the signature in its header',
	},
	{
		displayName: 'Algorithm',
		name: 'algorithm',
		type: 'options',
		default: 'sha256',
		options: [
			{ name: 'SHA-1', value: 'sha1' },
			{ name: 'SHA-256', value: 'sha256' },
			{ name: 'SHA-512', value: 'sha512' },
		],
	},
	{
		displayName: 'Signature Encoding',
		name: 'signatureEncoding',
		type: 'options',
		default: 'hex',
		options: [
			{ name: 'Hex', value: 'hex' },
			{ name: 'Base64', value: 'base64' },
		],
	},
	{
		displayName: 'Secret Encoding',
		name: 'secretEncoding',
		type: 'options',
		default: 'text',
		options: [
			{ name: 'Text', value: 'text' },
			{ name: 'Base64', value: 'base64' },
		],
	},
	{
		displayName: 'Signed Text',
		name: 'signedText',
		type: 'string',
		required: true,
		default: '{body}',
		placeholder: 'e.g. {timestamp}.{body}',
		description: 'What the sender signs',
		hint: 'Placeholders: {body}, {timestamp}, {id}, {url}',
	},
	{
		displayName: 'Timestamp Header',
		name: 'timestampHeader',
		type: 'string',
		default: '',
		placeholder: 'e.g. X-Timestamp',
		description:
			'Holds Unix time, in seconds or milliseconds. Needed when the signed text has {timestamp}.',
	},
];

export const hmacProperties = scheme.map((property): INodeProperties => ({
	...property,
	displayOptions: { show: { provider: ['hmac'] } },
}));
