import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach } from 'vitest';
import { CallJournal } from '../../../nodes/shared/callSync/journal/CallJournal';
import { openLastingStore } from '../../../nodes/shared/n8n/store/openStore';
import { sampleTime, seedCustomer } from '../../demo/sampleCall';
import { itemsOf, runNode, runWorkflow, type Settings } from '../../support/engine';
import { startModel } from '../../support/model';
import { useSalesforce } from '../../support/useSalesforce';

export const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3_600_000).toISOString();
export const DANA = {
	name: 'Dana Whitfield',
	email: 'dana@harbor-freightways.example',
	phone: null,
	isCustomer: true,
};
export const SAM = {
	name: 'Sam Rivera',
	email: 'sam@routewise.example',
	phone: null,
	isCustomer: false,
};
export const guest = (email: string, name: string | null = null) => ({
	name,
	email,
	phone: null,
	isCustomer: true,
});
type Json = ReturnType<typeof JSON.parse>;

export const meeting = (id: string, more: object = {}) => ({
	id,
	startedAt: hoursAgo(2),
	durationSeconds: 600,
	customerEmail: null,
	customerPhone: null,
	participants: [SAM, DANA],
	transcript: [{ speaker: DANA.name, text: 'Hello.' }],
	...more,
});

/** An org with default sharing whose rep owns the sample customer, and the first example's nodes. */
export async function useCalls({ keepsStore = false, typeVersion = 2 } = {}) {
	const { sf, node, signInAgain } = await useSalesforce();
	const model = await startModel();
	const ids = { accountId: '', contactId: '', opportunityId: '', samId: '' };
	const userFolder = String(process.env.N8N_USER_FOLDER);
	/** The nodes get a new, empty store, as when n8n's data folder was not on a volume. */
	const loseStore = () =>
		void (process.env.N8N_USER_FOLDER = mkdtempSync(join(userFolder, 'n8n-')));
	const setUp = () => {
		model.reset();
		if (!keepsStore) loseStore();
		const customer = seedCustomer(sf);
		const samId = sf.insert('User', { LastName: 'Rivera', Email: SAM.email });
		Object.assign(ids, customer, { samId });
		sf.update('User', samId, { UserRoleId: sf.useDefaultSharing() });
		sf.update('Account', ids.accountId, { OwnerId: samId });
		sf.update('Contact', ids.contactId, { OwnerId: samId });
		sf.update('Opportunity', ids.opportunityId, { OwnerId: samId });
	};
	beforeEach(setUp);
	afterAll(async () => await model.close());

	const upsert = (operation: string, parameters: object = {}) => ({
		...node('salesforceSafeUpsert', {
			...(typeVersion > 2 && {
				resource: ['upsert', 'applyApproved'].includes(operation) ? 'record' : 'call',
			}),
			operation,
			...parameters,
		}),
		typeVersion,
	});
	const CONTINUES: Settings = { onError: 'continueRegularOutput' };
	const run = async (operation: string, item: object, parameters?: object) =>
		(await runNode({ ...upsert(operation, parameters), items: [item], settings: CONTINUES })).json;
	const find = async (call: object) => (await run('find', { call }))[0][0];

	/** Find, and then Save Call with values as the Extractor gives them. */
	async function save(
		call: object,
		fields: object = {},
		{ extraction = {}, ...parameters }: Record<string, object | boolean> = {},
	) {
		const evidence = Object.fromEntries(
			Object.entries(fields).map(([name, value]) => [
				name,
				{ quotes: [{ text: `It is ${value}`, speaker: DANA.name, seconds: 65 }] },
			]),
		);
		const [[result], held] = await run(
			'saveCall',
			{
				...(await find(call)),
				extraction: { fields, evidence, summary: 'A good call.', ...Object(extraction) },
			},
			parameters,
		);
		return { ...result, ...result.salesforce, held } as Json;
	}

	/** All four nodes, with only the given parameters set. */
	async function whole(
		call: object,
		{ describe = {}, save: saving = {} }: Record<string, object> = {},
	) {
		const settings: Settings = { onError: 'continueErrorOutput' };
		const execution = await runWorkflow({
			nodes: [
				{ name: 'Find', ...upsert('find') },
				{ name: 'Describe', ...node('salesforceFieldDescriber', { ...describe }), typeVersion },
				{
					name: 'Extract',
					type: 'transcriptFieldExtractor',
					typeVersion: 2,
					credentials: { openAiApi: { apiKey: model.apiKey, url: model.url } },
					settings,
				},
				{ name: 'Save', ...upsert('saveCall', saving) },
			],
			links: [
				['Input', 'Find'],
				['Find', 'Describe'],
				['Describe', 'Extract'],
				['Extract', 'Save'],
				['Extract', 'Save', 1],
			],
			items: [{ json: { call } }],
		});
		return {
			error: execution.data.resultData.error,
			held: itemsOf(execution, 'Save', 1).map(({ json }) => json as Json),
			...(itemsOf(execution, 'Save')[0]?.json as Json),
		};
	}

	const deal = () => sf.get('Opportunity', ids.opportunityId);
	const taskOf = (callId: string) =>
		sf.records('Task').find(({ CallObject }) => CallObject === callId) as Json;
	/** As a person does it in Salesforce. */
	const edit = (values: object, at = new Date().toISOString()) =>
		sf.update('Opportunity', ids.opportunityId, {
			...values,
			LastModifiedById: ids.samId,
			LastModifiedDate: at,
		});
	const editTask = (callId: string, change: (text: string) => string, more: object = {}) => {
		const { Id, Description } = taskOf(callId);
		sf.update('Task', Id, {
			Description: change(Description),
			LastModifiedById: ids.samId,
			...more,
		});
	};
	const otherDeal = (more: object = {}) =>
		sf.insert('Opportunity', {
			Name: 'Other',
			AccountId: ids.accountId,
			OwnerId: ids.samId,
			StageName: 'Prospecting',
			CloseDate: sampleTime(30).toISODate(),
			...more,
		});
	const undo = async (item: object, parameters?: object) => {
		const [[result]] = await run('undo', item, parameters);
		return result.details ? result : result.salesforce;
	};
	const journal = async () => {
		const context = { getNode: () => ({ parameters: {} }), logger: console };
		return new CallJournal(await openLastingStore(context as never), sf.orgId);
	};
	const entryOf = async (id: string) =>
		(await (await journal()).find({ provider: '', id })) as Json;
	const backUp = async (parameters: object = {}, more: object = {}) => {
		const { items } = await runNode({ ...upsert('backUpJournal', parameters), ...more });
		return Buffer.from(String(items[0][0].binary?.data.data), 'base64');
	};
	const restoreFrom = async (file: Buffer, parameters: object = {}, more: object = {}) => {
		const data = { data: file.toString('base64'), mimeType: 'application/gzip' };
		const rawItems = [{ json: {}, binary: { data } }];
		return (
			await runNode({
				...upsert('restoreJournal', parameters),
				...more,
				rawItems,
				settings: CONTINUES,
			})
		).json[0][0];
	};
	const takeRoleAway = () => sf.update('User', sf.userId, { UserRoleId: null });
	/** A property test needs a new org for each of its cases. */
	const startAgain = () => {
		sf.reset();
		signInAgain();
		setUp();
	};
	return {
		sf,
		node,
		model,
		ids,
		run,
		find,
		save,
		whole,
		undo,
		deal,
		otherDeal,
		taskOf,
		edit,
		editTask,
		journal,
		entryOf,
		loseStore,
		backUp,
		restoreFrom,
		takeRoleAway,
		startAgain,
	};
}
