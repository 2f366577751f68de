import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Describe } from '../types';

const FOLDER = resolve(__dirname, '../../../..', '../shared/data/describes');

/** Describes from real orgs, kept beside the repository. `file` reads like `amaxa/Task.json`. */
export function recordedDescribes(): Array<{ file: string; describe: Describe }> {
	if (!existsSync(FOLDER)) return [];
	return readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
		.filter((file) => file.endsWith('.json'))
		.sort()
		.map((file) => ({
			file: file.replace(/\\/g, '/'),
			describe: JSON.parse(readFileSync(join(FOLDER, file), 'utf8')) as Describe,
		}));
}
