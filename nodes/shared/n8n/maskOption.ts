import type { INode, INodeProperties } from 'n8n-workflow';

/**
 * The Call Recorder and its trigger mask from their version 2 on, and the other nodes from version
 * 3.
 */
function firstMaskingVersion(nodeType: string): number {
	return nodeType.includes('callRecorder') ? 2 : 3;
}

export function maskOption(nodeType: string): INodeProperties {
	return {
		displayName: 'Mask Card and Account Numbers',
		name: 'maskNumbers',
		type: 'boolean',
		default: true,
		description:
			'Whether to replace card numbers, their security codes, bank account numbers and US social security numbers with a mark. They cannot be brought back.',
		displayOptions: { show: { '@version': [{ _cnd: { gte: firstMaskingVersion(nodeType) } }] } },
	};
}

/** Masking stays on unless the option is exactly false. */
export function masksNumbers({ type, typeVersion }: INode, option: unknown): boolean {
	return typeVersion >= firstMaskingVersion(type) && String(option) !== 'false';
}
