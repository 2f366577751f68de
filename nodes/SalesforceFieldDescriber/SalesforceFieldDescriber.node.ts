import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type ILoadOptionsFunctions,
	type INodeExecutionData,
	type INodePropertyOptions,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';
import { runSupported } from '../shared/n8n/runSupported';
import {
	getCallFields,
	getFieldsWithObject,
	getRecordTypes,
	getWritableFields,
	searchObjects,
} from '../shared/n8n/salesforce/salesforceLists';
import { salesforceCredentials } from '../shared/n8n/salesforce/salesforceParameters';
import { properties } from './properties';
import { versionSettings } from './versions';

/**
 * If no object is chosen and the node follows Find, the list offers the fields of every object that
 * Find can return.
 */
async function getFieldsToAsk(this: ILoadOptionsFunctions): Promise<INodePropertyOptions[]> {
	const ofChosen = await getWritableFields.call(this);
	const followsFind = ofChosen.length === 0 && versionSettings(this.getNode()).picksFields;
	return followsFind ? await getCallFields.call(this) : ofChosen;
}

export class SalesforceFieldDescriber implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Salesforce Field Describer',
		name: 'salesforceFieldDescriber',
		icon: { light: 'file:../../icons/describer.svg', dark: 'file:../../icons/describer.dark.svg' },
		group: ['input'],
		version: [1, 2, 3],
		subtitle: '={{ $parameter.object || "what Find found" }}',
		description: "List a Salesforce object's writable fields, with their types and allowed values",
		defaults: { name: 'Salesforce Field Describer' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials: salesforceCredentials(),
		properties,
	};

	methods = {
		listSearch: { searchObjects },
		loadOptions: { getRecordTypes, getWritableFields: getFieldsToAsk, getFieldsWithObject },
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./execute'));
	}
}
