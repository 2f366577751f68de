import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unparse } from 'papaparse';
import { rowOf, workbook } from '../LeadListReader/files';
import { startN8n, type N8n } from '../support/n8n';
import { workflowOf } from '../support/n8n/chain';
import { publishExample } from '../support/n8n/publishExample';
import { scratchFolder } from '../support/n8n/scratchFolder';
import { addSignIn, standInEnvironment } from '../support/n8n/signIns';
import { UPLOADER, uploadList } from '../support/n8n/uploadList';
import { waitFor } from '../support/n8n/waitFor';
import { startSalesforce } from '../support/salesforce';
import { figure, median, memoryOf, type Row } from './measure';

type Block = 'longest' | 'ours' | 'after';

const ROWS = 100_000;
const leads = (length: number) =>
	Array.from({ length }, (_, n) => ({
		Email: `lead${n}@acme${n % 997}.example`,
		'First Name': 'Pat',
		'Last Name': `Lead ${n}`,
		Company: `Acme ${n % 997}, Inc.`,
		'Job Title': 'Head of Operations',
		Zip: String(n % 99_999).padStart(5, '0'),
	}));

/** The import example runs with n8n's default settings. Half of the Leads are there, and lack their title. */
async function load(): Promise<Row[]> {
	const sf = await startSalesforce();
	const NODE_OPTIONS = `--require ${join(__dirname, 'watchBlocks.cjs')}`;
	const n8n = await startN8n({ env: { ...standInEnvironment(sf), NODE_OPTIONS } });
	const rows = leads(ROWS);
	for (const { Email, Company } of rows.filter((_, n) => n % 2 === 0))
		sf.insert('Lead', { Email, LastName: 'Lead', Company });
	const credentials = {
		...(await addSignIn(n8n, sf, 'oAuth2')).credentials,
		httpBasicAuth: await n8n.addCredential('httpBasicAuth', UPLOADER),
	};
	const { workflowId } = await publishExample(n8n, 'lead-import', credentials);
	// The first use loads the libraries, which happens once and is no part of the load.
	const trial = async () => await uploadList(n8n, Buffer.from(unparse(leads(1))), { run: 'trial' });
	await waitFor('the form', async () => (await trial()).status === 200);
	await n8n.waitForExecutions(workflowId, 1);
	Object.assign(sf.settings, { latencyMs: 50, perRecordMs: 2 });
	sf.clearRequests();
	const [idle, logStart] = [memoryOf(n8n, 'VmRSS'), n8n.log.length];
	await uploadList(n8n, Buffer.from(unparse(rows)));
	const watched = () =>
		// The first is the form's own step.
		[...n8n.log.slice(logStart).matchAll(/watched (.*)/g)]
			.slice(1)
			.map(([, json]) => JSON.parse(json) as Record<'ms' | Block, number>);
	await waitFor('the import', () => watched().length === 2, 900_000);
	const ours = memoryOf(n8n, 'VmHWM');
	const executions = await waitFor(
		'the execution to be saved',
		async () => {
			const ended = await n8n
				.summaries(workflowId, ['success', 'error', 'crashed'])
				.catch(() => []);
			return ended.length > 1 && ended;
		},
		900_000,
	);
	const peak = memoryOf(n8n, 'VmHWM');
	const written = sf.records('Lead').filter(({ Title }) => Title).length;
	const failed = executions.find(({ status }) => status !== 'success');
	if (failed || written !== ROWS)
		throw new Error(`${written} were written, and it ended as ${failed?.status ?? 'success'}`);
	const blockRow = (label: string, key: Block): Row => {
		const blocks = watched().map((node) => node[key]);
		const result = `${blocks.map((ms) => figure(ms)).join(' / ')} ms`;
		return [label, result, 'at most 200', Math.max(...blocks) <= 200];
	};
	const complaints = n8n.log.match(/Database connection timed out/g)?.length ?? 0;
	const result: Row[] = [
		[
			'100,000 rows from a file to the org',
			`${figure(watched().reduce((sum, { ms }) => sum + ms, 0) / 1000, 1)} s, ${sf.apiCalls} calls`,
			'at most 100 calls',
			sf.apiCalls <= 100,
		],
		[
			"  n8n's MB: idle, peak when written, when saved",
			[idle, ours, peak].map((each) => figure(each)).join(' / '),
			'at most 1,500',
			peak <= 1500,
		],
		blockRow('  longest block in the reader, in Safe Upsert', 'longest'),
		blockRow('  the same without garbage collection', 'ours'),
		blockRow("  n8n's own block after each of them", 'after'),
		["  timeouts of n8n's database check", figure(complaints), 'none', complaints === 0],
	];
	await Promise.all([n8n.stop(), sf.close()]);
	return result;
}

/** By n8n's own time for the node. The execution is not saved, and a last node reports that time. */
async function readingMs(
	n8n: N8n,
	path: string,
	node: { type: string; typeVersion?: number; parameters?: object },
): Promise<number> {
	const now = (name: string, value: string) => ({
		name,
		type: 'n8n-nodes-base.set',
		typeVersion: 3.4,
		settings: { executeOnce: true },
		parameters: {
			assignments: { assignments: [{ name: 'ms', type: 'number', value }] },
			options: { includeBinary: true, stripBinary: false },
			includeOtherFields: true,
		},
	});
	const workflow = workflowOf([
		{
			name: 'Start',
			type: 'n8n-nodes-base.webhook',
			typeVersion: 2,
			parameters: { path: crypto.randomUUID(), httpMethod: 'POST', responseMode: 'lastNode' },
		},
		{ name: 'File', type: 'n8n-nodes-base.readWriteFile', parameters: { fileSelector: path } },
		now('Before', '={{ Date.now() }}'),
		{ name: 'Read', ...node },
		now('After', "={{ Date.now() - $('Before').first().json.ms }}"),
	]);
	const settings = { executionOrder: 'v1', saveDataSuccessExecution: 'none' };
	const [url] = await n8n.publish(await n8n.importWorkflow({ ...workflow, settings }));
	return await median(3, async () => {
		const { ms, message } = (await (await fetch(url, { method: 'POST' })).json()) as {
			ms?: number;
			message?: string;
		};
		if (ms === undefined) throw new Error(message);
		return ms;
	});
}

async function reading(): Promise<Row[]> {
	const folder = scratchFolder('lists');
	const n8n = await startN8n({ env: { N8N_RESTRICT_FILE_ACCESS_TO: folder } });
	const writers = {
		csv: (length: number) => unparse(leads(length)),
		xlsx: (length: number) =>
			workbook(
				[Object.keys(leads(1)[0]), ...leads(length).map(Object.values)]
					.map((cells, at) => rowOf(...cells).replace('<row', `<row r="${at + 1}"`))
					.join(''),
			),
	};
	const rows: Row[] = [];
	for (const [operation, write] of Object.entries(writers)) {
		const [small, large] = [ROWS / 10, ROWS].map((length) => {
			writeFileSync(join(folder, `${length}.${operation}`), write(length));
			return join(folder, `${length}.${operation}`);
		});
		const [few, many] = [
			await readingMs(n8n, small, { type: 'leadListReader', typeVersion: 2 }),
			await readingMs(n8n, large, { type: 'leadListReader', typeVersion: 2 }),
		];
		const theirs = await readingMs(n8n, large, {
			type: 'n8n-nodes-base.extractFromFile',
			parameters: { operation },
		});
		rows.push(
			[
				`Reading 100,000 rows of ${operation}: ours, Extract From File`,
				`${figure(many)} / ${figure(theirs)} ms`,
				'no slower',
				many <= theirs,
			],
			['  times 10,000', figure(many / few, 1), 'at most 12', many <= 12 * few],
		);
	}
	await n8n.stop();
	return rows;
}

export const LIST_PARTS = { load, reading };
