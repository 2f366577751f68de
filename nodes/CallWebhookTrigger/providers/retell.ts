import { dig, isObject, textOf } from '../../shared/values';
import { header } from '../Delivery';
import type { Provider } from '../Provider';
import { signedWith, valuesAfter } from '../verify';

export const retell: Provider = {
	proof(delivery) {
		const signature = header(delivery, 'x-retell-signature');
		const [timestamp = ''] = valuesAfter('v=', signature);
		return signedWith({
			given: valuesAfter('d=', signature),
			signed: [delivery.raw, timestamp],
			timestamp,
		});
	},
	event: ({ body }) => dig(body, 'event'),
	calls: {
		finishedEvents: ['call_ended', 'call_analyzed'],
		repeatingEvents: [
			'transcript_updated',
			'transfer_started',
			'transfer_bridged',
			'transfer_cancelled',
			'transfer_ended',
		],
		read(body) {
			const at = (...path: string[]): unknown => dig(body, 'call', ...path);
			const [from, to] = [at('from_number'), at('to_number')];
			const [phone, agentPhone] = at('direction') === 'outbound' ? [to, from] : [from, to];
			const durationMs = at('duration_ms');
			return {
				id: at('call_id'),
				start: at('start_timestamp'),
				end: at('end_timestamp'),
				seconds: typeof durationMs === 'number' ? durationMs / 1000 : undefined,
				direction: at('direction'),
				customer: { phone, email: at('metadata', 'email') },
				agentPhone,
				speech: { transcript_object: at('transcript_object'), transcript: at('transcript') },
				endedReason: at('disconnection_reason'),
				recordingUrl: at('recording_url'),
				// Not the collected variables, which hold what the caller said.
				metadata: { ...Object(at('retell_llm_dynamic_variables')), ...Object(at('metadata')) },
				analysis: at('call_analysis'),
				neverConnected:
					/^(?:not_connected|error)$/.test(textOf(at('call_status'))) ||
					textOf(at('disconnection_reason')).startsWith('dial_'),
			};
		},
		tools: {
			read(body) {
				if (dig(body, 'call', 'call_id') !== undefined) {
					const name = textOf(dig(body, 'name'));
					return name ? [{ toolCallId: null, name, args: dig(body, 'args') ?? {} }] : [];
				}
				// With "Payload: args only", the body is nothing but the arguments.
				return isObject(body) ? [{ toolCallId: null, name: '', args: body }] : [];
			},
			reply: ([[, outcome]]) => outcome,
		},
	},
};
