import type { INode } from 'n8n-workflow';

export interface DescriberVersion {
	/** If this is set, the node follows Find, and picks the fields if the user chose none. */
	picksFields: boolean;
	/** If this is set, one table says how each field is treated, and all of a call's records are described. */
	hasFieldTable: boolean;
}

export function versionSettings({ typeVersion }: INode): DescriberVersion {
	return { picksFields: typeVersion >= 2, hasFieldTable: typeVersion >= 3 };
}
