import type { StoreContext } from './store/openStore';

const READS_ONLY = ['find', 'backUpJournal', 'report', 'scoreDeal'];

/**
 * A trigger leads to a dry run if every Save Call after it is a dry run. Without a Save Call, every
 * other Safe Upsert operation that writes must be one.
 */
export function leadsToDryRun(context: StoreContext): boolean {
	const writers = context
		.getChildNodes(context.getNode().name, { includeNodeParameters: true })
		.filter(({ type, disabled }) => type.endsWith('salesforceSafeUpsert') && !disabled)
		.map(({ parameters = {} }) => parameters)
		.filter(({ operation }) => !READS_ONLY.includes(String(operation)));
	const savers = writers.filter(({ operation }) => operation === 'saveCall');
	const deciding = savers.length > 0 ? savers : writers;
	return (
		deciding.length > 0 &&
		deciding.every(({ dryRun, saveMode }) => dryRun === true || saveMode === 'dryRun')
	);
}
