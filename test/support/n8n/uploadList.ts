import type { N8n } from '.';

export const UPLOADER = { user: 'revops', password: 'upload-secret' };

/** Sends a file through the form of the lead import example. */
export async function uploadList(n8n: N8n, bytes: Buffer): Promise<Response> {
	const body = new FormData();
	body.set('field-0', new File([new Uint8Array(bytes)], 'leads.csv', { type: 'text/csv' }));
	const authorization = `Basic ${btoa(`${UPLOADER.user}:${UPLOADER.password}`)}`;
	return await fetch(`${n8n.url}/form/lead-import`, {
		method: 'POST',
		body,
		headers: { authorization },
	});
}
