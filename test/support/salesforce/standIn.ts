import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { summary } from './bulk/job';
import { field } from './describes/builder';
import type { Fault } from './http/faults';
import { Service } from './http/service';
import { convertLead } from './org/convertLead';
import { enableCurrencies } from './org/currencies';
import { useDefaultSharing } from './org/defaultSharing';
import { presentAll } from './org/fields';
import { USER_ID } from './org/ids';
import type { DuplicateRule, RowRule, Trigger } from './org/org';
import { addPersonFields } from './org/personAccounts';
import { addRecordType, type RecordTypeOptions } from './org/recordTypes';
import { seedRecord } from './org/save';
import { enableStateCountryPicklists } from './org/stateCountry';
import type { Table } from './org/table';
import { timestamp } from './org/time';
import type { Settings } from './settings';
import type { Describe, Field, Json, StoredRecord } from './types';

export type SalesforceRecord = Json & { Id: string };
export type SalesforceStandIn = Awaited<ReturnType<typeof startSalesforce>>;

// Far above Salesforce's own limit, so that the stand-in and not Node refuses a long URI.
const MAX_HEADER_BYTES = 4 * 1024 * 1024;

const copyOf = (table: Table, record: StoredRecord) =>
	presentAll(table.describe, record) as SalesforceRecord;

export async function startSalesforce(options: Partial<Settings> = {}) {
	// Idle connections stay open: closing one as a client reuses it would be a fault nobody asked for.
	const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 0 });
	await once(server.listen(0, '127.0.0.1'), 'listening');
	const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
	const service = new Service(url, options);
	server.on('request', (request, response) => void service.handle(request, response));

	const tableOf = (object: string) => {
		const table = service.org.findTable(object);
		if (!table) throw new Error(`The stand-in has no object named ${object}`);
		return table;
	};
	const locate = (object: string, id: string) => {
		const found = service.org.locate(id);
		if (found?.table !== tableOf(object)) throw new Error(`The stand-in has no ${object} ${id}`);
		return found;
	};

	return {
		url,
		userId: USER_ID,
		settings: service.settings,
		auth: service.auth,
		reset: () => service.reset(),
		async close(): Promise<void> {
			service.cancelDelayed();
			const closed = new Promise((resolve) => server.close(resolve));
			server.closeAllConnections();
			await closed;
		},

		/** Checks values as the API does, but ignores permissions and row, duplicate and assignment rules. */
		insert: (object: string, values: Json) => seedRecord(service.org, tableOf(object), values),
		update(object: string, id: string, values: Json): void {
			const { table, record } = locate(object, id);
			seedRecord(service.org, table, values, record);
		},
		remove(object: string, id: string): void {
			const { table, record } = locate(object, id);
			service.org.write(table, record.Id, undefined);
		},
		/** Throws when there is no such record. */
		get(object: string, id: string): SalesforceRecord {
			const { table, record } = locate(object, id);
			return copyOf(table, record);
		},
		records(object: string): SalesforceRecord[] {
			const table = tableOf(object);
			return table.all().map((record) => copyOf(table, record));
		},
		convertLead: (leadId: string) => convertLead(service.org, locate('Lead', leadId).record),

		describe: (object: string) => tableOf(object).describe,
		/** Replaces a field of the same name. */
		addField(object: string, partial: Partial<Field> & { name: string }): Field {
			const { fields } = tableOf(object).describe;
			const added = field(partial.name, partial.type ?? 'string', partial);
			const index = fields.findIndex(({ name }) => name === added.name);
			fields[index < 0 ? fields.length : index] = added;
			return added;
		},
		loadDescribe: (describe: unknown) => service.org.load(structuredClone(describe) as Describe),
		recordType: (object: string, type: RecordTypeOptions) =>
			addRecordType(service.org, object, type),
		enableStateCountryPicklists: () => enableStateCountryPicklists(service.org),
		enableCurrencies: (rates: Record<string, number>) => enableCurrencies(service.org, rates),
		/** Returns the two record types. The business one is the default. */
		enablePersonAccounts() {
			addPersonFields(service.org);
			const add = (name: string, more: object) =>
				addRecordType(service.org, 'Account', { name, developerName: name, ...more });
			return {
				business: add('Business', { isDefault: true }),
				person: add('Person', { isPerson: true }),
			};
		},

		get access() {
			return service.org.access;
		},
		get orgId() {
			return service.org.id;
		},
		/** Returns the role of the reps. The API user has what the set-up page asks for, and no more. */
		useDefaultSharing: () => useDefaultSharing(service.org),
		/** Takes objects, or fields such as `Lead.Email`, from the API user. Stored values stay. */
		hide(...names: string[]): void {
			for (const [object, name] of names.map((each) => each.split('.'))) {
				const { describe } = tableOf(object);
				if (name) describe.fields = describe.fields.filter((each) => each.name !== name);
				else service.org.access.hiddenObjects.add(describe.name);
			}
		},
		/** Makes a record as old as this, and so known to the search index. */
		age(object: string, id: string, days: number): void {
			const { table, record } = locate(object, id);
			const then = timestamp(Date.now() - days * 86_400_000);
			service.org.write(table, record.Id, { ...record, CreatedDate: then, SystemModstamp: then });
		},

		trigger: (object: string, trigger: Trigger, code = 'CANNOT_INSERT_UPDATE_ACTIVATE_ENTITY') =>
			void service.org.triggers.push({ table: tableOf(object), trigger, code }),
		/** A trigger on the object changes the Lead in its WhoId, which lets assignment rules at that Lead. */
		triggerTouchesLead: (object: string) => void service.org.touchesLead.add(object),
		rowRule: (object: string, rule: RowRule) =>
			void service.org.rowRules.push({ table: tableOf(object), rule }),
		duplicateRule: (rule: DuplicateRule) => void service.org.duplicateRules.push(rule),
		/** Returns the id of the object's one AssignmentRule. */
		assignmentRule(object: string, ownerId: string): string {
			const { name } = tableOf(object);
			const rules = tableOf('AssignmentRule');
			service.org.assignedOwners.set(name, ownerId);
			return (
				rules.all().find(({ SobjectType }) => SobjectType === name)?.Id ??
				seedRecord(service.org, rules, { Name: 'Standard', SobjectType: name, Active: true })
			);
		},
		fault: (fault: Fault) => service.faults.add(fault),
		clearFaults: () => service.faults.clear(),

		/** Every Bulk job as it is now, deleted ones included. */
		get jobs() {
			return service.org.jobs.map(summary);
		},
		get requests() {
			return service.log.requests;
		},
		get writes() {
			return service.log.requests.filter((request) => request.write);
		},
		get apiCalls() {
			return service.log.requests.filter((request) => request.counted).length;
		},
		get maxConcurrent() {
			return service.log.maxConcurrent;
		},
		clearRequests: () => service.clearRequests(),
	};
}
