import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { delimiter, dirname } from 'node:path';

const running = new Set<ChildProcess>();

function killGroup(child: ChildProcess): void {
	try {
		// The group holds what the process started, such as n8n's task runner.
		if (child.pid) process.kill(-child.pid, 'SIGKILL');
	} catch {
		// It has already ended.
	}
}

process.once('exit', () => running.forEach(killGroup));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
	process.once(signal, () => {
		// Ending by the signal itself would skip the clean-up on exit.
		if (process.listenerCount(signal) === 0) process.exit(128 + constants.signals[signal]);
	});
}

export interface CommandOptions {
	cwd?: string;
	env?: NodeJS.ProcessEnv;
	onOutput?: (text: string) => void;
	user?: { uid: number; gid: number };
}

/** A child process that never outlives this one. */
export class Command {
	output = '';
	ended = false;
	readonly exitCode: Promise<number | null>;
	private readonly child: ChildProcess;

	constructor(file: string, args: string[], { cwd, env, onOutput, user }: CommandOptions = {}) {
		const base = env ?? process.env;
		// npm and the tools it starts must run on this Node, which may not be the machine's.
		const PATH =
			dirname(file === process.env.SCRIBE_NODE ? file : process.execPath) +
			delimiter +
			process.env.PATH;
		this.child = spawn(file, args, {
			cwd,
			env: { ...base, PATH },
			...user,
			detached: true,
			stdio: ['ignore', 'pipe', 'pipe'],
		});
		running.add(this.child);
		for (const stream of [this.child.stdout, this.child.stderr]) {
			stream?.setEncoding('utf8').on('data', (text: string) => {
				this.output += text;
				onOutput?.(text);
			});
		}
		this.child.once('exit', () => killGroup(this.child));
		this.exitCode = once(this.child, 'close')
			.then(([code]) => code as number | null)
			.catch((error: Error) => {
				this.output += error.message;
				return null;
			})
			.finally(() => {
				this.ended = true;
				running.delete(this.child);
			});
	}

	get pid() {
		return this.child.pid;
	}

	/** Asks it to end, and waits until it has. */
	async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
		this.child.kill(signal);
		await this.exitCode;
	}

	/** Ends it at once, as a crash would. */
	async kill(): Promise<void> {
		if (!this.ended) killGroup(this.child);
		await this.exitCode;
	}
}

export async function runCommand(
	file: string,
	args: string[],
	options?: CommandOptions,
): Promise<string> {
	const command = new Command(file, args, options);
	if ((await command.exitCode) === 0) return command.output;
	throw new Error(`${[file, ...args].join(' ')} failed:\n${command.output.slice(-6000)}`);
}
