import type { XmlReader } from '../../shared/files/readXml';
import { MAX_COLUMNS, tooManyColumns, type SizeBudget } from '../limits';
import { isFilled, type Cell, type SheetRow } from '../Sheet';
import type { NumberReader } from './numberCell';

/** All sheets of a workbook share this data. */
export interface WorkbookContext {
	strings: string[];
	/** A cell's style number is the index into this list. */
	numberReaders: NumberReader[];
	budget: SizeBudget;
}

/**
 * A StringReader collects the text of one string, without the pronunciation that Japanese Excel
 * keeps beside it.
 */
export class StringReader implements XmlReader {
	private pieces = '';
	private isText = false;
	private isPronunciation = false;

	constructor(private readonly budget: SizeBudget) {}

	open(name: string): void {
		this.isText = (name === 't' || name === 'v') && !this.isPronunciation;
		if (name === 'rPh') this.isPronunciation = true;
		// Some programs give a cell's text twice, as a value and as inline text.
		if (name === 'is' || name === 'v') this.pieces = '';
	}

	text(text: string): void {
		if (!this.isText) return;
		this.budget.takeText(text);
		this.pieces += text;
	}

	close(name: string): void {
		this.isText = false;
		if (name === 'rPh') this.isPronunciation = false;
	}

	take(): string {
		const { pieces } = this;
		this.pieces = '';
		if (!pieces.includes('_x') && !pieces.includes('\r')) return pieces.trim();
		return pieces
			.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
			.replace(/\r{1,2}\n|\r/g, '\n')
			.trim();
	}
}

function columnOf(reference: string): number {
	let column = 0;
	for (let at = 0; at < reference.length && reference[at] >= 'A'; at++)
		column = column * 26 + reference.charCodeAt(at) - 64;
	return column - 1;
}

export class SheetReader implements XmlReader {
	readonly rows: SheetRow[] = [];
	/** The map gives the references of the cells that have a link, by the link's ID. */
	readonly linkedCells = new Map<string, string[]>();
	private readonly value: StringReader;
	private row: SheetRow = { number: 0, cells: [] };
	private cell = { column: -1, type: '', style: 0, hasFormula: false };
	private formula?: string;

	constructor(private readonly shared: WorkbookContext) {
		this.value = new StringReader(shared.budget);
	}

	open(name: string, attribute: (name: string) => string): void {
		this.value.open(name);
		if (name === 'c') {
			const reference = attribute('r');
			const column = reference ? columnOf(reference) : this.cell.column + 1;
			this.cell = {
				column,
				type: attribute('t'),
				style: Number(attribute('s')),
				hasFormula: false,
			};
		} else if (name === 'row') {
			this.row = { number: Number(attribute('r')) || this.row.number + 1, cells: [] };
			if (/^(?:1|true)$/.test(attribute('hidden'))) this.row.isHidden = true;
			this.cell.column = -1;
		} else if (name === 'f') [this.cell.hasFormula, this.formula] = [true, ''];
		else if (name === 'mergeCell') this.fillDown(attribute('ref'));
		else if (name === 'hyperlink') {
			this.shared.budget.takeCells(1);
			const id = attribute('id');
			if (!this.linkedCells.has(id)) this.linkedCells.set(id, []);
			this.linkedCells.get(id)?.push(attribute('ref'));
		}
	}

	link(id: string, target: string): void {
		for (const reference of this.linkedCells.get(id) ?? [])
			for (const row of this.rowsIn(reference)) (row.links ??= {})[columnOf(reference)] = target;
	}

	text(text: string): void {
		this.value.text(text);
		if (this.formula === '') this.formula = text;
	}

	close(name: string): void {
		this.value.close(name);
		if (name === 'f') {
			const [, target] = /^HYPERLINK\( ?"([^"]+)" ?[,;)]/i.exec(this.formula ?? '') ?? [];
			if (target) (this.row.links ??= {})[this.cell.column] = target;
			this.formula = undefined;
		} else if (name === 'c') this.put(this.value.take());
		else if (name === 'row' && (this.row.cells.length > 0 || this.row.problem)) {
			this.shared.budget.takeRow(this.row.cells.length);
			this.rows.push(this.row);
		}
	}

	/** `rowsIn` gives the rows that a range such as `B2:B5` touches. */
	private rowsIn(range: string): SheetRow[] {
		const [first, last = first] = (range.match(/\d+/g) ?? []).map(Number);
		const placeOf = (number: number): number => {
			let [low, high] = [0, this.rows.length];
			while (low < high) {
				const middle = (low + high) >> 1;
				if (this.rows[middle].number < number) low = middle + 1;
				else high = middle;
			}
			return low;
		};
		const rows = this.rows.slice(placeOf(first), placeOf(last + 1));
		this.shared.budget.takeCells(rows.length);
		return rows;
	}

	/** A merged cell is stored in its first row only, and is meant for each. */
	private fillDown(range: string): void {
		const [column, [first, ...others]] = [columnOf(range), this.rowsIn(range)];
		const cell = first?.cells[column];
		if (!isFilled(cell)) return;
		for (const { cells } of others) {
			this.shared.budget.takeCells(Math.max(0, column - cells.length));
			while (cells.length < column) cells.push('');
			cells[column] = cell;
		}
	}

	private put(stored: string): void {
		const { column, type, hasFormula } = this.cell;
		if (hasFormula && !stored && type !== 'str')
			this.row.problem = 'has a formula with no saved result. Open the file in Excel, and save it';
		const cell = stored && this.cellOf(stored);
		if (!isFilled(cell) || column < 0) return;
		if (column >= MAX_COLUMNS) throw tooManyColumns();
		const { cells } = this.row;
		while (cells.length < column) cells.push('');
		cells[column] = cell;
	}

	private cellOf(stored: string): Cell {
		const { type, style } = this.cell;
		const { strings, numberReaders } = this.shared;
		if (type === 's') return strings[Number(stored)] ?? '';
		if (type === 'b') return stored === '0' ? 'FALSE' : 'TRUE';
		const isNumber = (type === '' || type === 'n') && Number.isFinite(Number(stored));
		return isNumber ? (numberReaders[style] ?? numberReaders[0])(Number(stored)) : stored;
	}
}
