import type { IRun } from 'n8n-workflow';
import { isBlank, preview, unique } from '../../shared/values';
import { forEachYielding } from '../../shared/yieldToEventLoop';
import type { CountedText, ImportReport } from './ImportReport';
import { rowsOfRun, type ImportedRow } from './rowsOfRun';

const MAX_LISTED = 12;
const NOT_REACHED = 'The workflow did not save this row. Upload it again, or ask whoever runs n8n.';
/** The columns show these reasons already, or they lose nothing. */
const NO_LOSS = ['unknown', 'readOnly', 'placeholder'];
const WHY_UNSAVED: Record<string, string> = {
	notEmpty: 'Salesforce already has another value, which was kept',
	otherAddress: 'Salesforce already has another address, which was kept',
	otherKey: 'another column filled the same field',
	onlyOneStored: 'a cell has several values, and only one was saved',
	optOutKept: 'the person has opted out, which a list cannot undo',
	profile: "it is a person's profile, and no website",
	rounded: 'a spreadsheet has rounded the number',
	onAccount: "the person is a Contact, whose company is their Account's",
	notOnContact: 'the person is a Contact, which has no such field',
};

class Tally {
	private readonly counts = new Map<string, CountedText>();

	/** Texts of one kind count together, and the first stands for them all. */
	add(text: string, kind = text): void {
		const counted = this.counts.get(kind) ?? { text, rows: 0 };
		this.counts.set(kind, counted);
		counted.rows++;
	}

	commonest(): CountedText[] {
		return [...this.counts.values()]
			.sort((one, other) => other.rows - one.rows)
			.slice(0, MAX_LISTED);
	}
}

function whyUnsaved({ lead }: ImportedRow, field: string, reason: string): string {
	if (reason === 'otherScale')
		return `Salesforce has no value such as ${preview(lead[field])} for this field`;
	return WHY_UNSAVED[reason] ?? `a rule of the import left it out (${reason})`;
}

function errorOf({ status, data: { resultData } }: IRun): string | undefined {
	if (status === 'canceled') return 'Somebody stopped the import in n8n, or it ran out of time.';
	return resultData.error && `${resultData.lastNodeExecuted}: ${resultData.error.message}`;
}

/** `reportOn` also gives the rows to fix, each with its problem. */
export async function reportOn(run: IRun): Promise<{ report: ImportReport; toFix: ImportedRow[] }> {
	const { rows, refusal } = await rowsOfRun(run);
	const error = refusal ?? errorOf(run);
	const counts = { created: 0, updated: 0, unchanged: 0, skipped: 0, toFix: 0, members: 0 };
	const [unsaved, problems] = [new Tally(), new Tally()];
	const [columns, warnings, toFix] = [
		new Map<string, Set<string>>(),
		new Set<string>(),
		[] as ImportedRow[],
	];
	await forEachYielding(rows, (row) => {
		const { result, lead } = row;
		if (row.problem || !result) {
			const problem = row.problem ?? error ?? NOT_REACHED;
			problems.add(problem, problem.replace(/"[^"]*"|\d+/g, ''));
			return void (counts.toFix = toFix.push({ ...row, problem }));
		}
		counts[result.action]++;
		if (result.campaignMember) counts.members++;
		for (const warning of result.warnings ?? []) warnings.add(warning);
		for (const [name, field] of Object.entries(result.columns ?? {})) {
			const fields = columns.get(name) ?? new Set();
			columns.set(
				name,
				field && (fields.size === 0 || !isBlank(lead[name])) ? fields.add(field) : fields,
			);
		}
		for (const { field, reason } of result.skipped.filter((each) => !NO_LOSS.includes(each.reason)))
			unsaved.add(
				`${field.replace(/__c$/, '').replace(/(?<=[a-z])(?=[A-Z])|[_.]/g, ' ')}: ${whyUnsaved(row, field, reason)}.`,
				field + reason,
			);
	});
	const { leftOut = { hosts: 0, hidden: 0, notes: 0 }, hiddenSheets = [] } = rows[0]?.list ?? {};
	const report = {
		wasDryRun: rows.some(({ result }) => result?.dryRun),
		error,
		counts,
		leftOut,
		hiddenSheets,
		columns: [...columns].map(([name, fields]) => ({
			name,
			fields: unique([...fields].filter((field) => fields.size === 1 || field !== 'Opt-outs')),
		})),
		unsaved: unsaved.commonest(),
		problems: problems.commonest(),
		warnings: [...warnings],
	};
	return { report, toFix };
}
