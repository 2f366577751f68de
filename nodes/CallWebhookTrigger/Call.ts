import { readTranscript } from '../shared/transcript/readTranscript';
import { isObject, textOf, type JsonObject } from '../shared/values';

export interface Participant {
	name: string | null;
	email: string | null;
	phone: string | null;
	isCustomer: boolean;
}

/** The same for every provider. What a provider does not give is null. */
export interface Call {
	id: string;
	provider: string;
	event: string;
	startedAt: string | null;
	durationSeconds: number | null;
	direction: 'inbound' | 'outbound' | null;
	customerPhone: string | null;
	customerEmail: string | null;
	participants: Participant[];
	/** Turns, or the provider's own data where that cannot be read. */
	transcript: unknown;
	endedReason: string | null;
	recordingUrl: string | null;
	/** What was attached to the call when it was set up. */
	metadata: JsonObject;
	/** The provider's own analysis, in its own shape. */
	analysis: JsonObject;
}

/** A provider's values, before they are checked and given one form. */
export interface CallFacts {
	id: unknown;
	/** ISO text or epoch milliseconds. */
	start: unknown;
	end?: unknown;
	seconds?: unknown;
	direction?: unknown;
	customer: Partial<Record<'name' | 'email' | 'phone', unknown>>;
	agentPhone?: unknown;
	participants?: Participant[];
	/** The part of the body that the transcript reader is to look in. */
	speech: JsonObject;
	endedReason?: unknown;
	recordingUrl?: unknown;
	metadata?: unknown;
	analysis?: unknown;
	neverConnected?: boolean;
}

function textOrNull(value: unknown): string | null {
	return textOf(value).trim() || null;
}

export function participant(
	{ name, email, phone }: CallFacts['customer'],
	isCustomer: boolean,
): Participant {
	return { name: textOrNull(name), email: textOrNull(email), phone: textOrNull(phone), isCustomer };
}

function timeOf(value: unknown): number {
	return value ? new Date(typeof value === 'number' ? value : textOf(value)).getTime() : NaN;
}

async function transcriptOf(speech: JsonObject): Promise<unknown> {
	if (Object.values(speech).every((part) => part === undefined || part === null)) return [];
	// The Extractor then fails with the reason, in an execution that still holds the call.
	return await readTranscript(speech).catch(() => speech);
}

export async function callOf(provider: string, event: string, facts: CallFacts): Promise<Call> {
	const start = timeOf(facts.start);
	const seconds = Number(textOrNull(facts.seconds) ?? (timeOf(facts.end) - start) / 1000);
	const direction = (['inbound', 'outbound'] as const).find((each) =>
		textOf(facts.direction).toLowerCase().startsWith(each),
	);
	const customer = participant(facts.customer, true);
	return {
		id: textOf(facts.id),
		provider,
		event,
		startedAt: Number.isNaN(start) ? null : new Date(start).toISOString(),
		durationSeconds: seconds >= 0 ? Math.round(seconds) : null,
		direction: direction ?? null,
		customerPhone: customer.phone,
		customerEmail: customer.email,
		participants: facts.participants ?? [
			participant({ name: 'Agent', phone: facts.agentPhone }, false),
			customer,
		],
		transcript: await transcriptOf(facts.speech),
		endedReason: textOrNull(facts.endedReason),
		recordingUrl: textOrNull(facts.recordingUrl),
		metadata: isObject(facts.metadata) ? facts.metadata : {},
		analysis: isObject(facts.analysis) ? facts.analysis : {},
	};
}
