import { chmodSync, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { DatabaseSync, type StatementSync } from 'node:sqlite';
import { attempt, Failure, messageOf } from '../Failure';
import { dig } from '../values';
import { STORE_UNWRITABLE } from './Store';

/** A release that changes the tables, or what a key holds, needs a new version and a migration. */
const FORMAT_VERSION = 1;
const TABLES = {
	// This table has a rowid, because SQLite would otherwise read whole transcripts to compare their
	// keys.
	entries: '(key TEXT PRIMARY KEY, expiresAt INTEGER NOT NULL, value TEXT NOT NULL)',
	counters: '(key TEXT PRIMARY KEY, expiresAt INTEGER NOT NULL, value TEXT NOT NULL) WITHOUT ROWID',
	members:
		'(key TEXT PRIMARY KEY, expiresAt INTEGER NOT NULL, list TEXT NOT NULL, member TEXT NOT NULL)',
};
/** SQLite waits this long for another process's write. */
const BUSY_MS = 10_000;
const TIDY_EVERY_MS = 5000;
/** The limit keeps one round of tidying from holding n8n up. */
const MAX_DELETED_AT_ONCE = 20_000;
/** These are SQLite's result codes. */
const [CORRUPT, NOT_A_DATABASE, BUSY] = [11, 26, 5];
const COMPANIONS = ['-wal', '-shm'];

export type Prepare = (sql: string) => StatementSync;
/**
 * `durable` waits for the disk. A plain write outlasts a crash of n8n, but maybe not a power cut.
 */
export type Access = 'read' | 'write' | 'durable';

interface Connection {
	database: DatabaseSync;
	inode: number | undefined;
	statements: Map<string, StatementSync>;
}

function resultCode(error: unknown): number {
	return Number(dig(error, 'errcode')) & 0xff;
}

/** The store's SQLite file is opened on first use, and only n8n's user can read it. */
export class StoreFile {
	private connection?: Connection;
	private tidying?: NodeJS.Timeout;

	constructor(
		private readonly path: string,
		private readonly onDamage: (message: string) => void,
	) {}

	/** The work runs as one transaction. It runs once more, on a new file, if this one is damaged. */
	use<T>(access: Access, work: (prepare: Prepare) => T, mayRepeat = true): T {
		let cause: unknown;
		try {
			return this.transact(this.connect(), access, work);
		} catch (error) {
			cause = error;
		}
		const isDamaged = [CORRUPT, NOT_A_DATABASE].includes(resultCode(cause));
		const isAside = isDamaged && !(attempt(() => this.setAside()) instanceof Failure);
		// The connection is closed so that the next use opens the file afresh, and notices if the disk
		// has been fixed.
		this.close();
		// Two processes that create the file at once can be refused without a wait.
		if (mayRepeat && (isAside || resultCode(cause) === BUSY)) return this.use(access, work, false);
		throw cause instanceof Failure ? cause : this.unwritable(cause);
	}

	private unwritable(cause: unknown): Failure {
		return new Failure(
			'unavailable',
			STORE_UNWRITABLE,
			`The store in ${dirname(this.path)} cannot be written (${messageOf(cause)}). Free some disk space, and check that n8n's user may write to that folder.`,
		);
	}

	private transact<T>(
		{ database, statements }: Connection,
		access: Access,
		work: (prepare: Prepare) => T,
	): T {
		const prepare: Prepare = (sql) => {
			const statement = statements.get(sql) ?? database.prepare(sql);
			statements.set(sql, statement);
			return statement;
		};
		if (access === 'durable') database.exec('PRAGMA synchronous = FULL');
		// After an error, closing the connection rolls back.
		prepare(access === 'read' ? 'BEGIN' : 'BEGIN IMMEDIATE').run();
		const result = work(prepare);
		prepare('COMMIT').run();
		if (access === 'durable') database.exec('PRAGMA synchronous = NORMAL');
		return result;
	}

	private inode(): number | undefined {
		return statSync(this.path, { throwIfNoEntry: false })?.ino;
	}

	private connect(): Connection {
		// Another process may have set the file aside.
		if (this.connection && this.connection.inode === this.inode()) return this.connection;
		this.close();
		mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
		// The file is created here to set its mode, which SQLite gives to the companion files too.
		if (!existsSync(this.path)) writeFileSync(this.path, '', { flag: 'a', mode: 0o600 });
		// A restored backup can have lost its modes. Some mounted volumes have none.
		if (statSync(this.path).mode & 0o077) attempt(() => chmodSync(this.path, 0o600));
		const database = new DatabaseSync(this.path);
		this.connection = { database, inode: this.inode(), statements: new Map() };
		database.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
		const version = Number(database.prepare('PRAGMA user_version').get()?.user_version);
		if (version > FORMAT_VERSION) {
			throw new Failure(
				'validation',
				'STORE_TOO_NEW',
				`${this.path} has format ${version}, and this release reads format ${FORMAT_VERSION}. Update the package.`,
			);
		}
		// secure_delete is on, because a deleted transcript would otherwise stay in the file's free
		// pages.
		database.exec(
			'PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON',
		);
		if (version === 0) this.createTables(database);
		this.tidying ??= setInterval(() => attempt(() => this.tidy()), TIDY_EVERY_MS).unref();
		return this.connection;
	}

	private createTables(database: DatabaseSync): void {
		const tables = Object.entries(TABLES).map(
			([name, columns]) => `CREATE TABLE IF NOT EXISTS ${name} ${columns};
				CREATE INDEX IF NOT EXISTS ${name}ByExpiry ON ${name} (expiresAt);`,
		);
		database.exec(`BEGIN IMMEDIATE; ${tables.join('')}
			CREATE INDEX IF NOT EXISTS membersByList ON members (list, expiresAt);
			PRAGMA user_version = ${FORMAT_VERSION}; COMMIT`);
	}

	/**
	 * Tidying deletes what has expired, and empties the write-ahead log, which still holds deleted
	 * transcripts.
	 */
	private tidy(): void {
		if (!this.connection || this.connection.inode !== this.inode()) return;
		this.use('write', (prepare) => {
			for (const table of Object.keys(TABLES)) {
				const expired = `SELECT key FROM ${table} WHERE expiresAt <= ? LIMIT ${MAX_DELETED_AT_ONCE}`;
				prepare(`DELETE FROM ${table} WHERE key IN (${expired})`).run(Date.now());
			}
		});
		this.connection.database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
	}

	/**
	 * The file must be moved before the connection closes, because on closing SQLite would write its
	 * log into the damaged file.
	 */
	private setAside(): void {
		if (this.connection?.inode !== this.inode()) return;
		const aside = `${this.path}.damaged-${new Date().toISOString().replace(/[:.]/g, '-')}`;
		for (const ending of [...COMPANIONS, ''])
			if (existsSync(this.path + ending)) renameSync(this.path + ending, aside + ending);
		this.onDamage(
			`The store was damaged, and is kept as ${aside}. A new one is in use. Have your provider resend any call that had not finished.`,
		);
	}

	private close(): void {
		const { connection } = this;
		this.connection = undefined;
		attempt(() => connection?.database.close());
	}
}
