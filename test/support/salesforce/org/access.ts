import type { StoredRecord } from '../types';
import { USER_ID } from './ids';
import type { Org } from './org';

/** What the API user may see and change. Fields are hidden by taking them out of the describe. */
export class Access {
	readonly hiddenObjects = new Set<string>();
	/** Objects whose records are private to their owners. */
	readonly privateObjects = new Set<string>();
	/** Objects whose records others may read, and not change. */
	readonly readOnlyObjects = new Set<string>();
	readonly viewsAllOf = new Set<string>();
	readonly modifiesAllOf = new Set<string>();
	viewsAllData = true;
	modifiesAllData = true;

	constructor(private readonly org: Org) {}

	sees(object: string, record: StoredRecord): boolean {
		const viewsAll = this.viewsAllData || this.viewsAllOf.has(object);
		return !this.isPrivate(object, record) || viewsAll || this.controls(object, record);
	}

	edits(object: string, record: StoredRecord): boolean {
		const isGuarded = this.isPrivate(object, record) || this.readOnlyObjects.has(object);
		return !isGuarded || this.controls(object, record);
	}

	/** No setting of an org's sharing lets a user delete what somebody else owns. */
	deletes(object: string, record: StoredRecord): boolean {
		const deal = object === 'OpportunityContactRole' && this.org.locate(record.OpportunityId);
		if (deal) return this.edits('Opportunity', deal.record);
		return !record.OwnerId || this.controls(object, record);
	}

	private isPrivate(object: string, { AccountId, WhoId, WhatId }: StoredRecord): boolean {
		// Others see a private activity through the record that it hangs on.
		if (object === 'Task') return this.readOnlyObjects.has(object) && !WhoId && !WhatId;
		return this.privateObjects.has(object) || (object === 'Contact' && !AccountId);
	}

	/** Whether Modify All Records on its parent reaches a Task is unconfirmed, so here it does not. */
	private controls(object: string, { OwnerId }: StoredRecord): boolean {
		const modifiesAll =
			(this.viewsAllData && this.modifiesAllData) || this.modifiesAllOf.has(object);
		return OwnerId === USER_ID || modifiesAll || this.isAbove(OwnerId);
	}

	private isAbove(userId: unknown): boolean {
		const roleOf = (id: unknown, field: string) => this.org.locate(id)?.record[field];
		const ours = roleOf(USER_ID, 'UserRoleId');
		let role = roleOf(userId, 'UserRoleId');
		while ((role = roleOf(role, 'ParentRoleId'))) if (role === ours) return true;
		return false;
	}
}
