import type { INodeProperties } from 'n8n-workflow';

export function shownFor(operation: string[], properties: INodeProperties[]): INodeProperties[] {
	return properties.map((property) => ({
		...property,
		displayOptions: {
			...property.displayOptions,
			show: { operation, ...property.displayOptions?.show },
		},
	}));
}
