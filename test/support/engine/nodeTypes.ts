import type { IExecuteFunctions, INodeExecutionData, INodeType, INodeTypes } from 'n8n-workflow';

function helperNode(
	name: string,
	execute: (context: IExecuteFunctions) => INodeExecutionData[],
): INodeType {
	return {
		description: {
			name,
			displayName: name,
			description: name,
			group: ['transform'],
			version: 1,
			defaults: {},
			inputs: ['main'],
			outputs: ['main'],
			properties: [{ displayName: 'Value', name: 'value', type: 'string', default: '' }],
		},
		async execute(this: IExecuteFunctions) {
			return [execute(this)];
		},
	};
}

const loaded = new Map<string, INodeType>([
	['pass', helperNode('pass', (context) => context.getInputData())],
	[
		'evaluate',
		helperNode('evaluate', (context) =>
			context.getInputData().map((_, item) => ({
				json: { value: context.getNodeParameter('value', item) as string },
				pairedItem: { item },
			})),
		),
	],
]);

export async function loadNodeType(type: string): Promise<INodeType> {
	if (!loaded.has(type)) {
		const name = type[0].toUpperCase() + type.slice(1);
		const exported = await import(`../../../nodes/${name}/${name}.node.ts`);
		loaded.set(type, new exported[name]());
	}
	return loaded.get(type) as INodeType;
}

/** Makes a node that a test wrote, such as an AI sub-node, known to the engine. */
export function registerNodeType(type: INodeType): void {
	loaded.set(type.description.name, type);
}

export const nodeTypes = {
	getByName: (type: string) => loaded.get(type),
	getByNameAndVersion: (type: string) => loaded.get(type),
	getKnownTypes: () => ({}),
} as unknown as INodeTypes;
