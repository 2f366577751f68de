import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { agreeing, knowing } from '../../support/model';
import { readLines } from '../../support/sharedData';
import { useExtractor } from '../useExtractor';

/** A trap is a fictional, model-labelled answer, with whether it is right. */
interface Trap {
	name: string;
	transcript: unknown;
	field: { name: string };
	answer: { quotes: string[]; value: unknown };
	shouldKeep: boolean;
	callTime: string;
	timeZone: string;
	ourSide: string;
}
type RightAnswer = Trap & Trap['answer'] & { cause: string; turns: unknown; isRight: boolean };

const { model, run } = await useExtractor();
const samples = <Row>(file: string) => readLines<Row>(join(__dirname, '../samples', file));
const answersIn = (file: string) =>
	samples<RightAnswer>(file).map(({ cause, turns, quotes, value, isRight, ...rest }): Trap => ({
		...rest,
		name: `${cause}: ${value}`,
		transcript: turns,
		answer: { quotes, value },
		shouldKeep: isRight,
	}));
const TRAPS = {
	traps: samples<Trap>('traps.jsonl'),
	'more-traps': samples<Trap>('more-traps.jsonl'),
	'right-answers': answersIn('right-answers.jsonl'),
	'more-answers': answersIn('more-answers.jsonl'),
};

/** This groups the traps' names by whether they are right and what became of them. */
async function outcomesOf(traps: Trap[], reading: 'knowing' | 'agreeing' | 'none') {
	const names: Record<string, string[] | undefined> = {};
	for (const {
		name,
		transcript,
		field,
		answer,
		shouldKeep,
		callTime,
		timeZone,
		ourSide,
	} of traps) {
		const answers = { [field.name]: answer };
		model.script(answers);
		model.settings.verdictOn =
			reading === 'knowing' ? knowing(shouldKeep ? answers : {}) : agreeing;
		const { json } = await run({
			typeVersion: reading === 'none' ? 1 : 2,
			items: [{ call: { transcript, startedAt: callTime }, schema: { fields: [field] } }],
			options: { timeZone, ourSide },
		});
		const { fields, review = [] } = json[0][0].extraction;
		const outcome = field.name in fields ? 'Written' : review.length > 0 ? 'Held' : 'Refused';
		(names[(shouldKeep ? 'right' : 'wrong') + outcome] ??= []).push(name);
	}
	console.info(
		reading,
		Object.entries(names).map(([key, list]) => `${key}: ${list?.length}`),
	);
	return names;
}

// The counts are those of docs/contributing/figures.md.
describe.each([
	['traps', 16, 15, 0],
	['more-traps', 155, 140, 8],
	['right-answers', 40, 10, 2],
	['more-answers', 69, 24, 15],
] as const)('%s', { timeout: 180_000 }, (file, rightByTruth, rightByRules, wrongByRules) => {
	it('with a second reading that knows the truth, right answers are written, none is refused, and no wrong one is written', async () => {
		const { rightWritten, rightRefused, wrongWritten } = await outcomesOf(TRAPS[file], 'knowing');
		expect(rightWritten?.length).toBeGreaterThanOrEqual(rightByTruth);
		expect({ rightRefused, wrongWritten }).toEqual({});
	});

	it('one that agrees to everything writes just what the rules write alone', async () => {
		const { rightWritten, wrongWritten, rightRefused } = await outcomesOf(TRAPS[file], 'agreeing');
		const byRules = await outcomesOf(TRAPS[file], 'none');
		expect([rightWritten, wrongWritten]).toEqual([byRules.rightWritten, byRules.wrongWritten]);
		expect(rightWritten?.length).toBeGreaterThanOrEqual(rightByRules);
		expect(wrongWritten?.length ?? 0).toBeLessThanOrEqual(wrongByRules);
		expect(rightRefused).toBeUndefined();
	});
});
