import { DateTime } from 'luxon';
import type { CallPeriod } from '../../../../shared/callSync/journal/CallJournal';
import { buildReport } from '../../../../shared/callSync/report/buildReport';
import { KEPT_DAYS } from '../../../../shared/contracts/journalEntry';
import { givenDealScore } from '../../../../shared/contracts/readContract';
import { invalid } from '../../../../shared/Failure';
import { InvalidValue } from '../../../../shared/fields/InvalidValue';
import { readDateTime } from '../../../../shared/fields/readDate';
import { Inbox } from '../../../../shared/inbox/Inbox';
import { isTool } from '../../../../shared/n8n/internals/isTool';
import { dig, isBlank, preview } from '../../../../shared/values';
import type { OperationContext } from '../../UpsertOperation';
import { MAX_CALLS_SHOWN } from './page/calls';
import type { ShownDeal } from './page/deals';
import { reportPage, titleOf } from './page/reportPage';

const DAYS = { label: 'Days', min: 1, max: KEPT_DAYS, fallback: 7 };
const CALLS_OUTPUT = 1;

function readPeriod({ parameters }: OperationContext, timeZone: string): CallPeriod {
	const given = parameters.get('options.until', 0);
	const text = String(given instanceof Date ? given.toISOString() : given).trim();
	const until = isBlank(given) ? new Date().toISOString() : readDateTime(text, { timeZone });
	if (until instanceof InvalidValue)
		throw invalid('INVALID_PARAMETER', `End of the Period: ${preview(text)} ${until.reason}.`);
	const to = DateTime.fromISO(until, { zone: timeZone });
	const days = parameters.number('days', 0, DAYS);
	return { from: to.minus({ days }).toMillis(), to: to.toMillis() };
}

/** If the input items come from Score Deal, the page also shows their deals. */
function scoredDeals({ batch }: OperationContext): ShownDeal[] {
	return batch.pending
		.map((index) => batch.json(index).salesforce)
		.filter((given) => dig(given, 'gaps') !== undefined)
		.map((given) =>
			givenDealScore(given, [
				'name',
				'owner',
				'stage',
				'amount',
				'currency',
				'closeDate',
				'method',
				'points',
				'maxPoints',
				'elements',
				'warnings',
			]),
		);
}

/** The report is given once, however many items come in. */
export async function execute(operation: OperationContext): Promise<void> {
	const { run, batch, outputs, journal } = operation;
	const { context } = batch;
	const timeZone = context.getTimezone();
	const listsCalls = outputs.length > CALLS_OUTPUT;
	const deals = scoredDeals(operation);
	const period = readPeriod(operation, timeZone);
	const { entries } = await new Inbox(run.store, context.getInstanceId()).all();
	const { report, calls } = await buildReport(run.salesforce, await journal(), {
		period,
		timeZone,
		inbox: [...entries.values()],
		maxListed: listsCalls
			? { real: Infinity, dryRun: Infinity }
			: { real: 0, dryRun: MAX_CALLS_SHOWN },
	});
	const html = reportPage(report, calls, deals);
	const fileName = `calls-${report.days.at(-1)?.day}.html`;
	const data = await context.helpers.prepareBinaryData(Buffer.from(html), fileName, 'text/html');
	// An agent has no use for the page, and would pay for each of its tokens.
	const value = { title: titleOf(report), ...report, ...(!isTool(context) && { html }) };
	const items = [
		{ output: 0, value, binary: { data } },
		...(listsCalls ? calls : []).map((call) => ({
			output: CALLS_OUTPUT,
			value: call,
			binary: null,
		})),
	];
	for (const [at, index] of batch.pending.entries()) batch.emit(index, at === 0 ? items : []);
}
