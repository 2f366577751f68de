import type { Failure } from '../Failure';
import type { FieldValue } from '../fields/Field';
import type { UpsertRequest } from './UpsertRequest';
import type { UpsertResult } from './UpsertResult';

/** A work item is one item on its way through match, plan and write. */
export interface WorkItem {
	request: UpsertRequest;
	/** The outcome is unset when the node stopped before it got to this item. */
	outcome?: UpsertResult | Failure;
	/** `storedEmail` is the email address of the record that the item matched. */
	storedEmail?: FieldValue;
	account?: UpsertResult['account'];
}
