import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runCommand } from './command';
import { scratchFolder } from './scratchFolder';

export const ROOT = resolve(__dirname, '../../..');
const SOURCES = ['credentials', 'nodes', 'icons', 'tsconfig.json', 'gulpfile.js'];
const ALWAYS_PACKED = ['package.json', 'README.md', 'LICENSE'];

export interface Manifest {
	name: string;
	files: string[];
	dependencies: Record<string, string>;
}

export function readManifest(folder: string): Manifest {
	return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

async function buildAndPack(): Promise<string> {
	// A copy, so that runs at the same time do not share dist/.
	const cwd = scratchFolder('build');
	const packed = readManifest(ROOT).files.filter((name) => name !== 'dist');
	for (const name of [...SOURCES, ...ALWAYS_PACKED, ...packed]) {
		if (existsSync(join(ROOT, name)))
			cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
	}
	symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
	await runCommand('npm', ['pack'], { cwd });
	return join(cwd, readdirSync(cwd).filter((name) => name.endsWith('.tgz'))[0]);
}

let tarball: Promise<string> | undefined;

/** The path of the package as npm would publish it: SCRIBE_TARBALL, or else built once. */
export async function packPackage(): Promise<string> {
	return process.env.SCRIBE_TARBALL || (await (tarball ??= buildAndPack()));
}
