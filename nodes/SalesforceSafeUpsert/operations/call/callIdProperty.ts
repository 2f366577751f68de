import type { INodeProperties } from 'n8n-workflow';

export const callIdProperty: INodeProperties = {
	displayName: 'Call ID',
	name: 'callId',
	type: 'string',
	default: '={{ $json.salesforce?.callId ?? $json.call?.id }}',
	description: "The provider's ID of the call, which is also its Task's Call Object Identifier",
};
