import { html, type Markup, type MarkupPart } from '../../../../../shared/page/html';

// Mail programs drop style sheets, scripts and SVG, so the page is tables with their styles inline.
export const SOFT = 'color:#565e6c;font-size:13px';
export const ROW = 'border-top:1px solid #d5d9e0;padding:8px 0';

export function note(text: MarkupPart): Markup {
	return html`<p style="${SOFT};margin:8px 0">${text}</p>`;
}

export function section(heading: string, ...content: MarkupPart[]): Markup {
	return html`<h2 style="font-size:18px;margin:28px 0 8px">${heading}</h2>
		${content}`;
}

export interface BarPart {
	count: number;
	color: string;
}

/** A bar only repeats the figures beside it, so a screen reader skips it. */
export function bar(parts: BarPart[], max: number, rest = 'transparent'): Markup {
	const filled = parts.reduce((sum, { count }) => sum + count, 0);
	const cells = [...parts, { count: max - filled, color: rest }].filter(({ count }) => count > 0);
	const cell = ({ count, color }: BarPart): Markup =>
		html`<td
			style="width:${((100 * count) / max).toFixed(1)}%;height:10px;padding:0;background:${color}"
		></td>`;
	return html`<table aria-hidden="true" style="width:100%;border-collapse:collapse;margin:3px 0">
		<tr>
			${cells.map(cell)}
		</tr>
	</table>`;
}

/** The first column names the row, and the others hold its figures. */
export function table(headings: string[], rows: MarkupPart[][]): Markup {
	const heading = (text: string, at: number): Markup =>
		html`<th
			scope="col"
			align="${at === 0 ? 'left' : 'right'}"
			style="font-size:12px${at === 0 ? ';width:38%' : ''}"
		>
			${text}
		</th>`;
	const cell = (content: MarkupPart, at: number): Markup =>
		at === 0
			? html`<td style="overflow-wrap:anywhere">${content}</td>`
			: html`<td align="right">${content}</td>`;
	return html`<table cellpadding="3" style="width:100%;border-collapse:collapse;font-size:13px">
		<tr valign="bottom">
			${headings.map(heading)}
		</tr>
		${rows.map(
			(cells) =>
				html`<tr valign="top" style="border-top:1px solid #d5d9e0">
					${cells.map(cell)}
				</tr>`,
		)}
	</table>`;
}
