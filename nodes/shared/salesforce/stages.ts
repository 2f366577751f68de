import { textOf } from '../values';
import { cachedMetadata } from './describe';
import { queryEachVisible } from './query';
import type { Salesforce } from './Salesforce';

/** `openStages` gives the stages in which a deal is open, or none if the user cannot read that. */
export async function openStages(salesforce: Salesforce): Promise<string[]> {
	return await cachedMetadata(salesforce, 'Opportunity', 'stages', async () => {
		const soql = 'SELECT ApiName FROM OpportunityStage WHERE IsClosed = false ORDER BY SortOrder';
		const [stages = []] = await queryEachVisible(salesforce, [soql]);
		return stages.map(({ ApiName }) => textOf(ApiName));
	});
}
