import type { IExecuteFunctions } from 'n8n-workflow';
import { CallJournal } from '../shared/callSync/journal/CallJournal';
import { openLastingStore } from '../shared/n8n/store/openStore';
import type { NodeRun } from '../shared/upsert/NodeRun';

/** Nobody looks at the editor for a published workflow, so n8n's log gets each warning once. */
const logged = new Set<string>();

export async function openJournal(context: IExecuteFunctions, run: NodeRun): Promise<CallJournal> {
	const store = await openLastingStore(context);
	for (const risk of (await store.dataLossRisks?.()) ?? []) {
		const warning = `The Redis that holds the journal of calls can lose it. ${risk}`;
		run.warnings.add(warning);
		if (!logged.has(warning)) context.logger.warn(`${context.getNode().name}: ${warning}`);
		logged.add(warning);
	}
	return await CallJournal.of(store, run.salesforce);
}
