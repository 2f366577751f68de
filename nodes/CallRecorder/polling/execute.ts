import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Call } from '../../shared/contracts/call';
import { fetchCall } from '../../shared/recorders/fetching/fetchCall';
import { DAY } from '../../shared/recorders/fetching/times';
import { invalid } from '../../shared/Failure';
import { execute as runEntry, isWorkflowCheck } from '../../shared/n8n/inboxTrigger';
import { Parameters } from '../../shared/n8n/Parameters';
import { runBatch } from '../../shared/n8n/runBatch';
import { readCallFilter } from '../connect';
import { openApi } from '../execute';
import { recordDryRunMode } from './dryRun';

/**
 * The last two days are searched first, because a busy account has thousands of calls in four
 * weeks.
 */
const SEARCHED_DAYS = [2, 28];

async function latestCall(context: IExecuteFunctions): Promise<Call> {
	const options = new Parameters(context).object('options', 0) ?? {};
	const api = await openApi(context, options);
	let to = Date.now();
	for (const from of SEARCHED_DAYS.map((days) => Date.now() - days * DAY)) {
		const listings = await Array.fromAsync(api.vendor.api.list(api, { from, to }));
		for (const listing of listings.sort((one, other) => other.start - one.start)) {
			const call = await fetchCall(api, listing, readCallFilter(context, options));
			if (typeof call === 'object') return call;
		}
		to = from;
	}
	throw invalid(
		'NO_CALL',
		`The credential works, but ${api.vendor.displayName} has no call with a transcript from the last ${SEARCHED_DAYS.at(-1)} days. Record one, and try again.`,
	);
}

/**
 * In the editor, the trigger fetches the latest call and stores nothing. When published, it runs
 * the call that the dispatcher offers.
 */
export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	if (context.getInputData()[0]?.json.call || isWorkflowCheck(context)) {
		if (context.getMode() === 'trigger') await recordDryRunMode(context);
		return await runEntry(context);
	}
	return await runBatch(context, { key: 'call' }, async (batch) =>
		batch.succeed(0, await latestCall(context)),
	);
}
