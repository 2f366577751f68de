import { type Evidence } from '../../../../shared/contracts/extraction';
import {
	givenExtraction,
	givenSchema,
	type Given,
} from '../../../../shared/contracts/readContract';
import { attempt, Failure } from '../../../../shared/Failure';
import type { JsonObject } from '../../../../shared/values';
import {
	readValues,
	type ReadOptions,
	type RecordValues,
} from '../../../../shared/upsert/prepare/readValues';

export interface Extracted {
	/** The Extractor held these values for a person. */
	review: JsonObject;
	/** `evidence` has the evidence of each value that reaches the record as it was extracted. */
	evidence: Record<string, Given<Evidence> | undefined>;
}

/**
 * An item can pass several of these nodes. Its held values are for the one that writes the object
 * that was described, or that writes the other extracted values.
 */
export function extractedIn(item: JsonObject, record: JsonObject, object: string): Extracted {
	if (!item.extraction) return { review: {}, evidence: {} };
	const {
		fields = {},
		evidence = {},
		review = [],
	} = givenExtraction(item.extraction, ['fields', 'evidence', 'review']);
	const { object: described = object } = givenSchema(item.schema, ['object']);
	const written = Object.keys(fields);
	const isMeant =
		described.toLowerCase() === object.toLowerCase() ||
		(written.length > 0 && written.every((name) => name in record));
	const held = isMeant ? review : [];
	return {
		review: Object.fromEntries(held.map(({ field = '', value }) => [field, value])),
		evidence: Object.fromEntries([
			...held.map((entry) => [entry.field, entry]),
			...written
				.filter((name) => record[name] === fields[name])
				.map((name) => [name, evidence[name]]),
		]),
	};
}

/** A held value that does not suit the object must not stop the others from being written. */
export function readReview(
	options: ReadOptions,
	review: JsonObject,
): Pick<RecordValues, 'values' | 'skipped'> {
	const read: ReturnType<typeof readReview> = { values: {}, skipped: [] };
	for (const [field, value] of Object.entries(review)) {
		const one = attempt(() => readValues({ ...options, ignoreUnknown: true }, { [field]: value }));
		if (one instanceof Failure) read.skipped.push({ field, reason: 'invalid' });
		else {
			Object.assign(read.values, one.values);
			read.skipped.push(...one.skipped);
		}
	}
	return read;
}
