import { unparse } from 'papaparse';
import { isNumeric, type Field, type FieldValue } from '../../../fields/Field';
import { readCsv } from '../../../files/readCsv';
import { requireField } from '../../../salesforce/requireField';
import { literal } from '../../../salesforce/soql';
import { chunked } from '../../../values';
import { forEachYielding, yieldToEventLoop } from '../../../yieldToEventLoop';
import type { Write } from '../Write';
import { NO_VALUE } from './jobs';

const ROWS_AT_ONCE = 1000;

function cellOf(field: Field, value: FieldValue | undefined): string {
	if (value === undefined) return '';
	if (value === null) return NO_VALUE;
	return isNumeric(field) ? literal(field, value) : String(value);
}

/** The result is equal for a cell as it was sent and as a result repeats it. */
function comparable(field: Field, cell: string): string {
	if (cell === '' || cell === NO_VALUE) return '';
	if (isNumeric(field)) return String(Number(cell));
	if (field.type === 'id' || field.type === 'reference') return cell.slice(0, 15);
	if (field.type === 'date' || field.type === 'datetime') return String(Date.parse(cell));
	if (field.type === 'time') return cell.slice(0, 8);
	return cell.replace(/\s+/g, ' ').trim().toLowerCase();
}

/**
 * The table holds a job's rows as CSV. The job's results come in any order and without row numbers,
 * so rows are identified by their values.
 */
export class JobTable {
	private readonly byValues = new Map<string, Write | undefined>();
	private telling: Field[] = [];

	private constructor(private readonly fields: Field[]) {}

	/** The table's `rows` leave out any write that no value tells apart from another. */
	static async of(writes: Write[]): Promise<JobTable> {
		const [{ sobject, id, planned }] = writes;
		const names = new Set(id ? ['Id'] : []);
		await forEachYielding(writes, ({ values }) =>
			Object.keys(values).forEach((name) => names.add(name)),
		);
		const table = new JobTable([...names].map((name) => requireField(sobject, name)));
		const keyNames = id
			? ['Id']
			: planned[0].item.request.keys.flat().map(({ field }) => field.name);
		// The fewer values that have to come back as they were sent, the safer.
		const keys = table.fields.filter(({ name }) => keyNames.includes(name));
		if (!(await table.index(writes, keys))) await table.index(writes, table.fields);
		return table;
	}

	get rows(): Write[] {
		return [...this.byValues.values()].filter((write) => write !== undefined);
	}

	async csv(): Promise<string> {
		const parts = [this.fields.map(({ name }) => name).join()];
		for (const some of chunked(this.rows, ROWS_AT_ONCE)) {
			await yieldToEventLoop();
			parts.push(
				unparse(
					some.map((write) => this.cellsOf(write, this.fields)),
					{ newline: '\n' },
				),
			);
		}
		return `${parts.join('\n')}\n`;
	}

	/** `read` calls `take` for each line of a result that is one of the table's rows. */
	async read(
		csv: string,
		take: (write: Write, cell: (column: string) => string) => void,
	): Promise<void> {
		let columns: Map<string, number> | undefined;
		for await (const lines of readCsv(csv.replaceAll('\r\n', '\n'), ',', Infinity)) {
			for (const { cells } of lines) {
				const cell = (name: string): string => cells[columns?.get(name.toLowerCase()) ?? -1] ?? '';
				const write =
					columns && this.byValues.get(this.keyOf(this.telling.map(({ name }) => cell(name))));
				if (write) take(write, cell);
				columns ??= new Map(cells.map((name, at) => [name.toLowerCase(), at]));
			}
		}
	}

	/** `index` indexes the rows by these fields, and says whether they tell every row apart. */
	private async index(writes: Write[], telling: Field[]): Promise<boolean> {
		this.telling = telling;
		this.byValues.clear();
		await forEachYielding(writes, (write) => {
			const key = this.keyOf(this.cellsOf(write, telling));
			this.byValues.set(key, this.byValues.has(key) ? undefined : write);
		});
		return this.byValues.size === writes.length;
	}

	private cellsOf({ id, values }: Write, fields: Field[]): string[] {
		return fields.map((field) => cellOf(field, field.name === 'Id' ? id : values[field.name]));
	}

	private keyOf(cells: string[]): string {
		return cells.map((cell, at) => comparable(this.telling[at], cell)).join('\0');
	}
}
