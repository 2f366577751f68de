import { afterEach, beforeEach } from 'vitest';
import { DANA, meeting, SAM, useCalls } from '../SalesforceSafeUpsert/calls/useCalls';
import { serveWebhooks } from '../support/engine/serveWebhooks';
import { linkIn, openPage } from './openPage';

/** The call tests' org and nodes, with a published review page. */
export async function useReview() {
	const calls = await useCalls({ typeVersion: 3 });
	const served = {} as Awaited<ReturnType<typeof serveWebhooks>>;
	const serve = async () => {
		served.close?.();
		Object.assign(
			served,
			await serveWebhooks({ name: 'Page', ...calls.node('callReviewTrigger', {}) }),
		);
		await served.publish();
	};
	beforeEach(serve);
	afterEach(() => served.close());

	/** This saves a call with these values written and these held, and opens the link in its Task. */
	async function saved(fields: object, held: object = {}, more: object = {}, call = meeting('a')) {
		const review = Object.entries(held).map(([field, value]) => ({
			field,
			value,
			reason: 'It may be a guess.',
			quotes: [{ text: `Maybe ${value}`, speaker: DANA.name, seconds: 95 }],
		}));
		const { extraction = {}, ...parameters } = more as Record<string, object>;
		const result = await calls.save(call, fields, {
			...parameters,
			extraction: { review, ...extraction },
		});
		const url = linkIn(calls.taskOf(call.id).Description);
		return { result, url, page: await openPage(url) };
	}

	/** Each answer is a value and the sentence that Dana says for it. */
	async function hear(said: Record<string, [unknown, string]>, parameters = {}, more = {}) {
		calls.model.script(
			Object.fromEntries(
				Object.entries(said).map(([name, [value, quote]]) => [name, { value, quotes: [quote] }]),
			),
		);
		const lines = new Set(Object.values(said).map(([, text]) => text));
		const transcript = [
			{ speaker: SAM.name, text: 'Hello.' },
			...[...lines].map((text) => ({ speaker: DANA.name, text })),
		];
		await calls.whole(meeting('a', { transcript, ...more }), parameters);
		return await openPage(linkIn(calls.taskOf('a').Description));
	}
	const openTasks = () => calls.sf.records('Task').filter(({ IsClosed }) => !IsClosed);
	return { ...calls, served, serve, saved, hear, openTasks };
}
