import type { Query } from '@jetstreamapp/soql-parser-js';
import { attributes, keyOf, present } from '../org/fields';
import type { Org } from '../org/org';
import { byId, type Table } from '../org/table';
import { Refusal } from '../refusal';
import type { Json, StoredRecord } from '../types';
import { resolveColumn, type Column } from './column';
import type { Filter } from './condition';
import { malformed, parse, unsupported } from './parse';
import { fillRecordAccess } from './recordAccess';
import type { Selection } from './semiJoin';
import { compileWhere, type Link } from './where';

const CLAUSES = new Set(['fields', 'sObject', 'where', 'orderBy', 'limit', 'offset']);
const LARGE_ROWS = 1_000_000;
const YEAR_MS = 365 * 24 * 60 * 60_000;

const isArchived = (table: Table, { IsClosed, ActivityDate, CreatedDate }: StoredRecord) =>
	table.name === 'Task' &&
	IsClosed &&
	[ActivityDate ?? CreatedDate, CreatedDate].every(
		(time) => Date.now() - Date.parse(String(time)) > YEAR_MS,
	);

export function runQuery(
	org: Org,
	soql: string,
	version: number,
	withArchived = false,
): { totalSize: number; rows: Json[] } {
	const { query, lifted } = parse(soql, org.settings.soqlUnicodeEscapes);
	const counts = isCount(query);
	if (counts && query.orderBy) throw malformed('COUNT() and ORDER BY may not be used together');
	const { table, columns, records } = select(
		org,
		counts ? { ...query, fields: [] } : query,
		lifted,
		withArchived,
	);
	const rows = counts ? [] : records.map((record) => project(org, table, record, columns, version));
	const isBareCount = counts && !query.where && org.settings.largeObjects.includes(table.name);
	return {
		totalSize: isBareCount ? Math.min(LARGE_ROWS, query.limit ?? Infinity) : records.length,
		rows,
	};
}

const isCount = ({ fields = [] }: Query) =>
	fields.length === 1 &&
	fields[0].type === 'FieldFunctionExpression' &&
	/^count\(\)$/i.test(fields[0].rawValue ?? '');

function select(
	org: Org,
	query: Query,
	lifted: string[],
	withArchived: boolean,
	isInner = false,
): Selection {
	const selectInner = (subquery: Query) => {
		if (isInner) throw malformed('Nesting of semi join sub-selects is not supported');
		if (subquery.orderBy || subquery.limit !== undefined)
			throw malformed('A semi join sub-select takes no ORDER BY or LIMIT');
		return select(org, subquery, lifted, withArchived, true);
	};
	const clause = Object.keys(query).find((key) => !CLAUSES.has(key));
	if (clause) throw unsupported(clause);
	const table = org.visibleTable(query.sObject ?? '');
	if (!table || table.describe.queryable === false) {
		throw new Refusal('INVALID_TYPE', `sObject type '${query.sObject}' is not supported.`);
	}
	if (table.name === 'UserRecordAccess') fillRecordAccess(org, lifted);
	const columns = selectedColumns(org, table, query);
	const filter = query.where && compileWhere(org, table, query.where as Link, lifted, selectInner);
	const scans = filter ? !filter.selective : query.limit === undefined;
	if (scans && org.settings.largeObjects.includes(table.name))
		throw new Refusal('QUERY_TIMEOUT', 'Your query request was running for too long.');
	const records = (filter ? matching(table, filter) : table.all()).filter(
		(record) => org.access.sees(table.name, record) && (withArchived || !isArchived(table, record)),
	);
	sort(org, table, query, records);
	const start = query.offset ?? 0;
	return { table, columns, records: records.slice(start, start + (query.limit ?? Infinity)) };
}

function selectedColumns(org: Org, table: Table, query: Query): Column[] {
	const seen = new Set<string>();
	return (query.fields ?? []).map((item) => {
		if (item.type !== 'Field' && item.type !== 'FieldRelationship') throw unsupported(item.type);
		if ('alias' in item) throw malformed('only aggregate expressions use field aliasing');
		const path = item.type === 'Field' ? item.field : [...item.relationships, item.field].join('.');
		if (seen.has(path.toLowerCase())) throw malformed(`duplicate field selected: ${path}`);
		seen.add(path.toLowerCase());
		return resolveColumn(org, table, path);
	});
}

function matching(table: Table, { test, candidates }: Filter): StoredRecord[] {
	const pool = candidates
		? [...new Set(candidates.flatMap((ids) => [...ids]))].flatMap((id) => table.rows.get(id) ?? [])
		: [...table.rows.values()];
	return pool.filter(test).sort(byId);
}

function sort(org: Org, table: Table, query: Query, records: StoredRecord[]): void {
	// Sorting is stable, so going from the last key to the first orders by all of them.
	for (const order of [query.orderBy ?? []].flat().reverse()) {
		if (!('field' in order)) throw unsupported('functions in ORDER BY');
		const { field, read } = resolveColumn(org, table, order.field);
		if (field.sortable === false) {
			throw new Refusal('INVALID_FIELD', `field '${field.name}' can not be sorted in a query call`);
		}
		const direction = order.order?.toUpperCase() === 'DESC' ? -1 : 1;
		const nulls = order.nulls?.toUpperCase() === 'LAST' ? 1 : -1;
		records.sort((first, second) => {
			const a = keyOf(field, read(first));
			const b = keyOf(field, read(second));
			if (a === b) return 0;
			if (a === null || b === null) return a === null ? nulls : -nulls;
			return a < b ? -direction : direction;
		});
	}
}

function project(
	org: Org,
	table: Table,
	record: StoredRecord,
	columns: Column[],
	version: number,
): Json {
	const row: Json = { attributes: attributes(table.name, record.Id, version) };
	for (const {
		field,
		lookups: [lookup],
	} of columns) {
		if (!lookup) {
			row[field.name] = present(table.describe, record, field);
			continue;
		}
		const parent = org.locate(record[lookup.name]);
		const inner = columns
			.filter(({ lookups }) => lookups[0] === lookup)
			.map((column) => ({ ...column, lookups: column.lookups.slice(1) }));
		row[String(lookup.relationshipName)] ??= parent
			? project(org, parent.table, parent.record, inner, version)
			: null;
	}
	return row;
}
