import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

/** These need Redis, Chromium, or OpenSSL for a stand-in's certificate, so `npm test` leaves them out. */
const NEED_PROGRAMS = [
	'test/CallRecorder/Poll.test.ts',
	'test/RateLimitGuard/report.test.ts',
	'test/SalesforceSafeUpsert/calls/{journalInRedis,reportPage}.test.ts',
	'test/TranscriptFieldExtractor/hubSpot.test.ts',
	'test/shared/n8n/store/openStore.test.ts',
	'test/shared/store/{RedisStore,contract}.test.ts',
	'test/support/{hubspot,recorders}.test.ts',
];
const MAIN_JOB = ['test/e2e/callToSalesforce.test.ts'];
const CHECK_PROGRAMS = 'test/support/checkPrograms.ts';
const INSTALL_N8N = 'test/support/n8n/globalSetup.ts';

const inProcess = {
	setupFiles: 'test/support/ownUserFolder.ts',
	testTimeout: 60_000,
	hookTimeout: 60_000,
};
const inN8n = { sequence: { groupOrder: 1 }, testTimeout: 180_000, hookTimeout: 300_000 };

const projects = [
	{
		...inProcess,
		name: 'unit',
		include: ['test/**/*.test.ts'],
		exclude: ['test/e2e/**', ...NEED_PROGRAMS],
	},
	{ ...inN8n, name: 'mainJob', include: MAIN_JOB, globalSetup: INSTALL_N8N },
	{ ...inProcess, name: 'programs', include: NEED_PROGRAMS, globalSetup: CHECK_PROGRAMS },
	{
		...inN8n,
		name: 'e2e',
		include: ['test/e2e/**/*.test.ts'],
		exclude: MAIN_JOB,
		globalSetup: [CHECK_PROGRAMS, INSTALL_N8N],
	},
];

export default defineConfig({
	// n8n-core loads the CommonJS build; a second copy would have its own error classes.
	resolve: { alias: { 'n8n-workflow': createRequire(import.meta.url).resolve('n8n-workflow') } },
	test: {
		silent: 'passed-only',
		// A test file spends much of its time waiting for a server, so two cores can take two.
		maxWorkers: 2,
		projects: projects.map((test) => ({ extends: true as const, test })),
	},
});
