import { isIdField } from '../org/fields';
import type { Table } from '../org/table';
import type { Field, StoredRecord } from '../types';
import type { Column } from './column';
import { checkFilterable, type Filter } from './condition';
import { badOperator } from './literals';
import { malformed } from './parse';

export interface Selection {
	table: Table;
	columns: Column[];
	records: StoredRecord[];
}

const NOT_IN_SUBQUERIES = ['Task', 'Event'];

const targetsOf = (table: Table, field: Field) =>
	field.type === 'id' ? [table.name] : field.referenceTo;

export function compileSemiJoin(
	table: Table,
	column: Column,
	operator: string,
	inner: Selection,
): Filter {
	const [selected] = inner.columns;
	if (operator !== 'IN' && operator !== 'NOT IN')
		throw malformed(`unexpected subquery after ${operator}`);
	if (inner.columns.length !== 1) throw malformed('The inner select must name exactly one field');
	if (inner.table === table)
		throw malformed('The inner and outer selects should not be on the same object type');
	if (NOT_IN_SUBQUERIES.includes(inner.table.name)) {
		throw malformed(`Entity '${inner.table.name}' is not supported for semi join inner selects`);
	}
	for (const side of [column, selected]) {
		checkFilterable(side);
		if (side.lookups.length > 0)
			throw malformed('A semi join field cannot have more than one level of relationships');
		if (!isIdField(side.field)) throw badOperator('semi join sub selects can only query id fields');
	}
	const targets = targetsOf(inner.table, selected.field);
	if (!targetsOf(table, column.field).some((target) => targets.includes(target))) {
		throw badOperator(
			`The selected field '${selected.field.name}' in the subquery and the left operand field '${column.field.name}' should point to the same object type`,
		);
	}

	const ids = new Set(inner.records.map(selected.read));
	ids.delete(null);
	if (operator === 'NOT IN')
		return { test: (record) => !ids.has(column.read(record)), semiJoins: 1 };
	return {
		test: (record) => ids.has(column.read(record)),
		candidates: [...ids].map((id) => table.idsWith(column.field, id)),
		semiJoins: 1,
	};
}
