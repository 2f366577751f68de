import { decode } from '../org/decode';
import { attributes, findField, present } from '../org/fields';
import { fullId } from '../org/ids';
import type { Org } from '../org/org';
import { save } from '../org/save';
import type { Table } from '../org/table';
import { withTriggers } from '../org/triggers';
import { fieldRefusal, methodNotAllowed, notFound, Refusal } from '../refusal';
import { resolveColumn } from '../soql/column';
import type { Field, Reply, StoredRecord } from '../types';
import type { ApiCall } from './apiCall';

export const saved = (id: string) => ({ id, success: true, errors: [] });

export function recordToWrite(org: Org, table: Table, text: unknown): StoredRecord {
	const id = fullId(text);
	if (!id?.startsWith(table.describe.keyPrefix)) {
		throw fieldRefusal(
			'MALFORMED_ID',
			`${table.describe.label} ID: id value of incorrect type: ${String(text)}`,
			'Id',
		);
	}
	const record = table.rows.get(id);
	if (!record) throw org.missing(id, 404);
	return record;
}

export function deleteRecord(org: Org, table: Table, id: unknown): string {
	const record = recordToWrite(org, table, id);
	const { Id } = record;
	if (table.describe.deletable === false || !org.access.deletes(table.name, record)) {
		throw fieldRefusal(
			'INSUFFICIENT_ACCESS_OR_READONLY',
			'insufficient access rights on object id',
		);
	}
	org.write(table, Id, undefined);
	return Id;
}

export function upsertKey(table: Table, name: string): Field {
	const field = findField(table.describe, name);
	if (field?.idLookup || field?.externalId) return field;
	throw new Refusal(
		'NOT_FOUND',
		`Provided external ID field does not exist or is not accessible: ${name}`,
		{ status: 404 },
	);
}

export function createRecord(call: ApiCall, table: Table): Reply {
	const values = decode(call.org, table.describe, call.body);
	const [{ result: id }] = withTriggers<{ result: string | Refusal }>(call.org, () => [
		{ result: save(call.org, table, values, undefined, call) },
	]);
	if (id instanceof Refusal) throw id;
	return {
		status: 201,
		body: saved(id),
		headers: { Location: attributes(table.name, id, call.version).url },
	};
}

export function recordById(call: ApiCall, table: Table, id: string): Reply {
	const { org, method } = call;
	if (method === 'GET') return readRecord(call, table, table.rows.get(fullId(id) ?? ''));
	if (method === 'DELETE') {
		deleteRecord(org, table, id);
		return { status: 204 };
	}
	if (method !== 'PATCH') throw methodNotAllowed(method);

	const values = decodeWithout(call, table, 'Id');
	const before = recordToWrite(org, table, id);
	checkUnmodified(call.headers['if-unmodified-since'], before);
	save(org, table, values, before, call);
	return { status: 204 };
}

export function recordByKey(call: ApiCall, table: Table, name: string, text: string): Reply {
	const { org, method, version } = call;
	if (method !== 'GET' && method !== 'PATCH') throw methodNotAllowed(method);
	const field = upsertKey(table, name);
	// Salesforce reads such an ending as the name of a file type.
	if (/\.(inc|json|xml)$/i.test(text)) throw notFound();
	const key = decode(org, table.describe, { [field.name]: text });
	const matches = table.find(field, key[field.name]);
	if (matches.length > 1)
		return { status: 300, body: matches.map(({ Id }) => attributes(table.name, Id, version).url) };
	const before = matches.at(0);
	if (method === 'GET') return readRecord(call, table, before);

	const values = decodeWithout(call, table, 'Id', field.name);
	const updateOnly = version >= 61 && call.url.searchParams.get('updateOnly') === 'true';
	if (!before && (updateOnly || field.name === 'Id')) throw notFound();
	const id = save(org, table, before ? values : { ...values, ...key }, before, call);
	if (before && (version < 46 || org.settings.upsertUpdateStatus === 204)) return { status: 204 };
	if (version < 46) return { status: 201, body: saved(id) };
	return { status: before ? 200 : 201, body: { ...saved(id), created: !before } };
}

function decodeWithout(call: ApiCall, table: Table, ...names: string[]) {
	const values = decode(call.org, table.describe, call.body);
	const name = names.find((candidate) => candidate in values);
	if (name)
		throw new Refusal(
			'INVALID_FIELD',
			`The ${name} field should not be specified in the sobject data.`,
		);
	return values;
}

function readRecord({ org, url, version }: ApiCall, table: Table, record?: StoredRecord): Reply {
	if (!record) throw notFound();
	const { describe } = table;
	const names = url.searchParams.get('fields')?.split(',');
	const fields = names
		? [...names, 'Id'].map((name) => resolveColumn(org, table, name.trim()).field)
		: describe.fields;
	const values = Object.fromEntries(
		fields.map((field) => [field.name, present(describe, record, field)]),
	);
	return {
		status: 200,
		body: { attributes: attributes(table.name, record.Id, version), ...values },
	};
}

function checkUnmodified(header: string | undefined, record: StoredRecord): void {
	if (header === undefined) return;
	if (
		!/^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d \S+$/.test(header) ||
		Number.isNaN(Date.parse(header))
	) {
		throw new Refusal('INVALID_HEADER_TYPE', 'If-Unmodified-Since is not an HTTP date');
	}
	if (Date.parse(String(record.LastModifiedDate)) > Date.parse(header)) {
		throw new Refusal('PRECONDITION_FAILED', `The record has been modified since ${header}`, {
			status: 412,
		});
	}
}
