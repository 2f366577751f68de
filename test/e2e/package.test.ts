import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { rowOf, workbook } from '../LeadListReader/files';
import { runCommand } from '../support/n8n/command';
import { installPackage, PACKAGE_NAME } from '../support/n8n/installPackage';
import { packPackage, ROOT } from '../support/n8n/packPackage';
import { EXAMPLES } from '../support/n8n/publishExample';
import { removeScratchFolder, scratchFolder } from '../support/n8n/scratchFolder';

const userFolder = scratchFolder('package');
afterAll(() => removeScratchFolder(userFolder));
await installPackage(await packPackage(), userFolder);
const cwd = join(userFolder, '.n8n/nodes/node_modules', PACKAGE_NAME);

/** Runs code beside the installed package, which gets n8n-workflow from outside as in n8n. */
async function evaluate(code: string, ...flags: string[]) {
	const env = { NODE_PATH: join(ROOT, 'node_modules') };
	return JSON.parse(await runCommand(process.execPath, [...flags, '-e', code], { cwd, env }));
}

it("installs the panel's way in at most 120 MB, with its examples", async () => {
	const megabytes = parseInt(await runCommand('du', ['-smL', cwd]));
	console.info(`${megabytes} MB`);
	expect(megabytes).toBeLessThanOrEqual(120);
	expect(readdirSync(join(cwd, 'examples'))).toEqual(readdirSync(EXAMPLES));
});

it('loads no library when n8n starts', async () => {
	const { classes, libraries } = await evaluate(`
		require('n8n-workflow');
		const before = new Set(Object.keys(require.cache));
		const { nodes, credentials } = require('./package.json').n8n;
		const classes = [...nodes, ...credentials].map((file) => new (Object.values(require('./' + file))[0])()).length;
		const libraries = Object.keys(require.cache).filter((file) => !before.has(file) && !file.startsWith(process.cwd() + '/dist') && !file.endsWith('package.json'));
		console.log(JSON.stringify({ classes, libraries }));`);
	expect({ classes, libraries }).toEqual({ classes: 21, libraries: [] });
});

it.each([
	['the most speech', "('Ann: ' + 'word '.repeat(19) + 'end\\n').repeat(49_000)", 'read'],
	[
		'too much speech',
		"('Ann: ' + 'word '.repeat(19) + 'end\\n').repeat(500_000)",
		'TRANSCRIPT_TOO_LARGE',
	],
	['too many lines', "'a\\n'.repeat(20_000_000)", 'TRANSCRIPT_TOO_LARGE'],
	['too many bytes', "Buffer.alloc(100_000_001, 'a')", 'TRANSCRIPT_TOO_LARGE'],
	[
		'a file of tiny JSON values',
		`'{"a":[' + '{},'.repeat(30_000_000) + '{}]}'`,
		'TRANSCRIPT_TOO_LARGE',
	],
	[
		'too deep a nesting',
		`'{"data":'.repeat(1_000_000) + '1' + '}'.repeat(1_000_000)`,
		'TRANSCRIPT_TOO_DEEP',
	],
])('reads a transcript of %s in 512 MB', async (_, input, outcome) => {
	const code = `require('./dist/nodes/shared/transcript/readTranscript').readTranscript(${input}).then(() => 'read', (error) => error.code).then((text) => console.log(JSON.stringify(text)))`;
	expect(await evaluate(code, '--max-old-space-size=512')).toBe(outcome);
});

const HEADER = rowOf('Email', 'Name');
const csv = (line: string, times: number) => Buffer.from(`Email,Name,Zip\n${line.repeat(times)}`);
/** Says that each part unpacks to this size. */
function claiming(size: number, file: Buffer): Buffer {
	for (let at = file.indexOf('PK\x01\x02'); at >= 0; at = file.indexOf('PK\x01\x02', at + 4))
		file.writeUInt32LE(size, at + 24);
	return file;
}

it.each<[string, () => Buffer, string]>([
	['the most rows', () => csv('pat@acme.example,Pat Quill,02134\n', 249_999), 'read'],
	['too many rows', () => csv('a@b.example,,\n', 5_000_000), 'LIST_TOO_LARGE'],
	['too many bytes', () => Buffer.alloc(100_000_001, 'a'), 'LIST_TOO_LARGE'],
	['too many columns', () => csv('a,', 40_000_000), 'LIST_TOO_LARGE'],
	['too many cells', () => csv(`${'a,'.repeat(900)}\n`, 40_000), 'LIST_TOO_LARGE'],
	['a workbook that unpacks to gigabytes', () => claiming(4e9, workbook(HEADER)), 'LIST_TOO_LARGE'],
	[
		'one that hides its size',
		() => claiming(2000, workbook(HEADER.repeat(500_000))),
		'DAMAGED_FILE',
	],
	['one with a cell without end', () => workbook(rowOf('a'.repeat(50_000_000))), 'DAMAGED_FILE'],
	[
		'one with too much text',
		() => workbook(rowOf('a'.repeat(1_000_000)).repeat(101)),
		'LIST_TOO_LARGE',
	],
	[
		'one with a cell far out',
		() => workbook('<row><c r="XFD1"><v>1</v></c></row>'),
		'LIST_TOO_LARGE',
	],
])('reads a list of %s in 512 MB', async (_, bytesOf, outcome) => {
	const path = join(userFolder, 'list');
	writeFileSync(path, bytesOf());
	const code = `require('./dist/nodes/LeadListReader/readList').readList(require('fs').readFileSync(${JSON.stringify(path)}), 'a').then(() => 'read', (error) => error.code).then((text) => console.log(JSON.stringify(text)))`;
	expect(await evaluate(code, '--max-old-space-size=512')).toBe(outcome);
});

it('refuses too many fields and too long a key in 512 MB', async () => {
	const code = `
		const { attempt } = require('./dist/nodes/shared/Failure');
		const { jsonSchemaOf } = require('./dist/nodes/shared/fields/jsonSchema');
		const { keyReader } = require('./dist/nodes/RateLimitGuard/readLimitRequest');
		const fields = (length) => Array.from({ length }, (_, n) => ({ name: 'F' + n, label: 'F', type: 'string', question: 'F?' }));
		console.log(JSON.stringify([
			attempt(() => jsonSchemaOf(fields(1000))),
			attempt(() => jsonSchemaOf(fields(1_000_000))),
			attempt(() => keyReader({ text: () => 'k'.repeat(100_000_000) })(0)),
		].map(({ code }) => code ?? 'taken')));`;
	expect(await evaluate(code, '--max-old-space-size=512')).toEqual([
		'taken',
		'TOO_MANY_FIELDS',
		'KEY_TOO_LONG',
	]);
});
