import { Ajv } from 'ajv';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXTRACTION } from '../../../nodes/shared/contracts/extraction';
import { FIND_RESULT } from '../../../nodes/shared/contracts/findResult';
import { givenCall, givenExtraction } from '../../../nodes/shared/contracts/readContract';
import { SCHEMA } from '../../../nodes/shared/contracts/schema';
import { SAVE_CALL_RESULT, WRITE_RESULT } from '../../../nodes/shared/contracts/writeResult';
import { Failure } from '../../../nodes/shared/Failure';
import { DANA, meeting, useCalls } from '../../SalesforceSafeUpsert/calls/useCalls';

const { sf, model, find, run, whole } = await useCalls();

describe('what the nodes give', () => {
	const ajv = new Ajv({ strict: false, allErrors: true });
	const faultsOf = (contract: object, value: unknown) =>
		ajv.validate(contract, value) ? [] : ajv.errors;

	it('keeps to the contracts, with no key missing and none undeclared', async () => {
		const text = 'We have forty-eight thousand dollars approved.';
		const call = meeting('a', { transcript: [{ speaker: DANA.name, text }] });
		model.script({ Amount: { value: 48_000, quotes: [text] } });
		expect(faultsOf(FIND_RESULT, (await find(call)).salesforce)).toEqual([]);
		const { schema, extraction, salesforce } = await whole(call);
		expect(extraction.fields).toEqual({ Amount: 48_000 });
		expect(faultsOf(SCHEMA, schema)).toEqual([]);
		expect(faultsOf(EXTRACTION, extraction)).toEqual([]);
		expect(faultsOf(SAVE_CALL_RESULT, salesforce)).toEqual([]);
		const [[logged]] = await run('logCall', { call }, { callId: 'b', subject: 'Call' });
		expect(faultsOf(WRITE_RESULT, logged.salesforce)).toEqual([]);
	});
});

describe('an item that was built by hand', () => {
	it('may leave keys out or blank, and give a number as text or the reverse', () => {
		const call = { id: 7, durationSeconds: '90', customerEmail: null, recordingUrl: '' };
		const before = structuredClone(call);
		expect(
			givenCall(call, ['id', 'durationSeconds', 'customerEmail', 'recordingUrl', 'participants']),
		).toEqual({ id: '7', durationSeconds: 90 });
		expect(call).toEqual(before);
	});

	it('fails by the name of a key with the wrong type, and nothing is written', async () => {
		const item = {
			...(await find(meeting('a'))),
			extraction: { review: [{ field: { name: 'Amount' } }] },
		};
		sf.clearRequests();
		const [[result]] = await run('saveCall', item);
		expect(result).toMatchObject({
			error: expect.stringContaining('extraction.review[0].field'),
			details: { category: 'validation', code: 'INVALID_ITEM' },
		});
		expect(sf.writes).toEqual([]);
	});

	it('is read or refused by name, whatever JSON it holds, and is never changed', async () => {
		const keys = ['fields', 'evidence', 'review', 'summary', 'actions'] as const;
		await fc.assert(
			fc.property(fc.constantFrom(...keys), fc.jsonValue(), (key, value) => {
				const before = JSON.stringify(value);
				try {
					givenExtraction({ [key]: value }, [key]);
				} catch (error) {
					expect(error).toBeInstanceOf(Failure);
					expect((error as Failure).message).toContain(`extraction.${key}`);
				}
				expect(JSON.stringify(value)).toBe(before);
			}),
			{ seed: 1, numRuns: 1000 },
		);
	});
});
