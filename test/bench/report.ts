import { monitorEventLoopDelay } from 'node:perf_hooks';
import { CallJournal } from '../../nodes/shared/callSync/journal/CallJournal';
import { openLastingStore } from '../../nodes/shared/n8n/store/openStore';
import { fillJournal } from '../SalesforceSafeUpsert/calls/fillJournal';
import { runNode } from '../support/engine';
import { startSalesforce } from '../support/salesforce';
import { signedIn } from '../support/signedIn';
import { figure, nodeMs, type Row } from './measure';

const [CALLS, DAYS] = [100_000, 365];

/** The stand-in shares the process, so its answers count towards the longest block. */
export async function report(): Promise<Row[]> {
	const sf = await startSalesforce();
	const store = await openLastingStore({
		getNode: () => ({ parameters: {} }),
		logger: console,
	} as never);
	await fillJournal(sf, new CallJournal(store, sf.orgId), CALLS, DAYS);
	const run = async (days: number) => {
		const node = signedIn(sf).node('salesforceSafeUpsert', {
			resource: 'call',
			operation: 'report',
			days,
		});
		return nodeMs((await runNode({ ...node, typeVersion: 3 })).run.data.resultData.runData, 'Node');
	};
	const week = await run(7);
	sf.clearRequests();
	const delay = monitorEventLoopDelay({ resolution: 1 });
	delay.enable();
	const year = await run(DAYS);
	delay.disable();
	await sf.close();
	return [
		[`Report on ${figure(CALLS)} calls`, `${figure(year / 1000, 1)} s, ${sf.apiCalls} calls`],
		['  longest block', `${figure(delay.max / 1e6)} ms`],
		['  their last week alone', `${figure(week / 1000, 1)} s`],
	];
}
