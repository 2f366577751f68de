import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Describe } from '../types';

const FOLDER = resolve(__dirname, '../../../..', '../shared/data/describes');

/** Describes from real orgs, kept beside the repository. `name` reads like `cumulusci/Lead`. */
export function recordedDescribes(): Array<{ name: string; describe: Describe }> {
	if (!existsSync(FOLDER)) return [];
	return readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
		.filter((file) => file.endsWith('.json'))
		.sort()
		.map((file) => ({
			name: file.replace(/\\/g, '/').replace(/\.json$/, ''),
			describe: JSON.parse(readFileSync(join(FOLDER, file), 'utf8')) as Describe,
		}));
}
