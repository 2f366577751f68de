import type { SObject } from '../../salesforce/SObject';
import { splitStatements } from '../../salesforce/soql';
import { unique } from '../../values';
import type { MatchKey } from '../UpsertRequest';
import { conditionOf, isExact, isIndexed, literalsOf } from './conditions';

/** Old activities are archived, and found only by the kind of query that also finds deleted records. */
export function hasArchive({ name }: SObject): boolean {
	return name === 'Task' || name === 'Event';
}

/** This class builds the statements that read some columns of one object. */
export class Queries {
	constructor(
		readonly sobject: SObject,
		readonly columns: string[],
		/** This limit applies to lists of values, which can be longer than a URI allows. */
		private readonly maxListBytes?: number,
	) {}

	/**
	 * `forKeys` builds as few statements as will find every record that any of the keys can match,
	 * and that meets `also`.
	 */
	forKeys(keys: MatchKey[], also?: string): string[] {
		// One condition without an index makes a scan of the whole OR.
		const kinds = Map.groupBy(keys, isIndexed);
		return [...kinds.values()].flatMap((alike) => this.statementsFor(alike, also));
	}

	forConditions(conditions: string[], also?: string): string[] {
		return splitStatements(unique(conditions), ' OR ', (any) => this.select(any, also));
	}

	keyCondition(key: MatchKey): string {
		const parts = key.map((part) => conditionOf(this.sobject, part));
		return parts.length > 1 ? `(${parts.join(' AND ')})` : parts[0];
	}

	private select(any: string, also?: string): string {
		const more = [also, hasArchive(this.sobject) && 'IsDeleted = false'].filter(Boolean);
		const where = more.length > 0 ? [`(${any})`, ...more].join(' AND ') : any;
		return `SELECT ${this.columns.join(',')} FROM ${this.sobject.name} WHERE ${where}`;
	}

	private statementsFor(keys: MatchKey[], also?: string): string[] {
		const conditions = this.conditionsOf(keys, also);
		if (!this.maxListBytes) return this.forConditions(conditions, also);
		const { lists = [], others = [] } = Object.groupBy(conditions, (each) =>
			/^[\w.]+ IN \(/.test(each) ? 'lists' : 'others',
		);
		return [...lists.map((list) => this.select(list, also)), ...this.forConditions(others, also)];
	}

	private conditionsOf(keys: MatchKey[], also?: string): string[] {
		const isListable = (key: MatchKey): boolean => key.length === 1 && isExact(key[0]);
		const lists = [...Map.groupBy(keys.filter(isListable), ([{ field }]) => field)].flatMap(
			([field, alike]) => {
				const literals = unique(alike.flatMap(([part]) => literalsOf(part)));
				const frame = this.select(`${field.name} IN () OR `, also);
				// The lists are sized as whole statements, with room for a separator, and then cut back to
				// the list.
				const runs = splitStatements(literals, ',', (list) => frame + list, this.maxListBytes);
				return runs.map((run) => `${field.name} IN (${run.slice(frame.length)})`);
			},
		);
		return [
			...lists,
			...keys.filter((key) => !isListable(key)).map((key) => this.keyCondition(key)),
		];
	}
}
