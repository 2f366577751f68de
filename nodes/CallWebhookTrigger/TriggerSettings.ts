import type { IWebhookFunctions } from 'n8n-workflow';
import { masksNumbers } from '../shared/n8n/maskOption';
import { isObject, namesOf, textOf, type JsonObject } from '../shared/values';
import { readCallPaths, type CallPaths } from './otherProvider/CallPaths';

export interface TriggerSettings {
	provider: string;
	receivesTools: boolean;
	/**
	 * With no events chosen, the trigger takes finished calls from a call provider, and every event
	 * from any other sender.
	 */
	events: string[];
	options: JsonObject;
	masksNumbers: boolean;
	/**
	 * The paths are set when The Body Holds is A Finished Call, for a provider that the package does
	 * not know.
	 */
	callPaths?: CallPaths;
	/** `text` reads the node's parameter of that name, or else its option of that name. */
	text(name: string): string;
}

export function readTriggerSettings(context: IWebhookFunctions): TriggerSettings {
	const given: unknown = context.getNodeParameter('options', {});
	const options = isObject(given) ? given : {};
	const text = (name: string): string =>
		textOf(context.getNodeParameter(name, null) ?? options[name]).trim();
	return {
		provider: text('provider'),
		receivesTools: text('receive') === 'toolCalls',
		events: namesOf(context.getNodeParameter('events', null) ?? options.eventNames),
		options,
		masksNumbers: masksNumbers(context.getNode(), options.maskNumbers),
		callPaths: readCallPaths(text),
		text,
	};
}
