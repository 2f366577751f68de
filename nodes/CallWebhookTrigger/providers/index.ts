import type { Provider } from '../Provider';
import { elevenLabs } from './elevenLabs';
import { fathom } from './fathom';
import { getResponse } from './getResponse';
import { github } from './github';
import { headerSecret } from './headerSecret';
import { hmac } from './hmac';
import { retell } from './retell';
import { slack } from './slack';
import { standardWebhooks } from './standardWebhooks';
import { stripe } from './stripe';
import { twilio } from './twilio';
import { vapi } from './vapi';

export const PROVIDERS: Record<string, Provider> = {
	elevenLabs,
	fathom,
	getResponse,
	github,
	headerSecret,
	hmac,
	retell,
	slack,
	standardWebhooks,
	stripe,
	twilio,
	vapi,
};
