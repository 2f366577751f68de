import type { CallReport, ReportedCall } from '../../../../../shared/callSync/report/CallReport';
import { showDate, showTime } from '../../../../../shared/callSync/task/plainText';
import { html } from '../../../../../shared/page/html';
import { callSections } from './calls';
import { countSections } from './counts';
import { dealSection, type ShownDeal } from './deals';
import { fieldSection } from './fields';
import { note } from './parts';

export function titleOf({ days }: CallReport): string {
	return `Calls from ${showDate(days[0].day)} to ${showDate(days[days.length - 1].day)}`;
}

/** The page loads nothing and runs nothing, so that it can be the body of a mail. */
export function reportPage(report: CallReport, calls: ReportedCall[], deals: ShownDeal[]): string {
	const { from, to, timeZone, totals, dryRuns, fields } = report;
	const [start, end] = [from, to].map((time) => showTime(Date.parse(time), timeZone));
	const page = html`<!doctype html>
		<html lang="en">
			<head>
				<meta charset="utf-8" />
				<meta name="viewport" content="width=device-width, initial-scale=1" />
				<title>${titleOf(report)}</title>
				<link rel="icon" href="data:," />
			</head>
			<body style="margin:0;background:#fff">
				<div
					role="main"
					style="max-width:680px;margin:0 auto;padding:16px;background:#fff;color:#1b1f27;font:14px/1.45 system-ui,Arial,sans-serif;overflow-wrap:break-word"
				>
					<h1 style="font-size:22px;margin:0">${titleOf(report)}</h1>
					${note(`The period runs from ${start} to ${end}.`)}
					${totals.calls + dryRuns.calls === 0 && html`<p>No call took place in this period, as far as the journal knows. If you expected some, check that the call workflow is published and uses the same Store.</p>`}
					${countSections(report)} ${dealSection(deals)} ${fieldSection(fields)}
					${callSections(report, calls)}
				</div>
			</body>
		</html>`;
	// Gmail cuts a mail off at about 100 KB, so the indentation of the templates is left out.
	return page.text.replace(/\n\t*/g, ' ');
}
