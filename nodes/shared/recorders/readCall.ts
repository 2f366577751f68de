import { hash } from 'node:crypto';
import { invalid, toFailure } from '../Failure';
import { maskCall } from '../masking/maskJson';
import { NO_SPEECH, readTranscript } from '../transcript/readTranscript';
import { isBlank, isObject, textOf, type JsonObject } from '../values';
import { participant, textOrNull, type RawCall } from './Call';
import type { Call } from '../contracts/call';
import { toEpochMs } from './fetching/times';
import type { Vendor } from './Vendor';

function timeOf(value: unknown): number {
	return value ? new Date(toEpochMs(value)).getTime() : NaN;
}

async function transcriptOf(speech: JsonObject, warnings: string[]): Promise<unknown> {
	if (Object.values(speech).every((part) => part === undefined || part === null)) return [];
	// An unreadable transcript is passed on as it is, so that the Extractor fails with the reason in
	// an execution that holds the call.
	return await readTranscript(speech, (message) => warnings.push(message)).catch(
		(error: unknown) => (toFailure(error).code === NO_SPEECH ? [] : speech),
	);
}

export async function normalizeCall(
	vendor: Pick<Vendor, 'name'>,
	event: string,
	raw: RawCall,
): Promise<Call> {
	const warnings: string[] = [];
	const start = timeOf(raw.start);
	const seconds = Number(textOrNull(raw.seconds) ?? (timeOf(raw.end) - start) / 1000);
	const direction = (['inbound', 'outbound'] as const).find((each) =>
		textOf(raw.direction).toLowerCase().startsWith(each),
	);
	const customer = participant(raw.customer, true);
	return {
		id: textOf(raw.id),
		provider: vendor.name,
		event,
		startedAt: Number.isNaN(start) ? null : new Date(start).toISOString(),
		durationSeconds: seconds >= 0 ? Math.round(seconds) : null,
		direction: direction ?? null,
		customerPhone: customer.phone,
		customerEmail: customer.email,
		participants: raw.participants ?? [
			participant({ name: 'Agent', phone: raw.agentPhone }, false),
			customer,
		],
		host: raw.host ? { name: raw.host.name, email: raw.host.email } : null,
		transcript: await transcriptOf(raw.speech, warnings),
		endedReason: textOrNull(raw.endedReason),
		recordingUrl: textOrNull(raw.recordingUrl),
		metadata: isObject(raw.metadata) ? raw.metadata : {},
		analysis: isObject(raw.analysis) ? raw.analysis : {},
		...(warnings.length > 0 && { warnings }),
	};
}

/**
 * `readCall` returns a call that always has an ID. It returns undefined for a call that never
 * connected and has no transcript, unless `includeUnconnected` is set.
 */
export async function readCall(
	vendor: Pick<Vendor, 'name'>,
	event: string,
	raw: RawCall,
	{ includeUnconnected, masksNumbers }: { includeUnconnected: boolean; masksNumbers: boolean },
): Promise<Call | undefined> {
	const call = await normalizeCall(vendor, event, raw);
	if (raw.neverConnected && isBlank(call.transcript) && !includeUnconnected) return undefined;
	if (!call.id && isBlank(call.transcript))
		throw invalid('NOT_A_CALL', 'The body holds no call. Check the Provider in the trigger.');
	// A transcript without an id is still a call that must not be lost.
	call.id ||= hash('sha256', JSON.stringify([call.startedAt, call.transcript]));
	return masksNumbers ? await maskCall(call) : call;
}
