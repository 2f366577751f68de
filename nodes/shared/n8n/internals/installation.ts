import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { attempt } from '../../Failure';
import { dig, parseJson, textOf } from '../../values';

/* n8n shows a node none of its configuration, so this file reads the same sources as n8n does. */

/** `n8nEnvSetting` reads one of n8n's environment variables, which may also be given in a file. */
export function n8nEnvSetting(name: string): string {
	const file = process.env[`${name}_FILE`];
	const value = process.env[name] ?? (file ? readFileSync(file, 'utf8') : '');
	return value.trim().replace(/^(["'])(.*)\1$/s, '$2');
}

/** A worker is in queue mode whatever its environment says. */
export function isQueueMode(): boolean {
	return (
		n8nEnvSetting('EXECUTIONS_MODE') === 'queue' || ['worker', 'webhook'].includes(process.argv[2])
	);
}

/** The folder holds n8n's own database and key, and so is on the volume that users keep. */
export function dataFolder(): string {
	return join(process.env.N8N_USER_FOLDER ?? homedir(), '.n8n');
}

function readVersion(): string {
	const manifest = join(dirname(realpathSync(process.argv[1])), '..', 'package.json');
	const json = existsSync(manifest) ? parseJson(readFileSync(manifest, 'utf8')) : undefined;
	return dig(json, 'name') === 'n8n' ? textOf(dig(json, 'version')) : '';
}

let version: string | undefined;

/** The version is empty when n8n was not started by its own command. */
export function n8nVersion(): string {
	return (version ??= textOf(attempt(readVersion)));
}

export function isOlderVersion(given: string, needed: string): boolean {
	return given !== '' && given.localeCompare(needed, 'en', { numeric: true }) < 0;
}
