import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { CallJournal } from '../shared/callSync/journal/CallJournal';
import { Failure } from '../shared/Failure';
import type { Batch, Outcome } from '../shared/n8n/Batch';
import { RetryMemory } from '../shared/n8n/internals/retryOnFail';
import { outputNames } from '../shared/n8n/operations';
import { Parameters } from '../shared/n8n/Parameters';
import { runBatch } from '../shared/n8n/runBatch';
import { showWarning } from '../shared/n8n/showWarning';
import { readTimeoutMs } from '../shared/n8n/timeoutOption';
import { clearMetadataCache } from '../shared/salesforce/describe';
import { connectSalesforce } from '../shared/n8n/salesforce/connectSalesforce';
import { withFreshMetadata } from '../shared/n8n/salesforce/withFreshMetadata';
import { shareUsage } from '../shared/salesforce/usage';
import { openStore } from '../shared/n8n/store/openStore';
import { isBlank } from '../shared/values';
import { MAX_BATCH_SIZE, type NodeRun } from '../shared/upsert/NodeRun';
import { openJournal } from './openJournal';
import { OPERATIONS } from './operations';
import type { UpsertOperation } from './operations/UpsertOperation';
import { totalsOf, whatWasWritten } from './totals';
import { versionSettings } from './versions';

const BATCH_SIZES = { label: 'Batch Size', min: 1, max: MAX_BATCH_SIZE, fallback: MAX_BATCH_SIZE };

/** These counts of what a node run has used are kept across the tries of Retry On Fail. */
interface RunUsage {
	apiCalls: number;
	accountsCreated: number;
}

const spentInRun = new RetryMemory<RunUsage>();

function readQuotaCeiling(parameters: Parameters): number | undefined {
	if (isBlank(parameters.get('options.quotaCeiling', 0))) return undefined;
	return parameters.number('options.quotaCeiling', 0, { label: 'Quota Ceiling', min: 1, max: 100 });
}

function lacksPermission(outcome: Outcome | undefined): boolean {
	return (
		outcome instanceof Failure && ['NO_PERMISSION', 'OPT_OUT_NOT_WRITABLE'].includes(outcome.code)
	);
}

async function work(batch: Batch, operation: UpsertOperation, spent: RunUsage): Promise<void> {
	const { context, stopsOnError } = batch;
	const parameters = new Parameters(context);
	const version = versionSettings(context.getNode());
	const run: NodeRun = {
		quotaCeiling: readQuotaCeiling(parameters),
		batchSize: Math.floor(parameters.number('options.batchSize', 0, BATCH_SIZES)),
		parallelWrites: version.parallelWrites,
		log: (message) =>
			context.logger.info(`${context.getNode().name}: ${message}`, {
				executionId: context.getExecutionId(),
			}),
		warnings: new Set(),
		store: await openStore(context),
		salesforce: await connectSalesforce(context, readTimeoutMs(parameters)),
		stopsOnError,
		halted: false,
		accountsCreated: 0,
		duplicateProbes: 0,
	};
	const outputs = outputNames(operation, context.getNode());
	let opening: Promise<CallJournal> | undefined;
	const journal = async (): Promise<CallJournal> => await (opening ??= openJournal(context, run));
	const once = async (): Promise<void> => {
		run.halted = false;
		await operation.execute({ run, batch, parameters, version, outputs, journal });
	};
	await withFreshMetadata(batch, run.salesforce, once).finally(async () => {
		spent.apiCalls += run.salesforce.transport.calls;
		spent.accountsCreated += run.accountsCreated;
		// n8n keeps no output and no error of a cancelled execution.
		if (run.salesforce.signal?.aborted)
			run.log(`Cancelled. ${whatWasWritten(batch.outcomes, spent.accountsCreated)}`);
		// The replay follows as soon as the permission is given, and must see it.
		if (batch.outcomes.some(lacksPermission)) clearMetadataCache(run.salesforce);
		for (const message of run.warnings) showWarning(context, message);
		await shareUsage(run.salesforce, run.store);
	});
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	const spent = spentInRun.get(context) ?? { apiCalls: 0, accountsCreated: 0 };
	spentInRun.set(context, spent);
	const operation = new Parameters(context).operation(OPERATIONS);
	const names = outputNames(operation, context.getNode());
	return await runBatch(
		context,
		{
			key: 'salesforce',
			outputs: names.length,
			stopNote: operation.hasSteps
				? () => 'Running it again writes nothing twice.'
				: (outcomes) => whatWasWritten(outcomes, spent.accountsCreated),
			summary: names.includes('Summary')
				? (outcomes) => ({ summary: { ...totalsOf(outcomes), ...spent } })
				: undefined,
		},
		async (batch) => await work(batch, operation, spent),
	);
}
