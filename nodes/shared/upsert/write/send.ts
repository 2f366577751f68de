import { merged } from '../../emptyObject';
import type { Failure } from '../../Failure';
import { failureFromErrors, LostReply } from '../../salesforce/errors';
import type { Salesforce } from '../../salesforce/Salesforce';
import { dig, objectsOf, textOf } from '../../values';
import { isAssignedByRules } from '../people/personObjects';
import type { WritePolicy } from '../WritePolicy';
import type { Row, SaveResult } from './Row';

/**
 * By default Salesforce always runs assignment rules, even over a given owner, and on a Lead that a
 * Task's trigger touches.
 */
export function runsAssignmentRules({ sobject, id, values }: Row, policy: WritePolicy): boolean {
	if (values.OwnerId) return false;
	return id ? policy.runAssignmentRules === true : isAssignedByRules(sobject);
}

/** The key is the same for rows that can share a request or a job. */
export function batchKeyOf(row: Row, policy: WritePolicy): string {
	const object = row.id && policy.sharesRequests ? '' : row.sobject.name;
	return `${object}/${Boolean(row.id)}/${row.upsertKey}/${runsAssignmentRules(row, policy)}`;
}

function headersFor(row: Row, policy: WritePolicy): Record<string, string> {
	return {
		'Sforce-Auto-Assign': runsAssignmentRules(row, policy) ? 'TRUE' : 'FALSE',
		'Sforce-Duplicate-Rule-Header': `allowSave=${policy.passDuplicateAlerts === true}`,
	};
}

function outcomeOf(row: Row, reply: unknown): SaveResult | Failure {
	if (dig(reply, 'success') !== true) return failureFromErrors(objectsOf(dig(reply, 'errors')));
	const created = row.upsertKey ? dig(reply, 'created') === true : !row.id;
	return { id: row.id ?? textOf(dig(reply, 'id')), created };
}

/** `sendBatch` sends rows of one kind, as one sObject Collections request. */
export async function sendBatch(
	{ api, root }: Salesforce,
	policy: WritePolicy,
	rows: Row[],
): Promise<Array<SaveResult | Failure>> {
	const [{ sobject, id, upsertKey }] = rows;
	const options = { allOrNone: false, headers: headersFor(rows[0], policy) };
	let replies: unknown;
	if (rows.some((row) => row.sobject.name !== sobject.name)) {
		// jsforce gives all rows of a request one type.
		const records = rows.map((row) => ({
			attributes: { type: row.sobject.name },
			id: row.id,
			...row.values,
		}));
		replies = await api.request({
			method: 'PATCH',
			url: `${root}/composite/sobjects`,
			body: JSON.stringify({ allOrNone: false, records }),
			headers: { ...options.headers, 'content-type': 'application/json' },
		});
	} else if (id) {
		replies = await api.update(
			sobject.name,
			rows.map((row) => merged(row.values, { Id: row.id ?? id })),
			options,
		);
	} else if (upsertKey) {
		// jsforce takes a key of 0 for a missing one.
		const records = rows.map(({ values }) =>
			merged(values, { [upsertKey]: String(values[upsertKey]) }),
		);
		replies = await api.upsert(sobject.name, records, upsertKey, options);
	} else {
		replies = await api.create(
			sobject.name,
			rows.map(({ values }) => values),
			options,
		);
	}
	const results = objectsOf(replies);
	if (results.length !== rows.length)
		throw new LostReply('NO_REPLY', 'an incomplete list of results');
	// Results are matched by position, because a failed update can come back without its id.
	return rows.map((row, index) => outcomeOf(row, results[index]));
}

/**
 * `sendSingle` sends one row through the single-record API, whose refusal can say more than a
 * batch's.
 */
export async function sendSingle(
	{ api }: Salesforce,
	policy: WritePolicy,
	row: Row,
): Promise<SaveResult | Failure> {
	const options = { headers: headersFor(row, policy) };
	const reply: unknown = row.id
		? await api.update(row.sobject.name, { ...row.values, Id: row.id }, options)
		: await api.create(row.sobject.name, row.values, options);
	return outcomeOf({ ...row, upsertKey: undefined }, reply);
}
