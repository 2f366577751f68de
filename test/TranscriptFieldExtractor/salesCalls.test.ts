import { describe, expect, it } from 'vitest';
import { salesCall } from '../eval/labelledCalls';
import { score } from '../eval/score';
import { agreeing, knowing, wrong, type Answers, type ModelSettings } from '../support/model';
import { NEW_SALES_CALLS, SALES_CALLS, type RecordedCall } from './salesCalls';
import { useExtractor } from './useExtractor';

const { model, first } = await useExtractor();

/**
 * The node runs as it does after Find, with a summary and action items. Without `verdictOn`, there
 * is no second reading.
 */
async function extract(
	call: RecordedCall,
	answers: Answers,
	verdictOn?: ModelSettings['verdictOn'],
) {
	const { turns, callTime, timeZone, ourSide, fields } = call;
	// The stand-in's count of tokens can be a window's size by chance, which costs a request.
	model.settings.reportsUsage = false;
	model.script(answers);
	if (verdictOn) model.settings.verdictOn = verdictOn;
	const { extraction } = await first({
		typeVersion: 2,
		items: [
			{
				call: { transcript: turns, startedAt: callTime },
				schema: { fields },
				salesforce: { target: {} },
			},
		],
		options: { timeZone, ourSide, secondReading: verdictOn !== undefined },
	});
	return extraction;
}

describe.each(SALES_CALLS)('$id', (call) => {
	it('has every right answer written, in two requests, by a second reading that knows the truth', async () => {
		const { fields, review, rejected, usage } = await extract(
			call,
			call.answer,
			knowing(call.answer),
		);
		expect(score(salesCall(call), fields)).toMatchObject({ wrong: [], missing: [] });
		expect([review, rejected, usage.requests]).toEqual([[], [], 2]);
		const [one, two] = model.requests.map(({ prompt }) => prompt);
		expect(two.startsWith(one)).toBe(true);
		expect(two.length - one.length).toBeLessThan(one.length / 2);
	});

	it('has no mistake written by it, and no more by one that agrees to everything than by the rules', async () => {
		expect((await extract(call, call.mistakes, knowing({}))).fields).toEqual({});
		const byRules = await extract(call, call.mistakes);
		expect((await extract(call, call.mistakes, agreeing)).fields).toEqual(byRules.fields);
	});
});

// The counts are those of docs/contributing/figures.md.
it("writes a large model's recorded answers after its own recorded second reading, and none of the mistakes", async () => {
	const total = {
		right: 0,
		wrong: 0,
		held: 0,
		refused: 0,
		rightByRules: 0,
		mistakes: 0,
		mistakesByRules: 0,
	};
	for (const call of NEW_SALES_CALLS) {
		const { answer, mistakes, verdicts, verdictsOnMistakes } = call;
		const { fields, review, rejected } = await extract(
			call,
			answer,
			({ name }) => verdicts?.[name] ?? wrong(),
		);
		const scores = score(salesCall(call), fields);
		total.right += scores.right.length;
		total.wrong += scores.wrong.length;
		total.held += review.length;
		total.refused += rejected.length;
		total.rightByRules += score(salesCall(call), (await extract(call, answer)).fields).right.length;
		const mistakesWritten = async (verdictOn?: ModelSettings['verdictOn']) => {
			const extraction = await extract(call, { ...answer, ...mistakes }, verdictOn);
			return Object.keys(mistakes).filter((name) => name in extraction.fields).length;
		};
		total.mistakes += await mistakesWritten(({ name }) => verdictsOnMistakes?.[name] ?? wrong());
		total.mistakesByRules += await mistakesWritten();
	}
	expect(total).toEqual({
		right: 96,
		wrong: 0,
		held: 0,
		refused: 0,
		rightByRules: 80,
		mistakes: 0,
		mistakesByRules: 9,
	});
});
