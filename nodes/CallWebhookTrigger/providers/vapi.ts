import { dig, isObject, objectsOf, parseJson, textOf } from '../../shared/values';
import { header } from '../Delivery';
import type { Provider } from '../Provider';
import { anyOf, showing, signedWith } from '../verify';

const NEVER_CONNECTED =
	/did-not-answer|customer-busy|failed-to-connect|^call\.start\.error|misdialed/;

export const vapi: Provider = {
	proof(delivery) {
		const timestamp = header(delivery, 'x-timestamp');
		return anyOf(
			signedWith({
				given: [header(delivery, 'x-signature')],
				signed: [`${timestamp}.`, delivery.raw],
				timestamp,
			}),
			showing(header(delivery, 'x-vapi-secret')),
			showing(header(delivery, 'authorization')),
		);
	},
	event: ({ body }) => dig(body, 'message', 'type'),
	calls: {
		// The status update "ended" has no transcript, so it must not stand for the call.
		finishedEvents: ['end-of-call-report'],
		repeatingEvents: ['status-update', 'conversation-update', 'hang'],
		read(body) {
			const at = (...path: string[]): unknown => dig(body, 'message', ...path);
			const customer = (key: string): unknown => at('customer', key) ?? at('call', 'customer', key);
			const overridden = (key: string): object => Object(at('call', 'assistantOverrides', key));
			return {
				id: at('call', 'id'),
				start: at('startedAt') ?? at('call', 'startedAt') ?? at('call', 'createdAt'),
				end: at('endedAt'),
				seconds: at('durationSeconds'),
				direction: at('call', 'type'),
				customer: { name: customer('name'), email: customer('email'), phone: customer('number') },
				agentPhone: at('phoneNumber', 'number'),
				speech: {
					messages: at('artifact', 'messages') ?? at('messages'),
					transcript: at('artifact', 'transcript') ?? at('transcript'),
				},
				endedReason: at('endedReason'),
				recordingUrl: at('artifact', 'recordingUrl') ?? at('recordingUrl'),
				metadata: {
					...overridden('variableValues'),
					...overridden('metadata'),
					...Object(at('call', 'metadata')),
				},
				analysis: at('analysis'),
				neverConnected: NEVER_CONNECTED.test(textOf(at('endedReason'))),
			};
		},
		tools: {
			read(body) {
				if (dig(body, 'message', 'type') !== 'tool-calls') return [];
				return objectsOf(dig(body, 'message', 'toolCallList')).map((entry) => {
					const called = isObject(entry.function) ? entry.function : entry;
					const args = called.arguments ?? called.parameters ?? {};
					return {
						toolCallId: textOf(entry.id),
						name: textOf(called.name),
						args: typeof args === 'string' ? (parseJson(args || '{}') ?? args) : args,
					};
				});
			},
			reply: (answers) => ({
				results: answers.map(([{ toolCallId, name }, outcome]) => {
					const [[key, value]] = Object.entries(outcome);
					// Vapi takes only text, and only one line of it.
					const text = typeof value === 'string' ? value : JSON.stringify(value);
					return { toolCallId, name, [key]: text.replace(/[\r\n]+/g, ' ') };
				}),
			}),
		},
	},
};
