import type { Failure } from '../../shared/Failure';
import type { FieldValues, ObjectModel } from '../../shared/fields/Field';

export interface Saved {
	id: string;
	created: boolean;
}

/** One record to send. */
export interface Row {
	model: ObjectModel;
	/** Set for an update. */
	id?: string;
	/** For a new record, a unique external id under which Salesforce itself prevents a second. */
	upsertKey?: string;
	values: FieldValues;
	/** Unset when the node stopped before the row was sent. */
	outcome?: Saved | Failure;
}
