import type { Row } from '../write/Row';

export type SendRows = (rows: Row[]) => Promise<void>;

/**
 * `withSharedRequest` runs the works side by side, and sends their rows together once each has
 * given its own or has ended without any.
 */
export async function withSharedRequest(
	works: Array<(send: SendRows) => Promise<void>>,
	sendAll: SendRows,
): Promise<void> {
	if (works.length === 0) return;
	const given = works.map(() => Promise.withResolvers<Row[]>());
	const sent = Promise.all(given.map(({ promise }) => promise)).then(
		async (rows) => await sendAll(rows.flat()),
	);
	await Promise.all(
		works.map(async (work, at) => {
			await work(async (rows) => {
				given[at].resolve(rows);
				await sent;
			}).finally(() => given[at].resolve([]));
		}),
	);
}
