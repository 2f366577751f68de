import type { IRun } from 'n8n-workflow';
import type { ListLocation } from '../../shared/contracts/list';
import type { WriteResult } from '../../shared/contracts/writeResult';
import { dig, isObject, textOf, type JsonObject } from '../../shared/values';
import { yieldToEventLoop } from '../../shared/yieldToEventLoop';

/** `ImportedRow` is one row of the list, and what the workflow made of it. */
export interface ImportedRow {
	list: ListLocation;
	lead: JsonObject;
	result?: WriteResult;
	problem?: string;
}

function* itemsOf({ data }: IRun): Generator<JsonObject> {
	for (const tasks of Object.values(data.resultData.runData))
		for (const task of tasks)
			for (const output of task.data?.main ?? []) for (const { json } of output ?? []) yield json;
}

/**
 * The rows are gathered from the output of every node, so that none goes uncounted however the
 * workflow is wired. A failure that belongs to no row is about the whole file.
 */
export async function rowsOfRun(run: IRun): Promise<{ rows: ImportedRow[]; refusal?: string }> {
	const rows = new Map<string, ImportedRow>();
	let refusal: string | undefined;
	for (const json of itemsOf(run)) {
		await yieldToEventLoop();
		const problem = dig(json.details, 'category') ? textOf(json.error) : undefined;
		const holder = isObject(dig(json.details, 'list')) ? (json.details as JsonObject) : json;
		if (typeof dig(holder.list, 'row') !== 'number' || !isObject(holder.lead)) {
			refusal ??= problem;
			continue;
		}
		const list = holder.list as ListLocation;
		const key = `${list.row} ${list.sheet}`;
		const row = rows.get(key) ?? { list, lead: holder.lead };
		rows.set(key, row);
		row.problem ??= problem;
		if (dig(json.salesforce, 'action')) row.result ??= json.salesforce as WriteResult;
	}
	const sheets = [...new Set([...rows.values()].map(({ list }) => list.sheet))];
	const placeOf = ({ list }: ImportedRow): number => sheets.indexOf(list.sheet);
	return {
		rows: [...rows.values()].sort(
			(one, other) => placeOf(one) - placeOf(other) || one.list.row - other.list.row,
		),
		refusal,
	};
}
