import { describe, expect, it } from 'vitest';
import type { IDataObject } from 'n8n-workflow';
import { itemsOf, runNode, runWorkflow, type NodeSpec, type Settings } from './runWorkflow';

type Node = Omit<NodeSpec, 'name' | 'settings'>;

export interface ErrorSettingsCase {
	/** The key that the node adds. */
	key: string;
	/** Called once in each test, after the stand-ins were reset. */
	node: () => Node;
	/** The index of the error output; 1 unless the node has more outputs of its own. */
	errorOutput?: number;
	good: (position: number) => object;
	/** An item that fails for good. */
	bad: (position: number) => object;
	badCategory: string;
	/** Arranges that the returned item fails in a retryable way on the node's first try only. */
	flaky: (position: number) => object;
	/** Fails the test if the finished items were worked on again, or lost their first result. */
	expectNoRepeatedWork: (results: IDataObject[]) => void;
	/** The node with a set-up that cannot work, such as a refused credential. */
	broken: () => Node;
	brokenCategory: string;
}

const POSITIONS = [0, 1, 2];

/** What the design promises of n8n's On Error and Retry On Fail settings, for any node. */
export function describeErrorSettings(subject: ErrorSettingsCase): void {
	const { key, errorOutput = 1 } = subject;
	const batch = (odd: (position: number) => object, at: number) =>
		POSITIONS.map((position) => ({
			position,
			...(position === at ? odd : subject.good)(position),
		}));
	const run = async (items: object[], settings: Settings, node = subject.node()) =>
		await runNode({ ...node, items, settings });

	describe.each(POSITIONS)('with a failure at position %i of 3', (at) => {
		const others = POSITIONS.filter((position) => position !== at);

		it('Stop throws with the item index', async () => {
			const { error, json } = await run(batch(subject.bad, at), { onError: 'stopWorkflow' });
			expect(error).toMatchObject({ name: 'NodeOperationError', context: { itemIndex: at } });
			expect(error?.description).toContain(subject.badCategory);
			expect(json[0]).toEqual([]);
		});

		it('Continue keeps the failed item in its place', async () => {
			const { json } = await run(batch(subject.bad, at), { onError: 'continueRegularOutput' });
			expect(json[0].map((item) => key in item)).toEqual(
				POSITIONS.map((position) => position !== at),
			);
			expect(json[0][at]).toEqual({
				error: expect.any(String),
				details: expect.objectContaining({
					category: subject.badCategory,
					code: expect.any(String),
					retryable: false,
					fields: expect.any(Array),
					node: 'Node',
					executionId: expect.any(String),
				}),
			});
		});

		it('the error output gets the whole item, and both outputs resolve earlier nodes', async () => {
			const items = batch(subject.bad, at);
			const lookBack = {
				type: 'evaluate',
				parameters: { value: "={{ $('Input').item.json.position }}" },
			};
			const result = await runWorkflow({
				nodes: [
					{ name: 'Node', ...subject.node(), settings: { onError: 'continueErrorOutput' } },
					{ name: 'Good', ...lookBack },
					{ name: 'Bad', ...lookBack },
				],
				links: [
					['Input', 'Node'],
					['Node', 'Good'],
					['Node', 'Bad', errorOutput],
				],
				items: items.map((json) => ({ json })),
			});
			expect(itemsOf(result, 'Good').map(({ json }) => json.value)).toEqual(others);
			expect(itemsOf(result, 'Bad').map(({ json }) => json.value)).toEqual([at]);
			expect(itemsOf(result, 'Node', errorOutput)[0].json).toMatchObject({
				...items[at],
				details: { category: subject.badCategory },
			});
		});

		it.each(['stopWorkflow', 'continueRegularOutput', 'continueErrorOutput'] as const)(
			'Retry On Fail with %s repeats only the failed item',
			async (onError) => {
				const { json, error } = await run(batch(subject.flaky, at), { onError, retryOnFail: true });
				expect(error).toBeUndefined();
				expect(json[0].map((item) => [item.position, key in item])).toEqual(
					POSITIONS.map((position) => [position, true]),
				);
				subject.expectNoRepeatedWork(json[0].map((item) => item[key]));
			},
		);

		it('a dead letter replays, and loses its error', async () => {
			const node = subject.node();
			const first = await run(batch(subject.flaky, at), { onError: 'continueErrorOutput' }, node);
			expect(first.json[errorOutput]).toMatchObject([
				{ position: at, details: { retryable: true } },
			]);
			const [[replayed]] = (await run(first.json[errorOutput], {}, node)).json;
			expect(replayed).toHaveProperty(key);
			expect(replayed).not.toHaveProperty('error');
			expect(replayed).not.toHaveProperty('details');
		});
	});

	describe('with a failure in set-up', () => {
		const items = () => batch(subject.good, 0);

		it('Stop throws', async () => {
			const { error } = await run(items(), { retryOnFail: true }, subject.broken());
			expect(error?.description).toContain(subject.brokenCategory);
		});

		it.each([
			['continueRegularOutput', 0],
			['continueErrorOutput', errorOutput],
		] as const)('%s fails every item', async (onError, output) => {
			const { json } = await run(items(), { onError, retryOnFail: true }, subject.broken());
			expect(json.flat()).toHaveLength(3);
			expect(json[output].map(({ details }) => details.category)).toEqual(
				POSITIONS.map(() => subject.brokenCategory),
			);
		});
	});
}
