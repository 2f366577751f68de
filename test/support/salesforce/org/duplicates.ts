import { Refusal } from '../refusal';
import type { StoredRecord } from '../types';
import { attributes, findField, keyOf, valueOf } from './fields';
import type { Change } from './objectRules';
import type { WriteContext } from './save';

const MESSAGE = 'Use one of these records?';

export function checkDuplicateRules(
	change: Change,
	before: StoredRecord | undefined,
	context: WriteContext,
): void {
	const { org, table, record } = change;
	// Versions before 52 do not know the header.
	const header = (context.version >= 52 && context.headers['sforce-duplicate-rule-header']) || '';
	const asked = (option: string) => new RegExp(`\\b${option}=true\\b`, 'i').test(header);

	const unseen = org.settings.duplicateRulesSeeSameRequest ? undefined : context.batch;
	const namesMatches = context.batch
		? org.settings.duplicateIdsInCollections
		: org.settings.duplicateIdsInSingleWrites;

	for (const rule of org.duplicateRules) {
		const field = org.findTable(rule.object) === table && findField(table.describe, rule.field);
		if (!field || (rule.action === 'alert' && asked('allowSave'))) continue;
		const value = valueOf(record, field);
		// An edit runs a rule only when it changes the field that the rule matches on.
		if (value === null || (before && keyOf(field, valueOf(before, field)) === keyOf(field, value)))
			continue;

		const matchResults = (rule.against ?? [table.name]).flatMap((object) => {
			const other = org.table(object);
			const otherField = findField(other.describe, field.name);
			const matchRecords = (otherField ? other.find(otherField, value) : [])
				.filter((match) => match.Id !== record.Id && !match.IsConverted && !unseen?.has(match.Id))
				.map((match) => ({
					matchConfidence: 100,
					fieldDiffs: [],
					additionalInformation: [],
					record: {
						attributes: attributes(other.name, match.Id, context.version),
						Id: match.Id,
						...(asked('includeRecordDetails') ? { [field.name]: match[field.name] } : {}),
					},
				}));
			if (matchRecords.length === 0) return [];
			return {
				entityType: other.name,
				rule: `${other.name}_${field.name}_Match`,
				matchEngine: 'ExactMatchEngine',
				size: matchRecords.length,
				success: true,
				errors: [],
				matchRecords,
			};
		});
		if (matchResults.length === 0) continue;

		const result = {
			allowSave: rule.action === 'alert',
			duplicateRule: `${table.name}_${field.name}_Rule`,
			duplicateRuleEntityType: table.name,
			errorMessage: MESSAGE,
			matchResults,
		};
		throw new Refusal('DUPLICATES_DETECTED', MESSAGE, {
			extra: namesMatches ? { [org.settings.duplicateKey]: result } : {},
		});
	}
}
