import { ElevenLabsClient } from '@elevenlabs/elevenlabs-js';
import { isValidSlackRequest } from '@slack/bolt';
import { expect, it } from 'vitest';
import { SECRET, SIGNERS } from './senders';

// These two SDKs cannot sign, so they vouch for the tests' own signers.
it("signs as ElevenLabs's SDK expects", async () => {
	const headers = await SIGNERS.elevenLabs('{"a":1}', SECRET, Date.now());
	const { webhooks } = new ElevenLabsClient({ apiKey: 'unused' });
	expect(await webhooks.constructEvent('{"a":1}', headers['elevenlabs-signature'], SECRET)).toEqual(
		{ a: 1 },
	);
});

it("signs as Slack's SDK expects", async () => {
	const signed = await SIGNERS.slack('{}', SECRET, Date.now());
	const headers = {
		...signed,
		'x-slack-request-timestamp': Number(signed['x-slack-request-timestamp']),
	};
	expect(isValidSlackRequest({ signingSecret: SECRET, body: '{}', headers })).toBe(true);
});
