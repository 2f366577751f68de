import { join } from 'node:path';
import { cachedFolder, withProgress } from '../support/n8n/cache';
import { runCommand } from '../support/n8n/command';

/** This gives the path of Node 26, which n8n's Docker image has. */
export async function node26(): Promise<string> {
	if (process.env.NODE_26) return process.env.NODE_26;
	const folder = await cachedFolder('node-26', async (target) => {
		const args = ['create', '-y', '-p', join(target, 'env'), '-c', 'conda-forge', 'nodejs=26'];
		await withProgress('Installing Node 26 (once)', runCommand('micromamba', args));
	}).catch((error: Error) => {
		throw new Error(
			`This needs Node 26. Install it from nodejs.org and set NODE_26 to its path, or install micromamba. ${error.message}`,
		);
	});
	return join(folder, 'env/bin/node');
}
