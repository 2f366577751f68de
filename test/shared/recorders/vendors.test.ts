import { expect, it } from 'vitest';
import { verifierOf } from '../../../nodes/CallWebhookTrigger/verify';
import { readCall } from '../../../nodes/shared/recorders/readCall';
import { WEBHOOK_VENDORS } from '../../../nodes/shared/recorders/vendors';
import { vapi } from '../../../nodes/shared/recorders/vendors/vapi';
import {
	CUSTOMER,
	elevenLabsBody,
	fathomBody,
	retellBody,
	STARTED_AT,
	TURNS,
	vapiBody,
} from '../../CallWebhookTrigger/bodies';
import { SECRET, SIGNERS, type Signer } from '../../CallWebhookTrigger/senders';

// The recorders' tests send the notices of the others.
const VENDORS = WEBHOOK_VENDORS.filter(({ webhook }) => !webhook.sendsNotices);
const CALL = { id: 'a', startedAt: STARTED_AT, durationSeconds: 90, transcript: TURNS };

/** By vendor, the body of a finished call, what it must give, and the headers that sign a body. */
const SAMPLES: Record<string, [body: object, call: object, sign: Signer]> = {
	elevenLabs: [elevenLabsBody('a'), { ...CALL, customerPhone: CUSTOMER }, SIGNERS.elevenLabs],
	fathom: [fathomBody('a'), { ...CALL, customerEmail: 'zoe@buyer.example' }, SIGNERS.fathom],
	retell: [retellBody('a'), { ...CALL, customerPhone: CUSTOMER }, SIGNERS.retell],
	vapi: [vapiBody('a'), { ...CALL, customerPhone: CUSTOMER }, SIGNERS.vapi],
};

it.each(VENDORS)('reads a finished call of $name', async (vendor) => {
	const [body, call] = SAMPLES[vendor.name];
	const event = String(vendor.webhook.eventOf(body));
	expect(vendor.webhook.finishedEvents).toContain(event);
	expect(await readCall(vendor, event, vendor.webhook.readCall(body), false)).toMatchObject({
		...call,
		provider: vendor.name,
	});
});

it.each(VENDORS)(
	'takes the signature of $name, and none for another body',
	async ({ name, webhook }) => {
		const [body, , sign] = SAMPLES[name];
		const headers = await sign(JSON.stringify(body), SECRET, Date.now(), 'a');
		const isSigned = (text: string) =>
			verifierOf(webhook.signatures, { raw: Buffer.from(text), body, headers, url: '' })(
				SECRET,
				300,
			);
		expect(await Promise.all([JSON.stringify(body), '{}'].map(isSigned))).toEqual([true, false]);
	},
);

it.each(['+266696687', '+86282452253', 'anonymous', 'Restricted'])(
	'gives no number for the hidden caller %s',
	async (number) => {
		const body = JSON.parse(JSON.stringify(retellBody('a')).replaceAll(CUSTOMER, number));
		const vendor = VENDORS.filter(({ name }) => name === 'retell')[0];
		expect(
			await readCall(vendor, 'call_analyzed', vendor.webhook.readCall(body), false),
		).toMatchObject({
			customerPhone: null,
		});
	},
);

const readVapi = async (more: object) =>
	await readCall(
		vapi,
		'end-of-call-report',
		vapi.webhook.readCall(vapiBody('a', 'end-of-call-report', more)),
		false,
	);

it.each([
	['call.in-progress.error-providerfault-outbound-sip-480-temporarily-unavailable', false],
	['call.in-progress.error-providerfault-outbound-sip-403-forbidden', false],
	['call.in-progress.error-vapifault-transport-never-connected', false],
	['call.ringing.sip-inbound-caller-hungup-before-call-connect', false],
	['call-start-error-neither-assistant-nor-server-set', false],
	['assistant-request-returned-error', false],
	['vonage-rejected', false],
	['scheduled-call-deleted', false],
	['call.in-progress.sip-completed-call', true],
	['call.forwarding.operator-busy', true],
	['customer-ended-call', true],
])(
	'takes a Vapi call without a transcript that ended with %s for connected: %s',
	async (endedReason, isConnected) => {
		expect(Boolean(await readVapi({ endedReason, artifact: {} }))).toBe(isConnected);
		expect(await readVapi({ endedReason })).toBeDefined();
	},
);

it("reads a Vapi squad's variables, and the recording's current field", async () => {
	const call = { id: 'a', squadOverrides: { variableValues: { dealId: '006' } } };
	const artifact = { recording: { mono: { combinedUrl: 'https://vapi.example/a.wav' } } };
	expect(await readVapi({ call, artifact })).toMatchObject({
		metadata: { dealId: '006' },
		recordingUrl: 'https://vapi.example/a.wav',
	});
});

it("keeps Vapi's structured outputs beside its analysis", async () => {
	const structuredOutputs = { o1: { name: 'Qualification', result: { budget: 40_000 } } };
	const call = await readVapi({ analysis: { summary: 'Fine' }, artifact: { structuredOutputs } });
	expect(call?.analysis).toEqual({ summary: 'Fine', structuredOutputs });
});
