import { counted, figure } from '../../shared/page/figures';
import { framed, type ServedPage } from '../../shared/page/frame';
import { html, type Markup, type MarkupPart } from '../../shared/page/html';
import type { ListImport } from '../Imports';
import type { CountedText, ImportReport } from '../report/ImportReport';
import { TITLE } from './formPage';

type ShownImport = ListImport & { now: number };

/** A busy n8n can miss a few heartbeats. */
const MAX_SILENCE_MS = 120_000;
const MAX_QUEUED_MS = 3_600_000;
const AGAIN = html`<p><a href="?">Import a list</a></p>`;

export function isWorking({ report, aliveAt, startedAt, now }: ShownImport): boolean {
	return !report && (aliveAt ? now - aliveAt < MAX_SILENCE_MS : now - startedAt < MAX_QUEUED_MS);
}

function progress(shown: ShownImport): Markup {
	const { file, isTrial, aliveAt, startedAt, now } = shown;
	if (!isWorking(shown))
		return html`<h1>The import was interrupted</h1>
			<p>
				n8n stopped working on ${file}.
				${isTrial ? 'It was a trial, so nothing was saved.' : 'Some rows may have been saved.'}
				Upload it again, which creates nobody twice.
			</p>
			${AGAIN}`;
	return html`<h1>
			${aliveAt ? 'Working on' : 'Waiting to start'} the ${isTrial ? 'trial' : 'import'}…
		</h1>
		<p role="status">${file} arrived ${Math.round((now - startedAt) / 1000)} seconds ago.</p>
		<progress aria-label="Working"></progress>
		<p class="soft">
			The result appears here by itself. You can also close this page, and open its address again
			within a day.
		</p>`;
}

function textList(heading: string, texts: CountedText[], more?: MarkupPart): MarkupPart {
	return (
		texts.length > 0 &&
		html`<h2>${heading}</h2>
			<div class="card">
				${more}
				<ul class="rows">
					${texts.map(({ text, rows }) => html`<li>${text} <span class="soft record">${rows > 1 ? `${counted(rows, 'row')} like this` : '1 row'}</span></li>`)}
				</ul>
			</div>`
	);
}

function countTable({ counts, leftOut }: ImportReport, isTrial: boolean, campaign: string): Markup {
	const lines: Array<[label: string, count: number, isAlwaysShown?: boolean]> = [
		[isTrial ? 'Would be created' : 'Created', counts.created, true],
		[isTrial ? 'Would be updated' : 'Updated', counts.updated, true],
		['Unchanged', counts.unchanged, true],
		["Skipped by the import's rules", counts.skipped],
		['To fix', counts.toFix, true],
		["Left out: the event's own hosts", leftOut.hosts],
		['Left out: hidden or filtered away', leftOut.hidden],
		['Left out: titles, notes and totals', leftOut.notes],
	];
	return html`<div class="card">
		<table class="counts">
			${lines.map(
				([label, count, isAlwaysShown]) =>
					(isAlwaysShown || count > 0) &&
					html`<tr>
						<th scope="row">${label}</th>
						<td>${figure(count)}</td>
					</tr>`,
			)}
			<tr class="total">
				<th scope="row">Rows in the file</th>
				<td>${figure(lines.reduce((sum, [, count]) => sum + count, 0))}</td>
			</tr>
		</table>
		${counts.members > 0 && html`<p>The people of ${counted(counts.members, 'row')} ${isTrial ? 'would be' : 'are'} in the Campaign${campaign && ` ${campaign}`}.</p>`}
	</div>`;
}

function columnTable({ columns }: ImportReport): MarkupPart {
	const { used = [], unused = [] } = Object.groupBy(columns, ({ fields }) =>
		fields.length > 0 ? 'used' : 'unused',
	);
	return (
		columns.length > 0 &&
		html`<h2>Columns</h2>
			<div class="card">
				<table>
					<tr>
						<th scope="col">In your file</th>
						<th scope="col">In Salesforce</th>
					</tr>
					${used.map(
						({ name, fields }) =>
							html`<tr>
								<td>${name}</td>
								<td>${fields.join(', ')}</td>
							</tr>`,
					)}
				</table>
				${
					unused.length > 0 &&
					html`<p class="note">
						<b>Not used:</b> ${unused.map(({ name }) => name).join(', ')}. To use a column, name it
						like its field in Salesforce.
					</p>`
				}
			</div>`
	);
}

function headingOf(done: number, toFix: number, error?: string): string {
	// An execution that broke off may have saved rows for which it has no result.
	if (error && done + toFix > 0) return 'The import did not finish';
	return done === 0 ? 'Nothing was imported' : 'Imported into Salesforce';
}

function result(
	id: string,
	{ file, campaign, isTrial: wantsTrial }: ShownImport,
	report: ImportReport,
): Markup {
	const { counts, error, hiddenSheets } = report;
	const isTrial = wantsTrial || report.wasDryRun;
	const done = counts.created + counts.updated + counts.unchanged + counts.skipped;
	// Where no row went through, the commonest problem is the import's, such as an outage.
	const [commonest] = report.problems;
	const alert = error ?? (done === 0 && commonest?.rows > 1 && commonest.text);
	const download = html`<p>
			<a class="button" href="?import=${id}&amp;rows=1">Download the rows to fix</a>
		</p>
		<p class="soft">Each row says what is wrong. Mend it there, and upload that file.</p>`;
	const notes = [
		!wantsTrial &&
			isTrial &&
			'You chose a real import, but the workflow has Dry Run on. Ask whoever runs n8n to turn it off.',
		...hiddenSheets.map((name) => `The sheet "${name}" is hidden, and was not read.`),
		...report.warnings,
	];
	return html`<h1>
			${isTrial ? 'Trial: nothing was saved' : headingOf(done, counts.toFix, error)}
		</h1>
		<p class="soft">${file}</p>
		${alert && html`<p class="bad" role="alert">${alert}</p>`}
		${notes.map((note) => note && html`<p class="note">${note}</p>`)}
		${done + counts.toFix > 0 && countTable(report, isTrial, campaign)}
		${textList(`${counted(counts.toFix, 'row')} to fix`, report.problems, download)}
		${columnTable(report)}
		${textList(`Values that ${isTrial ? 'would not be' : 'were not'} saved`, report.unsaved)}
		${wantsTrial && done > 0 && html`<p>To save the list, upload it again and choose Real import.</p>`}
		${AGAIN}`;
}

export function resultPage(id: string, shown: ShownImport): ServedPage {
	return framed(TITLE, 200, shown.report ? result(id, shown, shown.report) : progress(shown));
}
