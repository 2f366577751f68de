import type { INodeProperties } from 'n8n-workflow';
import { authenticationProperties } from '../shared/n8n/salesforce/salesforceParameters';
import { operationList, propertiesOf, shownFor } from '../shared/n8n/operations';
import { storeProperties } from '../shared/n8n/store/storeParameters';
import { OPERATIONS } from './operations';

const dryRun: INodeProperties = {
	displayName: 'Dry Run',
	name: 'dryRun',
	type: 'boolean',
	default: false,
	description: 'Whether to show what would change and write nothing',
};

export const properties: INodeProperties[] = [
	...authenticationProperties(),
	operationList(OPERATIONS),
	...shownFor(
		OPERATIONS.filter(({ hasDryRun }) => hasDryRun),
		[dryRun],
	),
	...propertiesOf(
		OPERATIONS,
		storeProperties('Where the journal of calls is kept, and where executions share their locks'),
	),
];
