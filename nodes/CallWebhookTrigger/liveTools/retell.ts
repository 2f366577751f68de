import { dig, isObject, objectsOf, textOf } from '../../shared/values';
import type { LiveTools } from './LiveTools';

/**
 * Retell's webhook events come with an object that they are about, such as `chat` for `chat_ended`.
 * A tool argument that happens to be named `event` comes without one.
 */
function isWebhookEvent(body: unknown): boolean {
	const event = textOf(dig(body, 'event'));
	return (
		/^[a-z]+(?:_[a-z]+)+$/.test(event) &&
		[event, 'call', 'chat', event.split('_')[0]].some((key) => isObject(dig(body, key)))
	);
}

export const retellTools: LiveTools = {
	read(body) {
		if (isWebhookEvent(body)) return [];
		if (dig(body, 'call', 'call_id') !== undefined || dig(body, 'chat', 'chat_id') !== undefined) {
			const name = textOf(dig(body, 'name'));
			return name ? [{ toolCallId: null, name, args: dig(body, 'args') ?? {} }] : [];
		}
		// With "Payload: args only", the body is nothing but the arguments.
		return isObject(body) ? [{ toolCallId: null, name: '', args: body }] : [];
	},
	positionInCall: (body) =>
		objectsOf(dig(body, 'call', 'transcript_with_tool_calls')).findLast(
			({ tool_call_id }) => tool_call_id,
		)?.tool_call_id ?? dig(body, 'call', 'transcript'),
	reply: ([[, outcome]]) => outcome,
};
