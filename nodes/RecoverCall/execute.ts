import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { Failure, toFailure } from '../shared/Failure';
import { failedItem, nodeError } from '../shared/n8n/deadLetter';
import { openInbox } from '../shared/n8n/inboxTrigger';
import { Parameters } from '../shared/n8n/Parameters';
import { keptItems } from './keptItems';
import { OPERATIONS } from './operations';
import { versionSettings } from './versions';

async function inboxItems(
	context: IExecuteFunctions,
	parameters: Parameters,
	index: number,
): Promise<object[]> {
	const operation = parameters.operation(OPERATIONS);
	return await operation.execute({ context, parameters, index, inbox: await openInbox(context) });
}

/**
 * A recovered call has the same items as the trigger gave, so that the same nodes can follow the
 * trigger and this node.
 */
export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	const parameters = new Parameters(context);
	const recover = versionSettings(context.getNode()).usesInbox ? inboxItems : keptItems;
	const output: INodeExecutionData[] = [];
	for (const [item, input] of context.getInputData().entries()) {
		const recovered = await recover(context, parameters, item).catch(toFailure);
		if (!(recovered instanceof Failure))
			output.push(
				...recovered.map((json) => ({ json: json as IDataObject, pairedItem: { item } })),
			);
		else if (context.continueOnFail()) output.push(failedItem(context, input, item, recovered));
		else throw nodeError(context, recovered, item);
	}
	return [output];
}
