import { createHmac } from 'node:crypto';
import type { WebhookVendor } from '../../shared/recorders/Vendor';
import { WEBHOOK_VENDORS } from '../../shared/recorders/vendors';
import type { Provider } from '../Provider';
import { verifierOf } from '../verify';
import { bodySecret } from './bodySecret';
import { getResponse } from './getResponse';
import { github } from './github';
import { headerSecret } from './headerSecret';
import { hmac } from './hmac';
import { slack } from './slack';
import { standardWebhooks } from './standardWebhooks';
import { stripe } from './stripe';
import { twilio } from './twilio';

function providerOf(vendor: WebhookVendor): Provider {
	const { signatures, toleranceSeconds, eventOf, handshake } = vendor.webhook;
	return {
		vendor,
		toleranceSeconds,
		verifier: (delivery) => verifierOf(signatures, delivery),
		event: ({ body }) => eventOf(body),
		handshake: ({ body }, secret) =>
			handshake?.(body, (text) => createHmac('sha256', secret).update(text).digest('hex')),
	};
}

export const PROVIDERS: Record<string, Provider> = {
	...Object.fromEntries(WEBHOOK_VENDORS.map((vendor) => [vendor.name, providerOf(vendor)])),
	bodySecret,
	getResponse,
	github,
	headerSecret,
	hmac,
	slack,
	standardWebhooks,
	stripe,
	twilio,
};
