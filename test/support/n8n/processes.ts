import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { freePorts } from './freePorts';
import { Server } from './Server';

export interface StartOptions {
	env?: Record<string, string>;
	/** How many, for the queue mode that `env` sets up. */
	workers?: number;
	/** The package to install, if not this checkout's. */
	tarball?: string;
	/** Installs the package in another way than n8n's panel, and gives its folder. */
	install?: (userFolder: string) => Promise<string>;
}

/** Everything that would make n8n call out, or refuse a cookie over plain HTTP. */
const TURNED_OFF = [
	'N8N_DIAGNOSTICS_ENABLED',
	'N8N_VERSION_NOTIFICATIONS_ENABLED',
	'N8N_VERSION_NOTIFICATIONS_WHATS_NEW_ENABLED',
	'N8N_TEMPLATES_ENABLED',
	'N8N_DYNAMIC_BANNERS_ENABLED',
	'N8N_VERIFIED_PACKAGES_ENABLED',
	'N8N_LICENSE_AUTO_RENEW_ENABLED',
	'N8N_PERSONALIZATION_ENABLED',
	'N8N_SECURE_COOKIE',
];

/** Little else is inherited: a developer's own n8n settings could point at a real database. */
const INHERITED = /^(HOME|TMPDIR|LANG|TZ|NODE_EXTRA_CA_CERTS|https?_proxy)$/i;

/** Those that call out. A version refuses to start if it is told of one that it lacks. */
function modulesToDisable(script: string): string {
	return ['mcp-registry', 'instance-ai']
		.filter((name) => existsSync(join(script, '../../dist/modules', name)))
		.join();
}

function environmentOf(userFolder: string, port: number, options: StartOptions) {
	const url = `http://127.0.0.1:${port}`;
	return {
		...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
		...Object.fromEntries(TURNED_OFF.map((name) => [name, 'false'])),
		NO_PROXY: '127.0.0.1,localhost',
		N8N_USER_FOLDER: userFolder,
		N8N_LISTEN_ADDRESS: '127.0.0.1',
		N8N_PORT: String(port),
		N8N_EDITOR_BASE_URL: url,
		WEBHOOK_URL: url,
		N8N_ENCRYPTION_KEY: randomBytes(24).toString('hex'),
		...options.env,
	};
}

/** Starts the main process and any workers, and waits until all are ready. SCRIBE_NODE names another Node for them. */
export async function startProcesses(script: string, userFolder: string, options: StartOptions) {
	const [port, mainBroker, ...workerBrokers] = await freePorts(2 + (options.workers ?? 0));
	const disabled = modulesToDisable(script);
	const env = {
		...(disabled && { N8N_DISABLED_MODULES: disabled }),
		...environmentOf(userFolder, port, options),
	};
	const server = (role: string, brokerPort: number, ready: RegExp) =>
		new Server(process.env.SCRIBE_NODE || process.execPath, [script, role], ready, {
			cwd: userFolder,
			env: { ...env, N8N_RUNNERS_BROKER_PORT: String(brokerPort) },
		});
	const main = server('start', mainBroker, /Editor is now accessible/);
	const workers = workerBrokers.map((broker) => server('worker', broker, /worker is now ready/));
	const all = [main, ...workers];
	const kill = async () => void (await Promise.all(all.map((each) => each.kill())));
	/** Starts those that are not running. */
	const start = async () => {
		// The main process goes first, because it creates the tables.
		// After a kill, n8n's own recovery can end its first start. A restart policy would try again.
		await main.start().catch(async () => await main.start());
		await Promise.all(workers.map((worker) => worker.start()));
	};
	await start().catch(async (error: unknown) => {
		await kill();
		throw error;
	});
	const log = () => all.map(({ output }) => output).join('\n');
	return { main, workers, url: `http://127.0.0.1:${port}`, log, kill, start };
}
