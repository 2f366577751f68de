import type { Json } from './types';

const UNSUPPORTED = (
	'allOf oneOf not if then else dependentRequired dependentSchemas patternProperties ' +
	'propertyNames uniqueItems contains prefixItems minProperties maxProperties'
).split(' ');

/** Why OpenAI's strict mode would refuse a schema, going by its published limits. */
export function strictSchemaProblems(schema: unknown): string[] {
	const problems: string[] = [];
	const total = { properties: 0, enumValues: 0, characters: 0 };

	function visitValues(node: Json, path: string): void {
		const values = ((node.enum ?? ('const' in node ? [node.const] : [])) as unknown[]).map(String);
		const characters = values.join('').length;
		if (node.enum) total.enumValues += values.length;
		total.characters += characters;
		if (node.enum && values.length === 0) problems.push(`${path}: the enum is empty`);
		if (values.length > 250 && characters > 15_000) {
			problems.push(`${path}: an enum of over 250 values has over 15000 characters`);
		}
		if (values.some((value) => /["\n]/.test(value))) {
			problems.push(`${path}: a quote or a line break is not allowed in a string literal`);
		}
	}

	function visitObject(node: Json, path: string, depth: number): void {
		const names = Object.keys(node.properties ?? {});
		const required = new Set(node.required as string[]);
		total.properties += names.length;
		total.characters += names.join('').length;
		if (depth > 10) problems.push(`${path}: over 10 levels of nesting`);
		if (node.additionalProperties !== false) {
			problems.push(`${path}: additionalProperties must be false`);
		}
		for (const name of names) {
			if (!required.delete(name)) problems.push(`${path}: ${name} must be required`);
			visit((node.properties as Record<string, Json>)[name], `${path}.${name}`, depth + 1);
		}
		for (const name of required) problems.push(`${path}: ${name} is required but not defined`);
	}

	function visit(node: Json, path: string, depth: number): void {
		for (const keyword of UNSUPPORTED) {
			if (keyword in node) problems.push(`${path}: ${keyword} is not permitted`);
		}
		if (!node.type && !node.anyOf && !node.$ref) problems.push(`${path}: a type is needed`);
		const types = [node.type].flat();
		visitValues(node, path);
		if (types.includes('object')) visitObject(node, path, depth);
		if (types.includes('array') && !node.items) problems.push(`${path}: an array needs items`);
		if (node.items) visit(node.items as Json, `${path}[]`, depth);
		for (const branch of (node.anyOf ?? []) as Json[]) visit(branch, path, depth);
		for (const [name, definition] of Object.entries(node.$defs ?? {})) {
			total.characters += name.length;
			visit(definition, `$defs.${name}`, depth);
		}
	}

	const root = (schema ?? {}) as Json;
	if (root.type !== 'object' || root.anyOf) return ['the root must be an object and not anyOf'];
	visit(root, 'root', 1);
	if (total.properties > 5000) problems.push('over 5000 properties');
	if (total.enumValues > 1000) problems.push('over 1000 enum values');
	if (total.characters > 120_000) problems.push('over 120000 characters of names and values');
	return problems;
}
