import type {
	INodeListSearchResult,
	INodePropertyOptions,
	ResourceMapperFields,
} from 'n8n-workflow';
import { fullType, type NodeSpec } from './chain';
import type { RestClient } from './RestClient';

const ENDPOINTS = {
	list: 'resource-locator-results',
	options: 'options',
	resourceMapper: 'resource-mapper-fields',
};

export interface Loaded {
	list: INodeListSearchResult;
	options: INodePropertyOptions[];
	resourceMapper: ResourceMapperFields;
}

export interface LoadRequest extends Omit<NodeSpec, 'name' | 'settings'> {
	/** The name of the node's method that fills the list. */
	method: string;
	/** The parameter that is being filled. */
	path?: string;
	filter?: string;
}

/** Asks what the editor asks when a list is opened. */
export async function loadOptions<Kind extends keyof Loaded>(
	client: RestClient,
	kind: Kind,
	{ type, typeVersion = 1, parameters = {}, credentials, method, path = '', filter }: LoadRequest,
): Promise<Loaded[Kind]> {
	return await client.rest('POST', `/dynamic-node-parameters/${ENDPOINTS[kind]}`, {
		nodeTypeAndVersion: { name: fullType(type), version: typeVersion },
		currentNodeParameters: parameters,
		methodName: method,
		path: `parameters.${path}`,
		credentials,
		filter,
	});
}
