import { yieldToEventLoop } from '../../yieldToEventLoop';
import { withoutFathomMarks } from './exportNotices';

/** A Line is a line that is not blank, with its Markdown removed. */
export interface Line {
	text: string;
	/** The mark says what the line was in Markdown. A rule has no text. */
	mark?: 'heading' | 'bullet' | 'rule';
	followsBlank: boolean;
}

const RULE = /^(?:[-=_*─━—~] ?){3,200}$/;
const HEADING = /^#{1,6}\s+/;
const BULLET = /^[-*•●◦▪+☐]\s+(?:\[[ x]\] )?/;
const HAS_MARKUP = /[*`\\]|\]\(|^[#>_]|\{#/;
/** A converted Word file has each speaker's picture before their name. */
const IMAGE =
	/!\[[^[\]]{0,300}\](?:\([^()\s]*(?: "[^"]{0,300}")?\)|\[\w{1,40}\])(?:\{[^{}]{0,200}\})?/g;
const LINK = /\[([^[\]]{1,200})\]\((?:https?:|mailto:|#|\?)[^()\s]{0,1000}\)/g;
const EMPHASIS =
	/(?<![\p{L}\p{N}\\*])(\*{1,3}|`|_{1,2})(?=[^\s*])([^*`]{1,300}?)(?<![\s\\])\1(?![\p{L}*_])/gu;
const BOLD = /(?<![*\\])\*\*(?=[^\s*])([^*]{1,300})\*\*(?!\*)/g;
const ESCAPE = /\\([!-/:-@[-`{-~])/g;

function withoutMarkdown(text: string): string {
	if (!HAS_MARKUP.test(text)) return text;
	return text
		.replace(/^> | \{#[^{}]{1,60}\}$/g, '')
		.replace(LINK, '$1')
		.replace(BOLD, '$1')
		.replace(EMPHASIS, '$2')
		.replace(ESCAPE, '$1')
		.trim();
}

function lineOf(text: string, followsBlank: boolean): Line {
	if (RULE.test(text)) return { text: '', mark: 'rule', followsBlank };
	const heading = HEADING.exec(text);
	const prefix = (heading ?? BULLET.exec(text))?.[0] ?? '';
	const mark = heading ? 'heading' : prefix ? 'bullet' : undefined;
	return { text: withoutMarkdown(text.slice(prefix.length)), mark, followsBlank };
}

export async function linesOf(all: string[]): Promise<Line[]> {
	const lines: Line[] = [];
	for (const [index, given] of all.entries()) {
		await yieldToEventLoop();
		const text = withoutFathomMarks(given.includes('![') ? given.replace(IMAGE, '').trim() : given);
		if (text && !/^(?:```|\[\w{1,40}\]: <?data:image)/.test(text))
			lines.push(lineOf(text, !all[index - 1]));
	}
	return lines;
}
