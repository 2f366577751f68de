import { moveCall } from '../../../../shared/callSync/move/moveCall';
import { invalid, toFailure } from '../../../../shared/Failure';
import { findReviewPage } from '../../../../shared/n8n/reviewPages';
import { isIdOf } from '../../../../shared/salesforce/ids';
import { preview } from '../../../../shared/values';
import type { OperationContext } from '../../UpsertOperation';
import { readCall, readRecordId, toolsFor } from '../readCall';
import { outputsOf } from '../saveCall/callResult';

async function moveOne(context: OperationContext, index: number): Promise<void> {
	const { run, batch, parameters } = context;
	const call = readCall(context, index);
	const dealId = readRecordId('Deal ID', parameters.text('opportunityId', index));
	if (!isIdOf('Opportunity', dealId))
		throw invalid('INVALID_VALUE', `Deal ID: ${preview(dealId)} is not the ID of an Opportunity.`);
	const dryRun = parameters.flag('dryRun', index);
	const pageUrl = await findReviewPage(batch.context);
	const moved = await moveCall(await toolsFor(context, dryRun), call, dealId, pageUrl);
	if (moved.failures.length > 0) throw moved.failures[0];
	const settings = { dryRun, warnings: [...run.warnings], isDetailed: true };
	const { movedFrom } = moved;
	batch.emit(
		index,
		outputsOf(moved, settings).map(({ output, value }) => ({
			output,
			value: { ...value, movedFrom },
		})),
	);
}

export async function execute(context: OperationContext): Promise<void> {
	const { run, batch } = context;
	for (const index of batch.pending) {
		if (batch.halted) return;
		const failure = run.fatal ?? (await moveOne(context, index).catch(toFailure));
		if (failure) batch.fail(index, failure);
	}
}
