import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders = new Set<string>();

export function removeScratchFolder(folder: string): void {
	rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
	folders.delete(folder);
}

process.once('exit', () => folders.forEach(removeScratchFolder));

/** A private temporary folder, removed at the latest when this process exits. */
export function scratchFolder(purpose: string): string {
	const folder = mkdtempSync(join(tmpdir(), `scribe-${purpose}-`));
	folders.add(folder);
	return folder;
}
