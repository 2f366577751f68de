import { applyGroups } from '../apply/applyGroups';
import type { Policy } from '../Job';
import { isPerson, modelFor } from '../people';
import { readInput } from '../prepare/readInput';
import { settingsReader } from '../prepare/settings';
import { wishMaker } from '../prepare/wishMaker';
import { byKind, mapItems, type Operation } from './Operation';

export const upsert: Operation = async ({ run, batch, parameters }) => {
	const settingsOf = settingsReader(parameters, batch.context.getTimezone());
	const items = batch.readEach((index) => ({
		index,
		settings: settingsOf(index),
		input: readInput(batch, parameters, index),
	}));
	const kinds = await byKind(batch, items, async (settings) => {
		const model = await modelFor(run.salesforce, settings.object);
		const policy: Policy = {
			...settings,
			model,
			searchContactsAndLeads: settings.searchContactsAndLeads && isPerson(model),
		};
		return { policy, wishOf: wishMaker(model, settings) };
	});
	const groups = kinds.map(([{ policy, wishOf }, alike]) => ({
		policy,
		jobs: mapItems(batch, alike, ({ index, input }) => ({ index, wish: wishOf(input) })),
	}));
	await applyGroups(run, batch, groups);
};
