import { fieldRefusal, Refusal } from '../refusal';
import type { Field, Headers, StoredRecord, Value, Values } from '../types';
import { checkValue } from './checkValue';
import { changeCurrency } from './currencies';
import { decode } from './decode';
import { checkDuplicateRules } from './duplicates';
import { presentAll, valueOf } from './fields';
import { USER_ID } from './ids';
import { convertedLead, OBJECT_RULES, type Change } from './objectRules';
import type { Org } from './org';
import { syncPersonAccount } from './personAccounts';
import { allowedEntries, checkPicklists } from './picklists';
import { syncStateCountry } from './stateCountry';
import type { Table } from './table';
import { timestamp } from './time';

export interface WriteContext {
	version: number;
	headers: Headers;
	/** Ids written earlier in the same call, which duplicate rules do not see. */
	batch?: Set<string>;
}

/** Without a context the write is a test's set-up: permissions and the org's rules do not apply. */
export function save(
	org: Org,
	table: Table,
	sent: Values,
	before: StoredRecord | undefined,
	context?: WriteContext,
): string {
	const { describe } = table;
	if (context) checkPermissions(org, table, sent, before);
	const deal = table.name === 'OpportunityContactRole' && org.locate(sent.OpportunityId);
	if (context && deal && !org.access.edits('Opportunity', deal.record))
		throw fieldRefusal(
			'INSUFFICIENT_ACCESS_ON_CROSS_REFERENCE_ENTITY',
			'insufficient access rights on cross-reference id',
		);
	const fields = describe.fields.filter((field) => field.name in sent);
	for (const field of fields) checkValue(org, table, field, sent[field.name]);

	const now = timestamp(Date.now());
	const record: StoredRecord = {
		...(before ?? { CreatedDate: now, CreatedById: USER_ID }),
		LastModifiedDate: now,
		LastModifiedById: USER_ID,
		SystemModstamp: now,
		...sent,
		Id: before?.Id ?? org.nextId(describe.keyPrefix),
	};
	const change = { org, table, sent, record, before };
	if (!before) applyDefaults(change);
	checkRequired(before ? fields : describe.fields.filter(isRequiredOnCreate), record);
	syncStateCountry(org, describe, sent, record);
	checkPicklists(org, describe, sent, record);
	changeCurrency(change);
	OBJECT_RULES[table.name]?.(change);
	if (context) runOrgRules(change, before, context);
	for (const field of fields) if (field.unique) checkUnique(table, field, record);

	if (before && !org.settings.unchangedUpdateMovesTimestamp && isUnchanged(change, before))
		return record.Id;
	org.write(table, record.Id, record);
	syncPersonAccount(change);
	context?.batch?.add(record.Id);
	return record.Id;
}

export const seedRecord = (org: Org, table: Table, values: unknown, before?: StoredRecord) =>
	save(org, table, decode(org, table.describe, values), before);

const isUnchanged = ({ table, record }: Change, before: StoredRecord) =>
	table.describe.fields.every(
		(field) => field.updateable === false || valueOf(record, field) === valueOf(before, field),
	);

function checkPermissions(
	{ settings, access }: Org,
	{ describe }: Table,
	sent: Values,
	before: StoredRecord | undefined,
): void {
	const permission = before ? 'updateable' : 'createable';
	if (describe[permission] === false) {
		throw fieldRefusal(
			'CANNOT_INSERT_UPDATE_ACTIVATE_ENTITY',
			`entity type cannot be ${before ? 'updated' : 'inserted'}: ${describe.label}`,
		);
	}
	if (before && !access.edits(describe.name, before))
		throw fieldRefusal(
			'INSUFFICIENT_ACCESS_OR_READONLY',
			'insufficient access rights on object id',
		);
	const names = describe.fields
		.filter((field) => field.name in sent && field[permission] === false)
		.map(({ name }) => name);
	if (names.length > 0) {
		throw fieldRefusal(
			'INVALID_FIELD_FOR_INSERT_UPDATE',
			`Unable to create/update fields: ${names.join(', ')}. Please check the security settings of this field.`,
			...names,
		);
	}
	if (describe.name === 'Lead' && before?.IsConverted && !settings.canEditConvertedLeads)
		throw convertedLead();
}

function applyDefaults(change: Change): void {
	const { table, sent, record } = change;
	const type = table.describe.recordTypeInfos?.find((info) => info.defaultRecordTypeMapping);
	if (type && !type.master) record.RecordTypeId ??= type.recordTypeId;
	for (const field of table.describe.fields) {
		if ((record[field.name] ?? null) !== null || (field.nillable && field.name in sent)) continue;
		const value = defaultOf(change, field);
		// Empty values stay out of the record, which keeps a large org small in memory.
		if (value !== null && value !== false) record[field.name] = value;
	}
}

function defaultOf({ org, table, record }: Change, field: Field): Value {
	if (field.name === 'OwnerId') return USER_ID;
	if (field.autoNumber) return `A-${record.Id.slice(9, 15)}`;
	if (!field.picklistValues.some((entry) => entry.defaultValue)) return field.defaultValue ?? null;
	const allowed = allowedEntries(org, table.describe, field, record);
	return (
		(allowed.find((entry) => entry.defaultValue) ?? (field.nillable ? undefined : allowed[0]))
			?.value ?? null
	);
}

const isRequiredOnCreate = (field: Field) => field.createable && !field.defaultedOnCreate;

function checkRequired(fields: Field[], record: StoredRecord): void {
	const names = fields
		.filter(
			(field) =>
				field.nillable === false &&
				field.type !== 'boolean' &&
				(record[field.name] ?? null) === null,
		)
		.map(({ name }) => name);
	if (names.length > 0) {
		throw fieldRefusal(
			'REQUIRED_FIELD_MISSING',
			`Required fields are missing: [${names.join(', ')}]`,
			...names,
		);
	}
}

function checkUnique(table: Table, field: Field, record: StoredRecord): void {
	const other = table.find(field, record[field.name]).find(({ Id }) => Id !== record.Id);
	if (other) {
		throw fieldRefusal(
			'DUPLICATE_VALUE',
			`duplicate value found: ${field.name} duplicates value on record with id: ${other.Id.slice(0, 15)}`,
		);
	}
}

function runOrgRules(
	change: Change,
	before: StoredRecord | undefined,
	context: WriteContext,
): void {
	const { org, table, record } = change;
	for (const { rule } of org.rowRules.filter((entry) => entry.table === table)) {
		const error = rule(presentAll(table.describe, record), {
			operation: before ? 'update' : 'create',
			stored: before && presentAll(table.describe, before),
		});
		if (!error) continue;
		const status = error.statusCode === 'UNABLE_TO_LOCK_ROW' ? org.settings.lockErrorStatus : 400;
		throw new Refusal(error.statusCode, error.message, { status, fields: error.fields ?? [] });
	}
	checkDuplicateRules(change, before, context);
	lockParent(change);
	if (change.sent.OwnerId && org.locate(record.OwnerId)?.record.IsActive === false)
		throw fieldRefusal(
			'INACTIVE_OWNER_OR_USER',
			`operation performed with inactive user [${record.OwnerId}]`,
		);
	if (context.headers['sforce-auto-assign']?.toUpperCase() === 'FALSE') return;
	record.OwnerId = org.assignedOwners.get(table.name) ?? record.OwnerId;
	const who = org.touchesLead.has(table.name) ? org.locate(record.WhoId) : undefined;
	const OwnerId = who && org.assignedOwners.get(who.table.name);
	if (OwnerId) org.write(who.table, who.record.Id, { ...who.record, OwnerId });
}

function lockParent({ org, table, record }: Change): void {
	const parent = { CampaignMember: record.CampaignId, Contact: record.AccountId }[table.name];
	if (!org.settings.locksParents || typeof parent !== 'string') return;
	if (org.lockedParents.has(parent))
		throw fieldRefusal(
			'UNABLE_TO_LOCK_ROW',
			`unable to obtain exclusive access to this record or 1 records: ${parent}`,
		);
	org.parentsOfWrite.add(parent);
}
