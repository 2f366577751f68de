export async function postJson(
	url: string,
	body: unknown,
	headers: object = {},
): Promise<Response> {
	return await fetch(url, {
		method: 'POST',
		headers: { connection: 'close', 'content-type': 'application/json', ...headers },
		body: typeof body === 'string' ? body : JSON.stringify(body),
	});
}
