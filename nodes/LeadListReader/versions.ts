import type { INode } from 'n8n-workflow';

export interface ReaderVersion {
	/**
	 * A row that may be a person fails, so that it can be fixed. Version 1 leaves such a row out,
	 * because a row that fails could stop a saved workflow.
	 */
	keepsDoubtfulRows: boolean;
	/** Each lead's item carries the list's file. */
	passesFile: boolean;
}

export function versionSettings({ typeVersion }: INode): ReaderVersion {
	return { keepsDoubtfulRows: typeVersion >= 2, passesFile: typeVersion < 2 };
}
