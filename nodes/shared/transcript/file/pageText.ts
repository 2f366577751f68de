import { decodeHTML } from 'entities/decode';
import { yieldToEventLoop } from '../../yieldToEventLoop';

const SAMPLE_LENGTH = 4096;
const PAGE_START =
	/^\s*<(?:!doctype html|!--|\?xml |(?:html|head|meta|title|style|body|main|article|section|div|table|ul|ol|h[1-6]|p)[\s>])/i;
const TAG = /<(?:!--|(\/?)([a-z][\w:-]{0,30})(?=[\s/>])|[!?])/gi;
const HIDDEN_TAG = /^(?:head|script|style|template|noscript|svg|nav|button)$/;
const BLOCK = /^(?:p|div|br|hr|li|tr|dt|dd|h[1-6]|section|article|header|footer|blockquote|pre)$/;

export function isPage(text: string): boolean {
	return PAGE_START.test(text.slice(0, SAMPLE_LENGTH));
}

/** `pageText` returns the text that a browser would show of a page, line by line. */
export async function pageText(page: string): Promise<string> {
	const [parts, tags] = [[] as string[], new RegExp(TAG)];
	let [at, hidden, isPreformatted] = [0, '', false];
	for (let tag = tags.exec(page); at < page.length; tag = tags.exec(page)) {
		await yieldToEventLoop();
		const text = page.slice(at, tag?.index);
		if (!hidden) parts.push(decodeHTML(isPreformatted ? text : text.replace(/\s+/g, ' ')));
		if (!tag) break;
		const [start, slash, given = ''] = tag;
		const [name, close] = [given.toLowerCase(), start === '<!--' ? '-->' : '>'];
		const end = page.indexOf(close, tag.index);
		at = tags.lastIndex = end < 0 ? page.length : end + close.length;
		if (hidden ? slash && name === hidden : !slash && HIDDEN_TAG.test(name))
			hidden = slash ? '' : name;
		if (name === 'pre') isPreformatted = !slash;
		if (BLOCK.test(name)) parts.push(/^h\d$/.test(name) && !slash ? '\n# ' : '\n');
		else if (slash && /^t[dh]$/.test(name)) parts.push('\t');
	}
	return parts.join('').replace(/\n\s*\n/g, '\n');
}
