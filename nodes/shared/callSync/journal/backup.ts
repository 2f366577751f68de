import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip, createGzip } from 'node:zlib';
import { Ajv } from 'ajv';
import { JOURNAL_ENTRY, JOURNAL_VERSION, type JournalEntry } from '../../contracts/journalEntry';
import { Failure, invalid, messageOf } from '../../Failure';
import { decodeText } from '../../files/decodeText';
import { dig, parseJson } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { KINDS, type CallJournal } from './CallJournal';

const ALL_TIME = { from: 0, to: Infinity };
const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const ENTRIES_PER_YIELD = 50;

const isEntry = new Ajv({ strict: false }).compile<JournalEntry>(JOURNAL_ENTRY as object);

export interface RestoreCounts {
	restored: number;
	/**
	 * A call that the journal already has is not restored, because the journal's entry is the newer
	 * one.
	 */
	alreadyThere: number;
	expired: number;
}

/** A backup is a gzipped file with one entry on each line. */
export async function backUp(journal: CallJournal): Promise<{ file: Buffer; entries: number }> {
	const gzip = createGzip();
	const file = buffer(gzip);
	let entries = 0;
	for (const kind of KINDS) {
		for await (const entry of journal.during(ALL_TIME, kind)) {
			entries++;
			if (!gzip.write(`${JSON.stringify(entry)}\n`)) await once(gzip, 'drain');
		}
	}
	gzip.end();
	return { file: await file, entries };
}

function notABackup(problem: string): Failure {
	return invalid(
		'NOT_A_BACKUP',
		`Nothing was restored, because ${problem}. Give the file as Back Up Journal made it.`,
	);
}

function checked(line: string, number: number, orgId: string): JournalEntry {
	const entry = parseJson(line);
	if (Number(dig(entry, 'version')) > JOURNAL_VERSION && dig(entry, 'orgId'))
		throw invalid('STORE_TOO_NEW', 'A later release made this backup. Update the package.');
	if (!isEntry(entry)) throw notABackup(`line ${number} of the file is no journal entry`);
	if (entry.orgId === orgId) return entry;
	throw invalid(
		'OTHER_ORG',
		`Nothing was restored, because the backup is of the org ${entry.orgId}, and the credential is for ${orgId}. Choose that org's credential.`,
	);
}

/** A browser may have unzipped the file, so plain text is read too. */
async function* entriesIn(file: Buffer, orgId: string): AsyncGenerator<JournalEntry> {
	const input: Readable = file.subarray(0, 2).equals(GZIP_MAGIC)
		? Readable.from([file]).pipe(createGunzip())
		: Readable.from([(await decodeText(file)) ?? file]);
	let number = 0;
	try {
		for await (const line of createInterface({ input, crlfDelay: Infinity })) {
			if (++number % ENTRIES_PER_YIELD === 0) await yieldToEventLoop();
			if (line.trim()) yield checked(line.trim(), number, orgId);
		}
	} finally {
		// Damage further on in the file would otherwise raise an error that nobody listens for.
		input.on('error', () => undefined).destroy();
	}
}

/** The whole file is checked before the first entry is restored. */
export async function restore(journal: CallJournal, file: Buffer): Promise<RestoreCounts> {
	const counts: RestoreCounts = { restored: 0, alreadyThere: 0, expired: 0 };
	const countExpired = async (): Promise<void> => {
		for await (const { expiresAt } of entriesIn(file, journal.orgId))
			if (expiresAt <= Date.now()) counts.expired++;
	};
	await countExpired().catch((error: unknown) => {
		throw error instanceof Failure
			? error
			: notABackup(`the file is damaged (${messageOf(error)})`);
	});
	for await (const entry of entriesIn(file, journal.orgId))
		if (entry.expiresAt > Date.now())
			counts[(await journal.add(entry)) ? 'restored' : 'alreadyThere']++;
	return counts;
}
