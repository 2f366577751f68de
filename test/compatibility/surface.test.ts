import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { surface } from './surface';

it('keeps every parameter, choice, default and credential field of release 1.0', async () => {
	const released = readFileSync(join(__dirname, '1.0/surface.txt'), 'utf8').trim().split('\n');
	const current = new Set(await surface());
	expect(released.filter((line) => !current.has(line))).toEqual([]);
});
