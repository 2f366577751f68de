import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { n8nCommunityNodesPlugin } from '@n8n/eslint-plugin-community-nodes';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import n8nNodesBase from 'eslint-plugin-n8n-nodes-base';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { uniqueTypeNames } from './uniqueTypeNames.mjs';

const nodeFolders = readdirSync(new URL('nodes', import.meta.url))
	.filter((name) => name !== 'shared')
	.map((name) => `nodes/${name}`);

const UPSERT = 'nodes/shared/upsert';

/** In order. Each imports only those before it. */
const LAYERS = {
	'nodes/shared': [
		'contracts',
		'fields',
		'files',
		'transcript',
		'masking',
		'page',
		'store',
		'throttling',
		'llm',
		'hubspot',
		'salesforce',
		'recorders',
		'inbox',
		'upsert',
		'callSync',
		'n8n',
	],
	'nodes/TranscriptFieldExtractor': [
		'spoken',
		'chunk',
		'prompts',
		'evidence',
		'merge',
		'secondReading',
	],
	[UPSERT]: [
		'fieldRules',
		'identity',
		'people',
		'prepare',
		'match',
		'lookups',
		'ledger',
		'plan',
		'write',
		'apply',
	],
};

/** Each zone forbids the files of `target` to import from `from`. */
const zones = [
	...['nodes/shared', 'credentials', ...nodeFolders].map((target) => ({
		target,
		from: nodeFolders.filter((folder) => folder !== target),
		message: 'Nothing imports a node. Move what is needed to nodes/shared.',
	})),
	...Object.entries(LAYERS).flatMap(([folder, layers]) =>
		layers.slice(0, -1).map((layer, at) => ({
			target: `${folder}/${layer}`,
			from: layers.slice(at + 1).map((later) => `${folder}/${later}`),
			message: `The order is ${layers.join(', ')}, and each imports only those before it.`,
		})),
	),
	{
		target: ['nodes/shared/callSync', ...nodeFolders],
		from: [`${UPSERT}/apply`, `${UPSERT}/write`],
		message: 'Records are written through upsert(), so that no opt-out or counter is skipped.',
	},
];

const UNDOCUMENTED = {
	selector: [
		'MemberExpression[property.name=/^(getConnections|getExecuteData|argv)$/]',
		'ObjectPattern > Property[key.name=/^(getConnections|getExecuteData|argv)$/]',
		"AssignmentExpression[left.property.name='send']",
	].join(', '),
	message: 'n8n does not document this. Use it through nodes/shared/n8n/internals.',
};
const LEAD_OR_CONTACT = {
	selector: [
		'Literal[value=/^(Lead|Contact|IsConverted|ConvertedContactId)$/]',
		'Identifier[name=/^(IsConverted|ConvertedContactId)$/]',
	].join(', '),
	message: 'What tells a Lead from a Contact belongs in people/.',
};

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
		plugins: { local: { rules: { 'unique-type-names': uniqueTypeNames } } },
		rules: {
			'local/unique-type-names': 'error',
			'@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
		},
	},
	{
		files: ['nodes/**/*.ts', 'credentials/**/*.ts'],
		plugins: { 'import-x': importX },
		settings: {
			'import-x/extensions': ['.ts'],
			'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
			'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js', '.json'] })],
		},
		rules: {
			'import-x/no-cycle': 'error',
			'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
		},
	},
	{
		files: ['nodes/**/*.ts'],
		ignores: ['nodes/shared/n8n/internals/**'],
		rules: { 'no-restricted-syntax': ['error', UNDOCUMENTED] },
	},
	{
		files: [`${UPSERT}/**/*.ts`, 'nodes/shared/callSync/**/*.ts'],
		rules: {
			'no-restricted-imports': [
				'error',
				{ paths: [{ name: 'n8n-workflow', message: 'This folder knows nothing of n8n.' }] },
			],
		},
	},
	{
		files: [
			`${UPSERT}/**/*.ts`,
			'nodes/shared/callSync/**/*.ts',
			'nodes/SalesforceSafeUpsert/**/*.ts',
		],
		ignores: [`${UPSERT}/people/**`],
		rules: { 'no-restricted-syntax': ['error', UNDOCUMENTED, LEAD_OR_CONTACT] },
	},
);
