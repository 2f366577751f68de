import type {
	CallReport,
	ReportedCall,
	ReportedChange,
} from '../../../../../shared/callSync/report/CallReport';
import { plainLine, showTime } from '../../../../../shared/callSync/task/plainText';
import { counted, figure } from '../../../../../shared/page/figures';
import { html, type Markup, type MarkupPart } from '../../../../../shared/page/html';
import { OUTCOME_STYLES, usageNote } from './counts';
import { note, ROW, section, SOFT } from './parts';

/** A page with more calls is too large for a mail, and slow in a browser. */
export const MAX_CALLS_SHOWN = 500;
const MAX_NAME_LENGTH = 120;

function changeLine({ label, change, status, why, quotes }: ReportedChange): Markup {
	const held = status === 'held' && html` <span style="color:#8a5a00">Held. ${why}</span>`;
	return html`<li style="margin:4px 0">
		<b>${label}:</b>
		${change}${held}${quotes.map((quote) => html`<div style="${SOFT}">${quote}</div>`)}
	</li>`;
}

function recordName({ record, title }: ReportedCall): string {
	if (!record) return title;
	const name = plainLine(record.name, MAX_NAME_LENGTH);
	return record.id ? name || record.object : `New ${record.object}: ${name}`;
}

function callRow(call: ReportedCall, timeZone: string): Markup {
	const { title, startedAt, rep, outcome, record, changes, inputTokens, outputTokens, apiCalls } =
		call;
	const facts = [
		record ? title : 'No record',
		showTime(Date.parse(startedAt), timeZone),
		plainLine(rep, MAX_NAME_LENGTH),
		outcome !== 'dryRun' && OUTCOME_STYLES[outcome].name,
		`${figure(inputTokens + outputTokens)} tokens`,
		`${figure(Math.round(apiCalls))} API calls`,
	];
	return html`<div style="${ROW}">
		<h3 style="font-size:15px;margin:0">${recordName(call)}</h3>
		<div style="${SOFT}">${facts.filter(Boolean).join(' · ')}</div>
		${
			changes.length > 0
				? html`<ul style="margin:4px 0;padding-left:20px">
						${changes.map(changeLine)}
					</ul>`
				: note('No field changes.')
		}
	</div>`;
}

function callList(calls: ReportedCall[], total: number, timeZone: string): MarkupPart {
	return [
		total > MAX_CALLS_SHOWN &&
			note(
				`The first ${MAX_CALLS_SHOWN} are shown. Choose a shorter period, or take all from the output Calls, which List Each Call adds.`,
			),
		calls.slice(0, MAX_CALLS_SHOWN).map((call) => callRow(call, timeZone)),
	];
}

export function callSections({ dryRuns, timeZone }: CallReport, calls: ReportedCall[]): MarkupPart {
	const { tried = [], real = [] } = Object.groupBy(
		calls.filter(({ outcome }) => outcome !== 'skipped'),
		({ outcome }) => (outcome === 'dryRun' ? 'tried' : 'real'),
	);
	return [
		dryRuns.calls > 0 &&
			section(
				`What ${counted(dryRuns.calls, 'call')} in a dry run would change`,
				note(
					'Nothing of these was saved. Each was compared with its record as that stood, without the changes of the others.',
				),
				usageNote(dryRuns),
				callList(tried, dryRuns.calls, timeZone),
			),
		real.length > 0 && section('What each call changed', callList(real, real.length, timeZone)),
	];
}
