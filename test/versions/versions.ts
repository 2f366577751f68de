import { OLDEST_N8N } from '../../nodes/shared/n8n/assertSupported';
import { isOlderVersion } from '../../nodes/shared/n8n/internals/installation';
import { Command, runCommand } from '../support/n8n/command';
import { installN8n } from '../support/n8n/installN8n';
import { ROOT } from '../support/n8n/packPackage';
import { node26 } from './node26';

/** From a call to Salesforce, with crashes, and every example and saved workflow. */
const MAIN_JOB = [
	'callToSalesforce',
	'reviewInSlack',
	'inbox',
	'examples',
	'compatibility',
	'guard',
].map((name) => `test/e2e/${name}.test.ts`);
const MAX_PASSED_OVER = 3;
const ON_NODE_26 = 'node26';

/** Newest first. */
async function releases(): Promise<string[]> {
	const all: string[] = JSON.parse(
		await runCommand('npm', ['view', 'n8n', 'versions', '--json', '--silent']),
	);
	return all
		.filter((version) => /^[\d.]+$/.test(version))
		.sort((a, b) => (isOlderVersion(a, b) ? 1 : -1));
}

/** A registry can list a release and lack some of its parts. */
async function firstThatInstalls(versions: string[]): Promise<string> {
	for (const version of versions.slice(0, MAX_PASSED_OVER + 1)) {
		const error = await installN8n(version).then(
			() => undefined,
			(refusal: Error) => refusal,
		);
		if (!error) return version;
		console.log(
			`n8n ${version} does not install: ${/npm error notarget .*/.exec(error.message)?.[0] ?? error.message}`,
		);
	}
	throw new Error(`None of n8n ${versions.slice(0, MAX_PASSED_OVER + 1).join(', ')} installs.`);
}

async function passes(chosen: Record<string, string>, args: string[]): Promise<boolean> {
	const env = { ...process.env, ...chosen };
	const vitest = new Command(
		'npx',
		['vitest', 'run', '--project', 'mainJob', '--project', 'e2e', ...args],
		{
			cwd: ROOT,
			env,
			onOutput: (text) => process.stdout.write(text),
		},
	);
	return (await vitest.exitCode) === 0;
}

async function main(): Promise<void> {
	const asked = process.argv.slice(2);
	const all = asked.length > 0 ? [] : await releases();
	const versions =
		asked.length > 0
			? asked
			: [
					await firstThatInstalls(all),
					ON_NODE_26,
					OLDEST_N8N,
					await firstThatInstalls(all.filter((version) => isOlderVersion(version, OLDEST_N8N))),
				];
	const lines: string[] = [];
	for (const version of versions) {
		const isOtherNode = version === ON_NODE_26;
		const isTooOld = !isOtherNode && isOlderVersion(version, OLDEST_N8N);
		const chosen = isOtherNode ? { SCRIBE_NODE: await node26() } : { SCRIBE_N8N: version };
		const isRight = await passes(chosen, isTooOld ? ['test/e2e/tooOld.test.ts'] : MAIN_JOB);
		lines.push(
			`${isOtherNode ? 'The pinned n8n on Node 26' : `n8n ${version}`}, ${isTooOld ? 'the nodes refuse to run' : 'the main job'}: ${isRight ? 'passed' : 'FAILED'}`,
		);
		if (!isRight) process.exitCode = 1;
	}
	console.log(lines.join('\n'));
}

main().catch((error: Error) => {
	console.error(error);
	process.exit(1);
});
