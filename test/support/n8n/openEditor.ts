import { chromium, selectors } from 'playwright-core';
import type { N8n } from '.';
import { requirePrograms } from '../programs';

const FLAGS = [
	'--disable-background-networking',
	'--disable-component-update',
	'--disable-sync',
	'--disable-quic',
	'--no-first-run',
];

export async function launchChromium() {
	return await chromium.launch({ executablePath: requirePrograms('Chromium')[0], args: FLAGS });
}

/** n8n's editor in Chromium, signed in, and cut off from everything but loopback. */
export async function openEditor(n8n: N8n) {
	selectors.setTestIdAttribute('data-test-id');
	const browser = await launchChromium();
	const context = await browser.newContext({
		baseURL: n8n.url,
		viewport: { width: 1600, height: 900 },
	});
	await context.route(
		(url) => url.hostname !== '127.0.0.1',
		async (route) => await route.abort(),
	);
	const { email, password } = n8n.owner;
	await context.request.post('/rest/login', { data: { emailOrLdapLoginId: email, password } });
	const page = await context.newPage();
	page.setDefaultTimeout(45_000);
	return { page, close: async () => await browser.close() };
}
