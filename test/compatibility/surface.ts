import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { INodeProperties } from 'n8n-workflow';
import { loadNodeType } from '../support/engine';

const ROOT = join(__dirname, '../..');

function linesOf(path: string, properties: INodeProperties[]): string[] {
	return properties
		.filter(({ type }) => type !== 'notice')
		.flatMap(({ name, type, default: value, options = [], modes = [] }) => {
			const own = `${path}.${name}`;
			const nested = options.flatMap((option) => {
				if ('values' in option) return linesOf(`${own}.${option.name}`, option.values);
				return 'value' in option ? [`${own} can be ${option.value}`] : linesOf(own, [option]);
			});
			return [
				`${own}: ${type} = ${JSON.stringify(value)}`,
				...modes.map((mode) => `${own} has the mode ${mode.name}`),
				...nested,
			];
		});
}

/** Every name, choice and default that a saved workflow or credential can depend on. */
export async function surface(): Promise<string[]> {
	const lines: string[] = [];
	for (const folder of readdirSync(join(ROOT, 'nodes')).filter((name) => name !== 'shared')) {
		const {
			name,
			properties,
			credentials = [],
		} = (await loadNodeType(folder[0].toLowerCase() + folder.slice(1))).description;
		lines.push(
			...credentials.map((credential) => `${name} signs in with ${credential.name}`),
			...linesOf(name, properties),
		);
	}
	for (const file of readdirSync(join(ROOT, 'credentials')).filter((name) =>
		name.endsWith('.credentials.ts'),
	)) {
		const { name, properties } = new (await import(join(ROOT, 'credentials', file)))[
			file.split('.')[0]
		]();
		lines.push(
			...linesOf(
				name,
				properties.filter(({ type }: INodeProperties) => type !== 'hidden'),
			),
		);
	}
	return [...new Set(lines)];
}
