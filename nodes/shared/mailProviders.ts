import { createRequire } from 'node:module';

const MISSING_FROM_THE_LIST = ['fastmail.com', 'hey.com', 'proton.me', 'pm.me'];

let providers: Set<string> | undefined;

/** The list is read on first use, because n8n loads the recorders' files when it starts. */
function loadProviders(): Set<string> {
	const listed = createRequire(__filename)('email-providers/all.json') as string[];
	const all = new Set([...listed, ...MISSING_FROM_THE_LIST]);
	// This domain is reserved for examples and is no mail provider. The list has it by mistake.
	all.delete('example.com');
	return all;
}

/** Anyone can have an address at a mail provider, so its domain says nothing about a company. */
export function isMailProvider(domain: string): boolean {
	return (providers ??= loadProviders()).has(domain);
}
