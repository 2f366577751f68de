import type { INodeProperties } from 'n8n-workflow';
import { authenticationProperties } from '../shared/n8n/salesforce/salesforceParameters';
import { operationList, propertiesOf, shownFor } from '../shared/n8n/operations';
import { storeProperties } from '../shared/n8n/store/storeParameters';
import { BEFORE_VERSION_3, FROM_VERSION_3 } from '../shared/n8n/versions';
import { OPERATIONS } from './operations';
import { saveCall } from './operations/call/saveCall';

const resource: INodeProperties = {
	displayName: 'Resource',
	name: 'resource',
	type: 'options',
	noDataExpression: true,
	default: 'record',
	displayOptions: { show: FROM_VERSION_3 },
	options: [
		{ name: 'Call', value: 'call' },
		{ name: 'Record', value: 'record' },
	],
};

const operationLists = [...Map.groupBy(OPERATIONS, (operation) => operation.resource)].map(
	([name, operations]): INodeProperties => ({
		...operationList(operations),
		displayOptions: { show: { ...FROM_VERSION_3, resource: [name] } },
	}),
);

const dryRun: INodeProperties = {
	displayName: 'Dry Run',
	name: 'dryRun',
	type: 'boolean',
	default: false,
	description: 'Whether to show what would change and write nothing',
};

export const properties: INodeProperties[] = [
	...authenticationProperties(),
	resource,
	{ ...operationList(OPERATIONS), displayOptions: { show: BEFORE_VERSION_3 } },
	...operationLists,
	...shownFor(
		OPERATIONS.filter((each) => each.hasDryRun && each !== saveCall),
		[dryRun],
	),
	// From version 3 on, Save Call has Dry Run as a choice of its Mode parameter instead.
	...shownFor([saveCall], [{ ...dryRun, displayOptions: { show: BEFORE_VERSION_3 } }]),
	...propertiesOf(
		OPERATIONS,
		storeProperties('Where the journal of calls is kept, and where executions share their locks'),
	),
];
