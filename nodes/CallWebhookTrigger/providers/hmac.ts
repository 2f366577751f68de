import { invalid } from '../../shared/Failure';
import { header } from '../Delivery';
import type { Provider } from '../Provider';
import { base64Key, signedWith } from '../verify';
import { headerSecret } from './headerSecret';

export const hmac: Provider = {
	...headerSecret,
	proof(delivery, { text }) {
		const template = text('signedText');
		const isTimed = template.includes('{timestamp}');
		if (!template.includes('{body}') || isTimed !== Boolean(text('timestampHeader'))) {
			throw invalid(
				'INVALID_PARAMETER',
				'Signed Text must hold {body}, and {timestamp} exactly when a Timestamp Header is set.',
			);
		}
		const timestamp = header(delivery, text('timestampHeader'));
		const parts = new Map<string, string | Buffer>([
			['{body}', delivery.raw],
			['{timestamp}', timestamp],
			['{id}', header(delivery, text('idHeader'))],
			['{url}', delivery.url],
		]);
		const given = header(delivery, text('signatureHeader'));
		const prefix = text('signaturePrefix');
		return signedWith({
			given: [given.startsWith(prefix) ? given.slice(prefix.length).trim() : given],
			signed: template.split(/(\{\w+\})/).map((part) => parts.get(part) ?? part),
			timestamp: isTimed ? timestamp : undefined,
			algorithm: text('algorithm'),
			encoding: text('signatureEncoding') === 'base64' ? 'base64' : 'hex',
			keyOf: text('secretEncoding') === 'base64' ? base64Key : undefined,
		});
	},
};
