import type { Field } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import type { StoredRecord } from '../../salesforce/query';
import type { FieldLedger, PersonsEdit } from '../../upsert/ledger/FieldLedger';
import { textOf } from '../../values';
import type { RecordState } from '../readState';

/**
 * Salesforce tells who last changed a record, but for most fields not who changed that field. This
 * class works that out from the field history and our own ledger.
 */
export class PersonsEdits {
	constructor(
		private readonly state: RecordState,
		private readonly ledger: FieldLedger | undefined,
		private readonly ourId: string | undefined,
	) {}

	/** The result is the latest time at which a person can have given the field its present value. */
	last(field: Field): PersonsEdit {
		const { record } = this.state;
		const stored = record[field.name];
		const modifiedAt = Date.parse(textOf(record.LastModifiedDate)) || 0;
		const row = this.historyOf(field);
		if (row && row.CreatedById !== this.ourId)
			return { at: Date.parse(textOf(row.CreatedDate)), isSure: true };
		// The history cannot tell a person's edits from ours if the credential is that person's own
		// login, but the ledger can.
		const noted = this.ledger?.personsEdit(field, stored);
		if (noted) return noted;
		const isOthers = this.ourId
			? record.LastModifiedById !== this.ourId
			: record.LastModifiedDate !== record.CreatedDate;
		return {
			at: !row && isOthers && !sameValue(field, stored, null) ? modifiedAt : 0,
			isSure: false,
		};
	}

	private historyOf(field: Field): StoredRecord | undefined {
		const { record, fieldHistory, dealHistory } = this.state;
		const tracked = fieldHistory.find((row) => row.Field === field.name);
		if (tracked || !(field.name in (dealHistory[0] ?? {}))) return tracked;
		// Each row of a deal's history holds all its values, so the change was made in the oldest of
		// the latest rows that have today's value.
		const before = dealHistory.findIndex(
			(row) => !sameValue(field, row[field.name], record[field.name]),
		);
		return before < 0 ? dealHistory.at(-1) : dealHistory[before - 1];
	}
}
