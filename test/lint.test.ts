import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint();
const UPSERT = 'nodes/shared/upsert';
const using = (path: string) => `export * from '${path}';`;

it.each([
	[
		'nodes/shared/recorders/a.ts',
		using('../../CallWebhookTrigger/verify'),
		'Nothing imports a node',
	],
	['nodes/RecoverCall/a.ts', "void import('../RateLimitGuard/execute');", 'Nothing imports a node'],
	['nodes/shared/fields/a.ts', using('../salesforce/SObject'), 'only those before it'],
	['nodes/shared/recorders/a.ts', using('../n8n/Batch'), 'only those before it'],
	[`${UPSERT}/a.ts`, 'export type Call = string;', 'a type of this name too'],
	[`${UPSERT}/a.ts`, using('n8n-workflow'), 'nothing of n8n'],
	['nodes/shared/callSync/a.ts', using('../upsert/apply/Upserter'), 'through upsert()'],
	['nodes/CallWebhookTrigger/Delivery.ts', using('./verify'), 'cycle'],
	[
		'nodes/TranscriptFieldExtractor/prompts/a.ts',
		using('../evidence/checkFieldAnswer'),
		'only those before it',
	],
	[`${UPSERT}/match/a.ts`, using('../plan/planRecord'), 'only those before it'],
	[`${UPSERT}/plan/a.ts`, "export const a = 'Lead';", 'belongs in people/'],
	[`${UPSERT}/a.ts`, 'export const a = process.argv;', 'n8n does not document'],
])('refuses in %s: %s', async (filePath, code, words) => {
	const [{ messages }] = await eslint.lintText(code, { filePath });
	expect(messages).toMatchObject([{ message: expect.stringContaining(words) }]);
});
