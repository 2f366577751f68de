import type { LeftOut } from '../../shared/contracts/list';

export interface CountedText {
	text: string;
	rows: number;
}

/** A report accounts for every row and every column of one upload. */
export interface ImportReport {
	/** `wasDryRun` is true if a node had Dry Run on, whatever the form said. */
	wasDryRun: boolean;
	/** The file was refused, or the workflow stopped, for this reason. */
	error?: string;
	counts: Record<'created' | 'updated' | 'unchanged' | 'skipped' | 'toFix' | 'members', number>;
	leftOut: LeftOut;
	hiddenSheets: string[];
	/** A column without a field was not used. */
	columns: Array<{ name: string; fields: string[] }>;
	/** These values were not saved although their rows were. */
	unsaved: CountedText[];
	problems: CountedText[];
	warnings: string[];
}
