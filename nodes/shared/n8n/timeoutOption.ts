import type { INodeProperties } from 'n8n-workflow';
import type { Parameters } from './Parameters';

export const timeoutOption: INodeProperties = {
	displayName: 'Request Timeout (Seconds)',
	name: 'timeoutSeconds',
	type: 'number',
	typeOptions: { minValue: 1 },
	default: 120,
	description: 'How long one request may take, including its reply',
};

export function readTimeoutMs(parameters: Parameters): number {
	const fallback = Number(timeoutOption.default);
	const bounds = { label: 'Request Timeout', min: 0.1, max: 3600, fallback };
	return parameters.number('options.timeoutSeconds', 0, bounds) * 1000;
}
