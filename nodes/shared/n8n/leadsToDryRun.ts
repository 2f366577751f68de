import type { StoreContext } from './store/openStore';

const READS_ONLY = ['find', 'backUpJournal', 'report', 'scoreDeal'];

/** A trigger leads to a dry run if its Save Call is one or, where it has none, if all its writes are. */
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
