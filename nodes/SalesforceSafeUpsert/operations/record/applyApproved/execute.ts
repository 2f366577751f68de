import { approveCall } from '../../../../shared/callSync/approveCall';
import { APPROVED_COERCION } from '../../../../shared/callSync/decide/accept';
import type { CallIdentity } from '../../../../shared/contracts/journalEntry';
import { invalid, toFailure } from '../../../../shared/Failure';
import type { FieldValues } from '../../../../shared/fields/Field';
import { requireField } from '../../../../shared/salesforce/requireField';
import type { SObject } from '../../../../shared/salesforce/SObject';
import type { JsonObject } from '../../../../shared/values';
import { writeItems, type InputGroup } from '../../writeItems';
import { APPROVAL_VERSION, type Changes } from '../../../../shared/contracts/approval';
import { givenApproval } from '../../../../shared/contracts/readContract';
import { overwrite } from '../../../../shared/upsert/fieldRules/overwrite';
import { describeTarget } from '../../../../shared/upsert/people/describeTarget';
import { requireKeys } from '../../../../shared/upsert/prepare/matchRules';
import { readValues } from '../../../../shared/upsert/prepare/readValues';
import { plainRequest, type UpsertRequest } from '../../../../shared/upsert/UpsertRequest';
import type { UpsertResult } from '../../../../shared/upsert/UpsertResult';
import type { WritePolicy } from '../../../../shared/upsert/WritePolicy';
import { toolsFor } from '../../call/readCall';
import { groupBySettings, mapItems } from '../../items';
import type { OperationContext } from '../../UpsertOperation';

interface ApprovedChanges {
	object: string;
	id: string;
	changes: Changes;
	/** `call` is set if the approval comes from Save Call. */
	call?: CallIdentity;
}

function readApproval(given: JsonObject | undefined): ApprovedChanges {
	const {
		version,
		object = '',
		id,
		changes,
		call,
	} = givenApproval(given, ['version', 'object', 'id', 'changes', 'call']);
	const isWhole =
		changes &&
		Object.values(changes).every((change) => change?.from !== undefined && change.to !== undefined);
	if (version !== APPROVAL_VERSION || !isWhole) {
		throw invalid(
			'INVALID_APPROVAL',
			'This is not a held change. Give the whole salesforce.approval of an item from the Needs Approval output.',
		);
	}
	if (!id)
		throw invalid(
			'INVALID_APPROVAL',
			'This change was held in a dry run, for a record that does not exist. Run it again with Dry Run off.',
		);
	const identity = call?.id ? { provider: call.provider ?? '', id: call.id } : undefined;
	return { object, id, changes: changes as Changes, call: identity };
}

function requestOf(
	{ sobject, coercion }: WritePolicy,
	{ id, changes }: ApprovedChanges,
): UpsertRequest {
	const record: JsonObject = { Id: id };
	const expected: FieldValues = {};
	for (const [name, change] of Object.entries(changes)) {
		const field = requireField(sobject, name);
		record[field.name] = change.to;
		expected[field.name] = change.from;
	}
	const idField = requireField(sobject, 'Id');
	const { values } = readValues({ sobject, coercion, keyFields: new Set([idField]) }, record);
	const keys = requireKeys(sobject, [[idField]], { values });
	return { ...plainRequest(sobject, keys, values), expected };
}

function policyFor(sobject: SObject, dryRun: boolean): WritePolicy {
	return {
		sobject,
		mode: 'createOrUpdate',
		defaultRule: overwrite,
		coercion: APPROVED_COERCION,
		dryRun,
		clearBlanks: true,
		allowOptIn: true,
	};
}

/**
 * The result is undefined if the approval names no call or the journal cannot handle it. It is then
 * written like any other approval.
 */
async function approveInJournal(
	context: OperationContext,
	{ call, object, id, changes }: ApprovedChanges,
	dryRun: boolean,
): Promise<UpsertResult | undefined> {
	if (!call) return undefined;
	const target = { sobject: await describeTarget(context.run.salesforce, object), id };
	return await approveCall(await toolsFor(context, dryRun), call, target, changes);
}

export async function execute(context: OperationContext): Promise<void> {
	const { run, batch, parameters } = context;
	const items = batch.readEach((index) => {
		const approval = readApproval(parameters.object('approval', index));
		return {
			index,
			approval,
			settings: { object: approval.object, dryRun: parameters.flag('dryRun', index) },
		};
	});
	for (const { index, approval, settings } of items) {
		if (batch.halted) return;
		const result = await approveInJournal(context, approval, settings.dryRun).catch(toFailure);
		if (result) batch.settle(index, result);
	}
	const others = items.filter(({ index }) => !batch.outcomes[index]);
	const kinds = await groupBySettings(batch, others, async ({ object, dryRun }) =>
		policyFor(await describeTarget(run.salesforce, object), dryRun),
	);
	const groups: InputGroup[] = [];
	for (const [policy, alike] of kinds) {
		const items = await mapItems(batch, alike, ({ index, approval }) => ({
			index,
			request: requestOf(policy, approval),
		}));
		groups.push({ policy, items });
	}
	await writeItems(run, batch, groups);
}
