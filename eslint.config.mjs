import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { n8nCommunityNodesPlugin } from '@n8n/eslint-plugin-community-nodes';
import n8nNodesBase from 'eslint-plugin-n8n-nodes-base';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const nodeFolders = readdirSync(new URL('nodes', import.meta.url)).filter(
	(name) => name !== 'shared',
);

/** Node folders never import one another, and neither shared code nor a credential imports a node. */
function boundary(files, own) {
	const group = nodeFolders.filter((name) => name !== own).map((name) => `**/${name}/**`);
	const message = 'Move what is needed to nodes/shared.';
	const selector = `ImportExpression[source.value=/${nodeFolders.filter((name) => name !== own).join('|')}/]`;
	return {
		files,
		rules: {
			'no-restricted-imports': ['error', { patterns: [{ group, message }] }],
			'no-restricted-syntax': ['error', { selector, message }],
		},
	};
}

export default defineConfig(
	{ ignores: ['dist', '.scratch', 'test/support/n8n/install'] },
	{ files: ['**/*.{js,mjs,ts,mts}'], extends: [js.configs.recommended] },
	{
		files: ['**/*.{ts,mts}'],
		extends: [tseslint.configs.recommended],
		rules: {
			'@typescript-eslint/no-unused-vars': [
				'error',
				{ ignoreRestSiblings: true, argsIgnorePattern: '^_' },
			],
		},
	},
	{
		files: ['*.js', '*.mjs', '**/*.cjs'],
		languageOptions: {
			globals: { require: 'readonly', exports: 'readonly', module: 'readonly', URL: 'readonly' },
		},
	},
	{
		files: ['package.json'],
		languageOptions: { parser: tseslint.parser, parserOptions: { extraFileExtensions: ['.json'] } },
	},
	{
		files: ['nodes/**/*.ts', 'credentials/**/*.ts', 'package.json'],
		// Leaves out the rules against imports and globals that only n8n Cloud forbids.
		extends: [n8nCommunityNodesPlugin.configs.recommendedWithoutN8nCloudSupport],
		plugins: { 'n8n-nodes-base': n8nNodesBase },
		rules: {
			// Verification for n8n Cloud forbids dependencies; this package is for self-hosted n8n.
			'@n8n/community-nodes/no-runtime-dependencies': 'off',
			// Verification also forbids naming n8n's own OpenAI, Redis and Salesforce credentials.
			'@n8n/community-nodes/no-credential-reuse': 'off',
			'@n8n/community-nodes/valid-credential-references': 'off',
			// The trigger holds only a signing secret, so it cannot register itself with a sender.
			'@n8n/community-nodes/webhook-lifecycle-complete': 'off',
			// An install from a git URL is built only by `prepare`, which a registry install never runs.
			'@n8n/community-nodes/no-forbidden-lifecycle-scripts': 'off',
		},
	},
	{ files: ['package.json'], rules: n8nNodesBase.configs.community.rules },
	{
		files: ['credentials/**/*.ts'],
		rules: {
			...n8nNodesBase.configs.credentials.rules,
			// Asks for a slug where another of n8n's rules asks for a URL; both cannot hold.
			'n8n-nodes-base/cred-class-field-documentation-url-miscased': 'off',
		},
	},
	{
		files: ['nodes/**/*.ts'],
		rules: {
			...n8nNodesBase.configs.nodes.rules,
			// Ask for 'main' where another of n8n's rules asks for NodeConnectionTypes.Main.
			'n8n-nodes-base/node-class-description-inputs-wrong-regular-node': 'off',
			'n8n-nodes-base/node-class-description-outputs-wrong': 'off',
		},
	},
	{
		files: ['nodes/**/*.ts', 'credentials/**/*.ts'],
		rules: {
			'@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
		},
	},
	boundary(['nodes/shared/**/*.ts', 'credentials/**/*.ts']),
	nodeFolders.map((name) => boundary([`nodes/${name}/**/*.ts`], name)),
);
