/** Plain aligned columns, each cut to its width. */
export function table(columns: Array<[heading: string, width: number]>, rows: unknown[][]): string {
	const line = (cells: unknown[]): string =>
		columns
			.map(([, width], at) => {
				const text = String(cells[at] ?? '').replace(/\s+/g, ' ');
				return text.length > width ? `${text.slice(0, width - 1)}…` : text.padEnd(width);
			})
			.join('  ')
			.trimEnd();
	const rule = columns.map(([, width]) => '-'.repeat(width));
	return [columns.map(([heading]) => heading), rule, ...rows].map(line).join('\n');
}
