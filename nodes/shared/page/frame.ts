import { hash } from 'node:crypto';
import { html, Markup, type MarkupPart } from './html';
import { STYLE } from './style';

export interface ServedPage {
	status: number;
	body: string;
}

/**
 * A page runs no script and loads nothing. The sandbox keeps it apart from n8n's editor, which has
 * the same origin. The page's link is a secret, so it must not reach a referrer or a cache.
 */
export const HEADERS = {
	'content-type': 'text/html; charset=utf-8',
	'content-security-policy': `default-src 'none'; style-src 'sha256-${hash('sha256', STYLE, 'base64')}'; img-src data:; base-uri 'none'; frame-ancestors 'none'; sandbox allow-forms allow-scripts allow-downloads`,
	'referrer-policy': 'no-referrer',
	'cache-control': 'no-store',
	'x-content-type-options': 'nosniff',
	'x-robots-tag': 'noindex, nofollow',
};

/** The title must name no customer, because link previews and browser histories keep it. */
export function framed(title: string, status: number, content: MarkupPart): ServedPage {
	const page = html`<!doctype html>
		<html lang="en">
			<head>
				<meta charset="utf-8" />
				<meta name="viewport" content="width=device-width, initial-scale=1" />
				<title>${title}</title>
				<link rel="icon" href="data:," />
				${new Markup(`<style>${STYLE}</style>`)}
			</head>
			<body>
				<main>${content}</main>
			</body>
		</html>`;
	return { status, body: page.text };
}
