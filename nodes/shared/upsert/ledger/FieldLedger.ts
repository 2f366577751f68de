import type { Field, FieldValue, FieldValues } from '../../fields/Field';
import { fingerprint } from '../../fields/fingerprint';
import { textOf } from '../../values';
import type { Claim } from '../fieldRules/Claim';
import type { Source } from '../UpsertRequest';
import type { Freshness } from '../../contracts/writeResult';

export const AUTHOR_COLUMNS = ['CreatedById', 'LastModifiedById', 'LastModifiedDate'];

/** An origin says where one field's value came from. Times are epoch milliseconds. */
export interface Origin {
	/** `print` is the value's fingerprint. The store never holds the value itself. */
	print: string;
	/** The source is null for a person's edit. */
	source: string | null;
	confidence: number;
	seenAt: number;
	/** A source last agreed with the value at this time. */
	confirmedAt: number;
}

/** By field, this holds what a record held at its last call, and when a person had last changed that, or 0. */
export type SeenAtCall = Record<string, [fingerprint: string, editedAt: number] | undefined>;

/** The store keeps this for one record. */
export interface StoredLedger {
	version: 1;
	/**
	 * `hasOthers` is true if another user was ever seen as the record's author. Our own writes hide
	 * that afterwards.
	 */
	hasOthers: boolean;
	fields: Record<string, Origin>;
	seenAtCall?: SeenAtCall;
}

/** A person may have given a field its value as late as this. */
export interface PersonsEdit {
	/** The time is in epoch milliseconds, and 0 means never. */
	at: number;
	/**
	 * `isSure` is false when it is only known that the record was edited then, and not in which
	 * field.
	 */
	isSure: boolean;
}

/** The customer's own word counts for more than a list usually does, and for less than a person's edit. */
const CALL_SOURCE = { name: 'Call', confidence: 0.9 };

export function decayedConfidence(
	{ confidence, seenAt }: Omit<Claim, 'source'>,
	{ halfLifeMs }: Source,
	now: number,
): number {
	return confidence * 0.5 ** (Math.max(0, now - seenAt) / halfLifeMs);
}

export function rounded(confidence: number): number {
	return Math.round(confidence * 1000) / 1000;
}

/**
 * The ledger says who last changed each field of one record: a person, a call, or a named source
 * such as a list.
 */
export class FieldLedger {
	private readonly fields: Map<string, Origin>;
	private seenAtCall?: SeenAtCall;
	private readonly hasOthers: boolean;
	private readonly modifiedAt: number;
	private readonly isLastOurs: boolean;

	/** `stored` is empty for a new record. */
	constructor(stored: FieldValues, known: Partial<StoredLedger>, ourId?: string) {
		this.seenAtCall = known.seenAtCall;
		this.fields = new Map(Object.entries(known.fields ?? {}));
		this.isLastOurs = stored.LastModifiedById === ourId;
		const isOthers = [stored.CreatedById, stored.LastModifiedById].some((id) => id && id !== ourId);
		this.hasOthers = known.hasOthers === true || isOthers;
		this.modifiedAt = Date.parse(textOf(stored.LastModifiedDate)) || 0;
	}

	/**
	 * `of` gives undefined for a field that nobody has filled, or that we filled before sources were
	 * given.
	 */
	of(field: Field, value: FieldValue): Origin | undefined {
		const [known, print] = [this.fields.get(field.name), fingerprint(field, value)];
		if (known?.print === print) return known;
		const [seen, editedAt] = this.seenAtCall?.[field.name] ?? [];
		// Release 2.0 noted a call's write only among what the call had seen.
		if (known && seen === print && editedAt === 0) {
			this.write(field, value, { ...CALL_SOURCE, seenAt: this.modifiedAt });
			return this.fields.get(field.name);
		}
		const isEmpty = value === null || value === false;
		if (!known && (isEmpty || !this.hasOthers)) return undefined;
		const edit = {
			print,
			source: null,
			confidence: 1,
			seenAt: this.modifiedAt,
			confirmedAt: this.modifiedAt,
		};
		this.fields.set(field.name, edit);
		return edit;
	}

	write(
		field: Field,
		value: FieldValue,
		{ name, confidence, seenAt }: Pick<Source, 'name' | 'confidence' | 'seenAt'>,
	): void {
		this.fields.set(field.name, {
			print: fingerprint(field, value),
			source: name,
			confidence,
			seenAt,
			confirmedAt: seenAt,
		});
	}

	/** The value stays with the surer of the two sources, and a person's stays theirs. */
	confirm(field: Field, value: FieldValue, source: Source, now: number): void {
		// This node wrote the value, but n8n ended before the store had noted that.
		const isUnnoted =
			this.isLastOurs &&
			!this.hasOthers &&
			this.fields.get(field.name)?.print !== fingerprint(field, value);
		const origin = isUnnoted ? undefined : this.of(field, value);
		if (
			!origin ||
			(origin.source !== null &&
				decayedConfidence(source, source, now) > decayedConfidence(origin, source, now))
		)
			this.write(field, value, source);
		const kept = this.fields.get(field.name) as Origin;
		this.fields.set(field.name, {
			...kept,
			confirmedAt: Math.max(origin?.confirmedAt ?? 0, source.seenAt),
		});
	}

	/** `personsEdit` gives undefined where the ledger has never seen the field. */
	personsEdit(field: Field, value: FieldValue): PersonsEdit | undefined {
		const [origin, print] = [this.fields.get(field.name), fingerprint(field, value)];
		const [seen, editedAt = 0] = this.seenAtCall?.[field.name] ?? [];
		if (origin?.print === print && origin.source !== null) return { at: 0, isSure: false };
		if (seen === print) return { at: editedAt, isSure: false };
		if (origin?.print === print) return { at: origin.seenAt, isSure: seen !== undefined };
		return origin || seen ? { at: this.modifiedAt, isSure: true } : undefined;
	}

	/** A call notes what it finds before it writes, because its write hides who changed the record before. */
	noteSeen(field: Field, value: FieldValue, editedAt: number): void {
		const print = fingerprint(field, value);
		// Otherwise the new value would pass for one that a call of release 2.0 wrote.
		this.of(field, value);
		this.seenAtCall = { ...this.seenAtCall, [field.name]: [print, editedAt] };
	}

	noteCallWrite(field: Field, value: FieldValue, now: number): void {
		this.write(field, value, { ...CALL_SOURCE, seenAt: now });
		this.noteSeen(field, value, 0);
	}

	/** The ledger no longer knows where a value came from that Undo has put back. */
	noteUndo(field: Field, value: FieldValue): void {
		this.noteSeen(field, value, 0);
		this.fields.delete(field.name);
	}

	forgetCalls(): void {
		this.seenAtCall = {};
		for (const [name, { source }] of this.fields)
			if (source === CALL_SOURCE.name) this.fields.delete(name);
	}

	freshness(source: Source, now: number): Freshness {
		const all = [...this.fields.values()];
		const latest = Math.max(0, ...all.map(({ confirmedAt }) => confirmedAt));
		const sum = all.reduce((total, origin) => total + decayedConfidence(origin, source, now), 0);
		return {
			lastConfirmedAt: latest > 0 ? new Date(latest).toISOString() : null,
			score: rounded(sum / Math.max(1, all.length)),
			stale: now - latest > source.staleAfterMs,
		};
	}

	toJSON(): StoredLedger {
		const { hasOthers, seenAtCall } = this;
		return { version: 1, hasOthers, fields: Object.fromEntries(this.fields), seenAtCall };
	}
}
