import { defineConfig } from 'vitest/config';
import usual from './vitest.config.mts';

/** The nodes' own tests once more, with each workflow run by a real n8n. */
export default defineConfig({
	resolve: usual.resolve,
	test: {
		silent: 'passed-only',
		include: ['test/{Salesforce,Transcript,RateLimit}*/**/*.test.ts'],
		globalSetup: 'test/support/n8n/globalSetup.ts',
		setupFiles: 'test/support/n8n/runOnServer.ts',
		fileParallelism: false,
		testTimeout: 180_000,
		hookTimeout: 180_000,
	},
});
