import { readCallInput } from '../../../../shared/callSync/CallInput';
import { needsRep } from '../../../../shared/callSync/review/questions';
import { saveCall } from '../../../../shared/callSync/save/saveCall';
import type { SavedCall } from '../../../../shared/callSync/save/saveOpenCall';
import type { SaveSettings } from '../../../../shared/callSync/save/SaveSettings';
import { UNKNOWN_CALLER_CHOICES } from '../../../../shared/callSync/save/skipCall';
import { taskSetUp } from '../../../../shared/callSync/task/taskRequest';
import { Failure, toFailure } from '../../../../shared/Failure';
import { findReviewPage, isLocalAddress } from '../../../../shared/n8n/reviewPages';
import { showWarning } from '../../../../shared/n8n/showWarning';
import { fieldRuleNamed } from '../../../../shared/upsert/prepare/readFieldRules';
import { objectsOf, textOf } from '../../../../shared/values';
import type { OperationContext } from '../../UpsertOperation';
import { outputsOf } from './callResult';
import { unreadCallOf } from './unreadCall';

const NO_PAGE =
	'The rep got no link to decide on this call. Publish a Call Review Trigger that has the same credential and Store as this node.';

async function pageFor({ run, batch, version }: OperationContext): Promise<string | undefined> {
	const url = version.hasReviewPage ? await findReviewPage(batch.context) : undefined;
	if (url && isLocalAddress(url))
		run.warnings.add(
			`The link to the review page begins with ${new URL(url).origin}, which opens only on n8n's own machine. Set WEBHOOK_URL to an address that reps can reach, and restart n8n.`,
		);
	return url;
}

/**
 * If a step failed, the item fails even though the call's Task exists, so that the missing step is
 * not forgotten.
 */
function failureOf(
	{ failures, task, entry, skipped }: SavedCall,
	unread: Failure | undefined,
	dryRun: boolean,
): Failure | undefined {
	const cause = failures.at(0) ?? (entry.isExtracted || skipped ? undefined : unread);
	if (!cause) return undefined;
	const taskId = dryRun ? null : (entry.task.id ?? task.id);
	const logged = taskId ? ` The call is logged in the Task ${taskId}.` : '';
	return new Failure(cause.category, cause.code, cause.message + logged, {
		...cause,
		extra: { ...cause.extra, taskId },
	});
}

function readSettings(
	{ batch, parameters, version }: OperationContext,
	index: number,
	pageUrl?: string,
): Omit<SaveSettings, 'apiCallsBefore'> & { dryRun: boolean } {
	const hasMode = version.updatesSeveralRecords;
	const mode = hasMode
		? parameters.choice('saveMode', index, ['write', 'suggest', 'dryRun'])
		: 'write';
	return {
		dryRun: hasMode ? mode === 'dryRun' : parameters.flag('dryRun', index),
		mode: mode === 'suggest' ? mode : 'write',
		createsContacts: parameters.flag('options.createContacts', index),
		unknownCaller: parameters.choice('options.unknownCaller', index, UNKNOWN_CALLER_CHOICES),
		waitsForReading: hasMode,
		rules: objectsOf(parameters.get('fieldRules.entries', index))
			.map(({ field, rule }) => ({ field: textOf(field), rule: fieldRuleNamed(textOf(rule)) }))
			.filter(({ field }) => field),
		page: pageUrl
			? { url: pageUrl, isInTask: parameters.flag('options.linkInTask', index, true) }
			: undefined,
		executionId: batch.context.getExecutionId(),
	};
}

/** Calls are saved one after the other, because each has to see what the one before it did. */
export async function execute(context: OperationContext): Promise<void> {
	const { run, batch, version, journal } = context;
	const { salesforce } = run;
	const timeZone = batch.context.getTimezone();
	const { status } = await taskSetUp(salesforce, timeZone, false);
	const pageUrl = await pageFor(context);
	const items = batch.readEach((index) => ({
		index,
		input: readCallInput(batch.json(index), timeZone, status),
		...readSettings(context, index, pageUrl),
	}));
	for (const { index, input, dryRun, ...chosen } of items) {
		if (batch.halted) return;
		const unread = unreadCallOf(batch, index, input);
		if (unread?.isPutOff) {
			batch.fail(index, unread.failure);
			continue;
		}
		const saveOne = async (): Promise<SavedCall> => {
			const settings = { ...chosen, apiCallsBefore: salesforce.transport.calls };
			const setUp = await taskSetUp(salesforce, input.call.timeZone, dryRun);
			return await saveCall({ run, journal: await journal(), setUp }, input, settings);
		};
		const saved = run.fatal ?? (await saveOne().catch(toFailure));
		if (saved instanceof Failure) {
			batch.fail(index, saved);
			continue;
		}
		if (saved.warning) run.warnings.add(saved.warning);
		if (version.hasReviewPage && !pageUrl && !dryRun && needsRep(saved.entry))
			showWarning(batch.context, NO_PAGE);
		const failure = failureOf(saved, unread?.onlyLogs ? undefined : unread?.failure, dryRun);
		const shown = {
			dryRun,
			warnings: [...run.warnings],
			isDetailed: version.updatesSeveralRecords,
		};
		if (failure) batch.fail(index, failure);
		// A run that only logs the call gives no item. The following nodes get the call from the later
		// run that extracts its values.
		else batch.emit(index, unread?.onlyLogs ? [] : outputsOf(saved, shown));
	}
}
