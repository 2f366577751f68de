import type { N8n } from '.';

export const UPLOADER = { user: 'revops', password: 'upload-secret' };
const headers = { authorization: `Basic ${btoa(`${UPLOADER.user}:${UPLOADER.password}`)}` };

/** This sends a file through the form of the lead import example, as a real import. */
export async function uploadList(n8n: N8n, bytes: Buffer, fields = {}): Promise<Response> {
	const url = `${n8n.url}/webhook/lead-import`;
	const [, proof = ''] =
		/name="proof" value="(\w+)"/.exec(await (await fetch(url, { headers })).text()) ?? [];
	const body = new FormData();
	for (const [name, value] of Object.entries({ proof, run: 'real', ...fields }))
		body.set(name, value);
	body.set('list', new File([new Uint8Array(bytes)], 'leads.csv', { type: 'text/csv' }));
	return await fetch(url, { method: 'POST', body, headers });
}
