import type { INodeProperties, INodePropertyOptions } from 'n8n-workflow';
import { WEBHOOK_VENDORS } from '../../shared/recorders/vendors';
import { storeProperties, whenStoreDownProperty } from '../../shared/n8n/store/storeParameters';
import { maskOption } from '../../shared/n8n/maskOption';
import { VERSION_1 } from '../../shared/n8n/versions';
import { LIVE_TOOLS } from '../liveTools';
import { otherProviderProperties } from '../otherProvider/properties';
import { eventProperties } from './events';
import { hmacProperties } from './hmac';

const CALL_PROVIDERS = WEBHOOK_VENDORS.map(({ name }) => name);
const WITHOUT_RETRIES = WEBHOOK_VENDORS.filter(({ webhook }) => webhook.neverRetries).map(
	({ name }) => name,
);

const WITH_NOTICES = WEBHOOK_VENDORS.filter(({ webhook }) => webhook.sendsNotices).map(
	({ name }) => name,
);

const providerOptions: INodePropertyOptions[] = [
	...WEBHOOK_VENDORS.map(({ name, displayName, description }) => ({
		name: displayName,
		value: name,
		description,
	})),
	{ name: 'Custom HMAC', value: 'hmac', description: 'Any sender that signs its body' },
	{ name: 'GetResponse', value: 'getResponse' },
	{ name: 'GitHub', value: 'github' },
	{
		name: 'Secret in a Header',
		value: 'headerSecret',
		description: 'Any sender with a fixed secret',
	},
	{
		name: 'Secret in the Body',
		value: 'bodySecret',
		description: 'Any sender with a token in its JSON, such as Aircall',
	},
	{ name: 'Slack', value: 'slack' },
	{ name: 'Standard Webhooks', value: 'standardWebhooks', description: 'Also Svix' },
	{ name: 'Stripe', value: 'stripe' },
	{ name: 'Twilio', value: 'twilio' },
].sort((one, other) => one.name.localeCompare(other.name, 'en'));

const options: INodeProperties[] = [
	{
		displayName: 'Delivery ID Header',
		name: 'idHeader',
		type: 'string',
		default: '',
		placeholder: 'e.g. X-Delivery-ID',
		description: 'A delivery with the same value here within 24 hours starts nothing',
		displayOptions: { show: { '/provider': ['hmac', 'headerSecret', 'bodySecret'] } },
	},
	{
		displayName: 'Only These Events',
		name: 'eventNames',
		type: 'string',
		default: '',
		placeholder: 'e.g. invoice.paid, invoice.voided',
		description: 'Only these events start the workflow',
		displayOptions: { hide: { '/provider': CALL_PROVIDERS } },
	},
	{
		displayName: 'Include Calls That Never Connected',
		name: 'includeUnconnected',
		type: 'boolean',
		default: false,
		description: 'Whether busy, unanswered and failed calls start the workflow too',
		displayOptions: { show: { '/provider': CALL_PROVIDERS } },
	},
	{
		displayName: 'Keep for Recovery',
		name: 'keepForRecovery',
		type: 'boolean',
		default: true,
		description: 'Whether to keep each delivery in Redis for 24 hours, for the Recover Call node',
		displayOptions: { show: { '/store': ['redis'], ...VERSION_1 } },
	},
	maskOption('callWebhookTrigger'),
	{
		displayName: 'Public URL',
		name: 'publicUrl',
		type: 'string',
		default: '',
		placeholder: 'e.g. https://hooks.example.com/webhook/calls',
		description: 'The address that the sender signs, if a proxy makes it differ from the one above',
		displayOptions: { show: { '/provider': ['twilio', 'hmac'] } },
	},
	{
		displayName: 'Timestamp Tolerance (Seconds)',
		name: 'toleranceSeconds',
		type: 'number',
		typeOptions: { minValue: 1 },
		default: 300,
		description: "How far a signature's time may be from this server's clock",
	},
];

export const properties: INodeProperties[] = [
	{
		displayName: 'Provider',
		name: 'provider',
		type: 'options',
		noDataExpression: true,
		default: 'retell',
		options: providerOptions,
	},
	{
		displayName: 'Path',
		name: 'path',
		type: 'string',
		default: '',
		placeholder: 'e.g. calls',
		description: 'The end of the webhook URL. Left empty, n8n makes one up.',
		hint: 'Open Webhook URLs above for the address to give your provider',
	},
	{
		displayName: 'Trigger On',
		name: 'receive',
		type: 'options',
		noDataExpression: true,
		default: 'calls',
		displayOptions: { show: { provider: Object.keys(LIVE_TOOLS) } },
		options: [
			{
				name: 'Finished Call',
				value: 'calls',
				description: 'Acknowledge at once, and run the workflow afterwards',
			},
			{
				name: 'Live Tool Call',
				value: 'toolCalls',
				description: "Answer the voice agent with the last node's result",
			},
		],
	},
	...eventProperties,
	...hmacProperties,
	{
		displayName: 'Header Name',
		name: 'headerName',
		type: 'string',
		required: true,
		default: 'Authorization',
		description: 'The header that holds the secret, with or without "Bearer"',
		displayOptions: { show: { provider: ['headerSecret'] } },
	},
	{
		displayName: 'Key in the Body',
		name: 'bodyKey',
		type: 'string',
		required: true,
		default: 'token',
		description:
			'The key at the top of the body that holds the secret. It is taken out of the item.',
		displayOptions: { show: { provider: ['bodySecret'] } },
	},
	...otherProviderProperties,
	{
		displayName:
			'In GetResponse, add <code>?secret=</code> and the secret of your credential to the end of the URL',
		name: 'getResponseNotice',
		type: 'notice',
		default: '',
		displayOptions: { show: { provider: ['getResponse'] } },
	},
	{
		displayName:
			'By default this provider never sends a call twice, so a call that ends while n8n is down does not arrive. Turn on retries for the webhook in its settings, or add a Call Recorder Trigger.',
		name: 'noRetryNotice',
		type: 'notice',
		default: '',
		displayOptions: { show: { provider: WITHOUT_RETRIES }, hide: { receive: ['toolCalls'] } },
	},
	{
		displayName:
			"This provider sends no transcript. Put the Call Recorder node's Get after this trigger.",
		name: 'noTranscriptNotice',
		type: 'notice',
		default: '',
		displayOptions: { show: { provider: WITH_NOTICES } },
	},
	...storeProperties('Where deliveries are remembered, so that a repeat starts nothing'),
	whenStoreDownProperty('Deliveries start the workflow, even repeated ones'),
	{
		displayName: 'Options',
		name: 'options',
		type: 'collection',
		placeholder: 'Add Option',
		default: {},
		options,
	},
];
