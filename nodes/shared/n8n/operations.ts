import type { ExpressionString, INode, INodeProperties, INodePropertyOptions } from 'n8n-workflow';

/**
 * The editor takes a condition only as an expression, so `expression` says the same as `isTrue`.
 */
export interface OutputCondition {
	isTrue(node: INode): boolean;
	expression: string;
}

export interface Output {
	name: string;
	onlyIf?: OutputCondition;
}

/** Each operation's file or folder exports one Operation, and its node lists them. */
export interface Operation<Context, Result = void> {
	/**
	 * The editor shows the description in the Operation list. Its `value` is saved in workflows, so
	 * it never changes.
	 */
	description: INodePropertyOptions & { value: string };
	properties: INodeProperties[];
	outputs: Output[];
	/**
	 * `execute` loads the operation's code on first use, so that n8n's start-up loads no library of
	 * ours.
	 */
	execute(context: Context): Promise<Result>;
}

type OperationDescriptor = Omit<Operation<never>, 'execute'>;

export const ONE_OUTPUT: Output[] = [{ name: 'Result' }];

export function shownFor(
	operations: OperationDescriptor[],
	properties: INodeProperties[],
): INodeProperties[] {
	const operation = operations.map(({ description }) => description.value);
	return properties.map((property) => ({
		...property,
		displayOptions: {
			...property.displayOptions,
			show: { operation, ...property.displayOptions?.show },
		},
	}));
}

/** `operationList` returns the Operation list, whose default is the first of the operations. */
export function operationList(operations: OperationDescriptor[]): INodeProperties {
	const options = operations.map(({ description }) => description);
	// eslint-disable-next-line n8n-nodes-base/node-param-default-missing -- the rule sees only a literal
	return {
		displayName: 'Operation',
		name: 'operation',
		type: 'options',
		noDataExpression: true,
		default: options[0].value,
		options: options.toSorted((one, other) => one.name.localeCompare(other.name)),
	};
}

/**
 * Each operation's own parameters come first, then those in `common`, and last each operation's
 * Options.
 */
export function propertiesOf(
	operations: OperationDescriptor[],
	common: INodeProperties[] = [],
): INodeProperties[] {
	const own = operations.flatMap((operation) => shownFor([operation], operation.properties));
	const options = own.filter(({ name }) => name === 'options');
	return [...own.filter((each) => !options.includes(each)), ...common, ...options];
}

export function outputNames({ outputs }: OperationDescriptor, node: INode): string[] {
	return outputs.filter(({ onlyIf }) => onlyIf?.isTrue(node) ?? true).map(({ name }) => name);
}

/**
 * The expression gives the editor the same names as `outputNames`. A single output has no label.
 */
export function outputsExpression(operations: OperationDescriptor[]): ExpressionString {
	const cases = operations.map(({ description, outputs }) => {
		const names = outputs.map(({ name, onlyIf }) => `(${onlyIf?.expression ?? true}) && "${name}"`);
		return `$parameter.operation === "${description.value}" ? [${names.join(', ')}].filter((name) => name) : `;
	});
	return `={{ ((names) => names.map((displayName) => (names.length > 1 ? { type: "main", displayName } : { type: "main" })))(${cases.join('')}[""]) }}`;
}
