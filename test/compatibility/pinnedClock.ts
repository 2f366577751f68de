import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The frozen results hold only while their call, of 9 February 2027, and its Close Date lie ahead. */
const NOW = Date.parse('2027-02-01T12:00:00Z');
const MOVE_CLOCK = join(__dirname, 'moveClock.cjs');

/** Importing this file sets the clock of this process, and these variables set that of an n8n. */
export const PINNED_CLOCK = {
	SCRIBE_CLOCK_OFFSET_MS: String(NOW - Date.now()),
	NODE_OPTIONS: `--require ${JSON.stringify(MOVE_CLOCK)}`,
};

process.env.SCRIBE_CLOCK_OFFSET_MS = PINNED_CLOCK.SCRIBE_CLOCK_OFFSET_MS;
createRequire(__filename)(MOVE_CLOCK);
