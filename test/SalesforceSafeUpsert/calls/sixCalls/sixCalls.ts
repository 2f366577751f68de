import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { wrong, type ModelRequest, type ModelStandIn } from '../../../support/model';
import type { SalesforceStandIn } from '../../../support/salesforce';

type Json = ReturnType<typeof JSON.parse>;
export const readJson = (name: string): Json =>
	JSON.parse(readFileSync(join(__dirname, name), 'utf8'));

/** One model wrote this fictional deal and what it should leave, without sight of the product. */
export const DEAL = readJson('deal.json');
export const SAM = { name: 'Sam Rivera', email: 'sam@routewise.example' };
/** In order, the rep decides after each call. Out of order, they decide on all at the end. */
export const ORDERS = { inOrder: [1, 2, 3, 4, 5, 6], outOfOrder: [1, 4, 2, 6, 3, 5] };
export type Order = keyof typeof ORDERS;
const DAY_MS = 86_400_000;

/** A request numbers the stored entries and open Tasks, and the recording knows them by their text. */
function recordedName(name: string, { prompt }: ModelRequest): string {
	const lines = prompt.split('\n').filter((line) => line.startsWith(`{"name":"${name}",`));
	const { subject, field, entry } = Object.assign({}, ...lines.map((line) => JSON.parse(line)));
	return subject ?? (entry ? `${field}: ${entry}` : name);
}

/** Other models gave these answers, from our requests alone. */
export function answerAsRecorded(model: ModelStandIn, order: Order, n: number): void {
	// A call's levels do not depend on what came before it, so both orders share them.
	const recorded = [readJson('answers.json')[order][n], readJson('levelAnswers.json')[n]];
	const [first, second] = ['first', 'second'].map((reading) =>
		Object.assign({}, ...recorded.map((each) => each[reading])),
	);
	model.script((request) =>
		Object.fromEntries(
			request.fields.map((name) => [
				name,
				first[recordedName(name, request)] ?? { quotes: [], value: null },
			]),
		),
	);
	model.settings.verdictOn = ({ name }, request) => second[recordedName(name, request)] ?? wrong();
}

export interface Player {
	/** Runs the call, and gives the items that need approval. */
	save(n: number, call: Json, attendees: Json[]): Promise<object[]>;
	approve(item: object): Promise<unknown>;
}

const dayBefore = (n: number) =>
	new Date(Date.parse(DEAL.calls[n - 1].startedAt) - DAY_MS).toISOString();

/** The rep converts the Lead of the first call, and opens the deal. */
function openDeal(sf: SalesforceStandIn, samId: string): string {
	const { accountId, contactId } = sf.convertLead(sf.records('Lead')[0].Id);
	const byRep = {
		CreatedById: samId,
		LastModifiedById: samId,
		CreatedDate: dayBefore(2),
		LastModifiedDate: dayBefore(2),
	};
	const { NumberOfEmployees } = sf.records('Lead')[0];
	sf.update('Account', accountId, { ...byRep, NumberOfEmployees, Website: DEAL.company.domain });
	sf.update('Contact', contactId, byRep);
	const dealId = sf.insert('Opportunity', {
		...DEAL.deal,
		...byRep,
		AccountId: accountId,
		OwnerId: samId,
	});
	sf.update('Lead', sf.records('Lead')[0].Id, { ConvertedOpportunityId: dealId });
	return dealId;
}

export async function playDeal(
	sf: SalesforceStandIn,
	samId: string,
	order: Order,
	player: Player,
): Promise<void> {
	const edits = [...DEAL.repsEdits];
	const held: Array<[number, object]> = [];
	let dealId = '';
	for (const n of ORDERS[order]) {
		if (n > 1) dealId ||= openDeal(sf, samId);
		while (edits[0]?.beforeCall <= n) {
			const { beforeCall, field, addLine, value } = edits.shift();
			const text = value ?? [sf.get('Opportunity', dealId)[field] ?? [], addLine].flat().join('\n');
			sf.update('Opportunity', dealId, {
				[field]: text,
				LastModifiedById: samId,
				LastModifiedDate: dayBefore(beforeCall),
			});
		}
		const call = DEAL.calls[n - 1];
		const attendees = DEAL.people.filter(({ name }: Json) => call.attendees.includes(name));
		for (const item of await player.save(n, call, attendees)) {
			if (order === 'inOrder') await player.approve(item);
			else held.push([n, item]);
		}
	}
	for (const [, item] of held.sort(([one], [other]) => one - other)) await player.approve(item);
}

const like = (source: string) => expect.stringMatching(new RegExp(source, 'i'));

export function expectCarefulRecords(sf: SalesforceStandIn): void {
	const { deal, account, people, openTasks } = DEAL.expected;
	const stored = sf.records('Opportunity').find(({ Name }) => Name === DEAL.deal.Name) as Json;
	expect.soft(stored).toMatchObject({
		Amount: deal.Amount,
		CloseDate: deal.CloseDate,
		StageName: expect.toBeOneOf(deal.stages),
	});
	for (const [field, { has, lacks }] of Object.entries<Json>(deal.texts)) {
		const count = (source: string) =>
			String(stored[field])
				.split('\n')
				.filter((line) => new RegExp(source, 'i').test(line)).length;
		expect
			.soft([has.map(count), lacks.map(count)], `${field}: ${stored[field]}`)
			.toEqual([has.map(() => 1), lacks.map(() => 0)]);
	}
	expect.soft(sf.get('Account', stored.AccountId)).toMatchObject(account);
	const contacts = sf.records('Contact').filter(({ AccountId }) => AccountId === stored.AccountId);
	expect.soft(contacts).toHaveLength(people.length);
	for (const { name, Title, ...optOuts } of people)
		expect
			.soft(contacts.find(({ Name }) => Name === name))
			.toMatchObject({ Title: like(Title), ...optOuts });
	const open = sf
		.records('Task')
		.flatMap(({ IsClosed, Subject, ActivityDate }) => (IsClosed ? [] : { Subject, ActivityDate }));
	const wanted = openTasks.map(({ subject, dueDate }: Json) => ({
		Subject: like(subject),
		ActivityDate: dueDate ?? expect.anything(),
	}));
	expect.soft(open).toEqual(expect.arrayContaining(wanted));
	expect.soft(open).toHaveLength(wanted.length);
}

/** A model in the role of a sales manager marked the deal after each call, from the calls and the levels' texts alone. */
export function expectManagersMarks(levelsAfter: Map<number, number[]>): void {
	const marks = readJson('marks.json');
	const differences = [...levelsAfter].flatMap(([n, levels]) =>
		Object.values<number>(marks[n].levels).map((mark, at) => Math.abs(mark - levels[at])),
	);
	expect(Math.max(...differences)).toBeLessThanOrEqual(1);
	expect(differences.filter(Boolean).length).toBeLessThanOrEqual(differences.length / 8);
	expect(levelsAfter.get(6)).toEqual(Object.values(marks[6].levels));
}
