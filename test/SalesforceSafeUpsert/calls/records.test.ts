import { describe, expect, it } from 'vitest';
import { DANA, guest, hoursAgo, meeting, SAM, useCalls } from './useCalls';

const {
	sf,
	ids,
	model,
	run,
	find,
	whole,
	undo,
	deal,
	otherDeal,
	taskOf,
	edit,
	journal,
	takeRoleAway,
} = await useCalls({ typeVersion: 3 });
const MIGUEL = guest('miguel@harbor-freightways.example', 'Miguel Okafor');
const STRANGER = { participants: [SAM], customerPhone: '+12125550177' };
const daysAgo = (days: number) => hoursAgo(24 * days);
const table = (...entries: object[]) => ({ describe: { fieldTable: { entries } } });
const contact = () => sf.get('Contact', ids.contactId);

/** Each answer is a value and the sentence that the customer says for it. */
async function hear(
	said: Record<string, [unknown, string, string?]>,
	more: object = {},
	parameters = {},
	id = 'a',
) {
	model.requests.length = 0;
	model.script(
		Object.fromEntries(
			Object.entries(said).map(([name, [value, quote]]) => [name, { value, quotes: [quote] }]),
		),
	);
	const turns = new Map(
		Object.values(said).map(([, text, speaker = DANA.name]) => [text, { speaker, text }]),
	);
	const transcript = [
		{ speaker: SAM.name, text: 'Hello there.' },
		{ speaker: DANA.name, text: 'Hi.' },
		...turns.values(),
	];
	return await whole(meeting(id, { transcript, ...more }), parameters);
}
const BUDGET: [number, string] = [48_000, 'We have 48,000 dollars approved.'];
const heldFields = ({ salesforce }) =>
	salesforce.values.flatMap(({ status, field }) => (status === 'held' ? field : []));

describe('the deal of a call', () => {
	it('is a question for the rep if the call is about another purchase', async () => {
		const result = await hear({
			Amount: BUDGET,
			_deal: ['none', 'Let us talk about our renewal.'],
			'Contact.Title': ['VP', 'I am now VP.'],
		});
		expect(model.requests[0].prompt).toContain('"name":"Harbor Freightways: route planning"');
		expect([deal().Amount, contact().Title]).toEqual([40_000, 'VP']);
		expect(taskOf('a').Description).toMatch(
			/^Was this call about Harbor.*something else: "Let us talk about our renewal."/m,
		);
		await run('applyApproved', result.held[0]);
		expect(deal().Amount).toBe(48_000);
	});

	it("stays Find's choice if the model quotes words that nobody said", async () => {
		model.script({
			Amount: { value: 48_000, quotes: [BUDGET[1]] },
			_deal: { value: 'none', quotes: ['This is about our other company'] },
		});
		await whole(meeting('a', { transcript: [{ speaker: DANA.name, text: BUDGET[1] }] }));
		expect(deal().Amount).toBe(48_000);
	});

	it('is the one in the title, or else the one with most roles, or else the one that the model names', async () => {
		const id = otherDeal({ Name: 'Depot expansion' });
		await hear({ Amount: BUDGET, _deal: ['deal1', 'This is about the new depots.'] });
		expect([sf.get('Opportunity', id).Amount, deal().Amount, taskOf('a').WhatId]).toEqual([
			48_000,
			40_000,
			id,
		]);
		sf.update('Opportunity', id, { OwnerId: sf.userId });
		const people = ['ann', 'bob', 'cy'].map((name) => guest(`${name}@harbor-freightways.example`));
		for (const { email } of people)
			sf.insert('OpportunityContactRole', {
				OpportunityId: id,
				ContactId: sf.insert('Contact', {
					LastName: email,
					Email: email,
					AccountId: ids.accountId,
				}),
			});
		sf.insert('OpportunityContactRole', {
			OpportunityId: ids.opportunityId,
			ContactId: ids.contactId,
		});
		const dealOf = async (more: object) =>
			(await find(meeting('b', { participants: [SAM, DANA, ...people], ...more }))).salesforce
				.opportunity.Id;
		expect([
			await dealOf({}),
			await dealOf({ metadata: { title: 'Re: HARBOR FREIGHTWAYS - route planning' } }),
		]).toEqual([id, ids.opportunityId]);
	});

	it('is in question when the attendees and the model point to different ones, unless the recorder names it', async () => {
		otherDeal({ OwnerId: sf.userId });
		expect(
			heldFields(
				await hear({ Amount: BUDGET, _deal: ['deal2', 'This is about the other thing.'] }),
			),
		).toEqual(['Amount']);
		await hear(
			{ Amount: BUDGET, _kind: ['support', 'It is broken.'] },
			{ metadata: { opportunityId: ids.opportunityId } },
			{},
			'b',
		);
		expect([deal().Amount, model.requests[0].fields.includes('_deal')]).toEqual([48_000, false]);
	});

	it('is in question when only a partner with a role on it attended', async () => {
		const AccountId = sf.insert('Account', { Name: 'Partner' });
		const ContactId = sf.insert('Contact', {
			LastName: 'Ann',
			Email: 'ann@partner.example',
			AccountId,
		});
		sf.insert('OpportunityContactRole', { OpportunityId: ids.opportunityId, ContactId });
		expect(
			heldFields(
				await hear(
					{ Amount: BUDGET },
					{ participants: [SAM, guest('ann@partner.example', DANA.name)] },
				),
			),
		).toEqual(['Amount']);
		expect(taskOf('a').Description).toContain("Nobody from that deal's Account attended.");
	});

	it('is none when the recorder names a Case, which gets the Task', async () => {
		const caseId = sf.insert('Case', { Subject: 'SSO', AccountId: ids.accountId });
		await hear(
			{ NextStep: ['Reset the certificate', 'Reset the certificate.'] },
			{ metadata: { caseId } },
		);
		expect([
			deal().NextStep,
			taskOf('a').WhatId,
			model.requests[0].fields.includes('NextStep'),
		]).toEqual(['Review the pilot', caseId, false]);
	});

	it('is the one that was open at the time of an old call', async () => {
		edit(
			{ StageName: 'Closed Won', CloseDate: daysAgo(60).slice(0, 10), CreatedDate: daysAgo(200) },
			daysAgo(60),
		);
		const renewal = otherDeal({ CreatedDate: daysAgo(7) });
		const { salesforce } = await hear({ Amount: BUDGET }, { startedAt: daysAgo(80) });
		expect([salesforce.id, salesforce.values, sf.get('Opportunity', renewal).Amount]).toMatchObject(
			[ids.opportunityId, [{ reason: 'closedDeal' }], null],
		);
	});
});

describe('a call that is no sales talk', () => {
	it.each([
		['a phone menu', { endedReason: 'ivr_reached' }, 'No conversation'],
		['a voicemail', { endedReason: 'voicemail_reached' }, 'Voicemail'],
		['an empty call', { transcript: [] }, 'No conversation'],
		[
			'a message of ours',
			{ transcript: [{ speaker: SAM.name, text: 'Please call me back.' }] },
			'No conversation',
		],
	])(
		'costs no model request as %s, and makes a Task only for a known person',
		async (_, more, CallDisposition) => {
			const { salesforce } = await whole(meeting('a', { ...STRANGER, ...more }));
			await whole(meeting('b', more));
			expect([salesforce.reason, model.requests, sf.records('Lead')]).toEqual([
				'noConversation',
				[],
				[],
			]);
			expect(sf.records('Task')).toMatchObject([{ CallObject: 'b', CallDisposition }]);
		},
	);

	it.each(['noConversation', 'notCustomer'])(
		'leaves nothing of a stranger if the model judges it %s',
		async (kind) => {
			const said = {
				_kind: [kind, 'I earn 90,000 today.'],
				_summary: ['They earn 90,000 today.', 'I earn 90,000 today.'],
			} as never;
			expect((await hear(said, STRANGER)).salesforce.reason).toBe(kind);
			expect([
				sf.writes,
				JSON.stringify(await (await journal()).withCallId('a', 'skipped')),
			]).toEqual([[], expect.not.stringContaining('90,000')]);
		},
	);

	it("keeps a known person's interview out of their Task", async () => {
		await hear({
			_kind: ['notCustomer', 'I want the job.'],
			Amount: BUDGET,
			_summary: ['They want the job.', 'I want the job.'],
		});
		expect([deal().Amount, taskOf('a').Description]).toEqual([
			40_000,
			expect.stringMatching(/^This does not seem[^\n]*$/),
		]);
	});

	it('is saved once when two recorders took it, and twice when one recorder took two calls', async () => {
		const reasons = [];
		for (const [id, provider, hours] of [
			['a', 'zoom', 2],
			['b', 'gong', 1.98],
			['c', 'gong', 1.5],
			['d', 'gong', 1.49],
		] as const)
			reasons.push(
				(await hear({}, { provider, startedAt: hoursAgo(hours) }, {}, id)).salesforce.reason,
			);
		expect([reasons, sf.records('Task').length]).toEqual([
			[undefined, 'recordedTwice', undefined, undefined],
			3,
		]);
	});
});

describe('an unknown caller', () => {
	it.each([
		['lead', 1, 1],
		['task', 0, 1],
		['nothing', 0, 0],
	])('becomes what the user has chosen: %s', async (unknownCaller, leads, tasks) => {
		await hear({}, STRANGER, { save: { options: { unknownCaller } } });
		expect([sf.records('Lead').length, sf.records('Task').length]).toEqual([leads, tasks]);
	});

	it.each([STRANGER, { participants: [SAM] }])(
		'is a question, with her deal, if she says that she is a known person',
		async (more) => {
			const intro = 'Dana Whitfield here, the COO of Harbor Freightways.';
			for (let n = 0; n < 2; n++)
				await hear(
					{
						FirstName: ['Dana', intro],
						LastName: ['Whitfield', intro],
						Company: ['Harbor Freightways', intro],
						Title: ['COO', intro],
					},
					more,
				);
			expect([sf.records('Lead'), contact().Title]).toEqual([[], null]);
			expect(sf.records('Task')).toMatchObject([
				{
					WhoId: ids.contactId,
					Description: expect.stringMatching(
						/^Was the caller this person.*route planning[^]*Held for you to decide\n- Title/,
					),
				},
			]);
		},
	);

	it("is logged for a person to decide if the org's duplicate rule objects", async () => {
		sf.insert('Lead', { LastName: 'Park', Company: 'Northwind' });
		sf.duplicateRule({ object: 'Lead', field: 'LastName', action: 'alert' });
		const { error } = await hear({ LastName: ['Park', 'My name is Park.'] }, STRANGER);
		expect([error, sf.records('Lead').length, taskOf('a').Description]).toEqual([
			undefined,
			1,
			expect.stringMatching(/^Was the caller this person/),
		]);
	});
});

describe('one call, several records', () => {
	const SAID = {
		Amount: BUDGET,
		'Contact.Title': ['VP', 'I am now VP.'],
		'ContactRole.Role': ['Decision Maker', 'I am the decision maker.'],
		'Account.NumberOfEmployees': [950, 'We have 950 employees.'],
	} as never;

	it('fills the deal, the Account, the person and their role, with one Task and one Undo', async () => {
		await hear(SAID);
		const stored = () => [
			deal().Amount,
			contact().Title,
			sf.get('Account', ids.accountId).NumberOfEmployees,
			sf.records('OpportunityContactRole').map(({ Role }) => Role),
		];
		expect([stored(), model.requests.length]).toEqual([[48_000, 'VP', 950, ['Decision Maker']], 2]);
		expect(
			sf.records('Task').map(({ Description }) => String(Description).match(/^\w.*/gm)),
		).toEqual([
			[
				'Changed on Harbor Freightways: route planning',
				'Changed on the Account Harbor Freightways',
				'Changed on the Contact Dana Whitfield',
				'Roles on the deal',
			],
		]);
		sf.clearRequests();
		await hear(SAID);
		expect(sf.writes).toEqual([]);
		await undo({}, { callId: 'a' });
		expect(stored()).toEqual([40_000, null, null, []]);
	});

	it('reports an Undo as updated even if only the Account gets a value back', async () => {
		await hear({ 'Account.NumberOfEmployees': [950, 'We have 950 employees.'] });
		expect(await undo({}, { callId: 'a' })).toMatchObject({
			action: 'updated',
			changes: {},
			otherRecords: [
				{ id: ids.accountId, changes: { NumberOfEmployees: { from: 950, to: null } } },
			],
		});
		expect((await undo({}, { callId: 'a' })).action).toBe('unchanged');
	});

	it('costs at most six API calls with warm caches, with an action item done and another made', async () => {
		await hear({
			...Object(SAID),
			_actionItems: ['Sam Rivera: Send the report', "I'll send the report.", SAM.name],
		});
		await undo({}, { callId: 'a' });
		await hear(
			{ _actionItems: ['Sam Rivera: Send the report', "I'll send the report.", SAM.name] },
			{},
			{},
			'b',
		);
		sf.clearRequests();
		await hear(
			{
				...Object(SAID),
				_task1: ['done', 'We got the report.'],
				_actionItems: ['Sam Rivera: Book a demo', "I'll book a demo.", SAM.name],
			},
			{},
			{},
			'c',
		);
		expect([
			sf.apiCalls,
			deal().Amount,
			taskOf('b action 1').IsClosed,
			taskOf('c action 1').IsClosed,
		]).toEqual([6, 48_000, true, false]);
	});

	it('updates an Account that has no open deal', async () => {
		edit({ StageName: 'Closed Lost' }, daysAgo(9));
		await hear({
			Title: ['VP', 'I am now VP.'],
			'Account.NumberOfEmployees': [950, 'We have 950 employees.'],
		});
		expect([contact().Title, sf.get('Account', ids.accountId).NumberOfEmployees]).toEqual([
			'VP',
			950,
		]);
	});

	it("gives a new attendee their own title and the Account's owner, or says that they are missing", async () => {
		const said = { 'Contact2.Title': ['CFO', 'I am the CFO.', MIGUEL.name] } as never;
		await hear(said, { participants: [SAM, DANA, MIGUEL] });
		expect(taskOf('a').Description).toMatch(
			/- Miguel Okafor, Title: CFO\n.*\n +This person is not in Salesforce/,
		);
		await hear(
			said,
			{ participants: [SAM, DANA, MIGUEL] },
			{ save: { options: { createContacts: true } } },
			'b',
		);
		expect(sf.records('Contact')).toMatchObject([
			{ Title: null },
			{ LastName: 'Okafor', Title: 'CFO', OwnerId: ids.samId },
		]);
	});

	it('saves the rest, and warns, if the user may not change one of the other records', async () => {
		takeRoleAway();
		sf.access.readOnlyObjects.add('Account');
		sf.access.modifiesAllOf.delete('Account');
		const { error, salesforce } = await hear(SAID);
		expect([error, deal().Amount, salesforce.warnings]).toEqual([
			undefined,
			48_000,
			[expect.stringContaining('Modify All Records')],
		]);
		expect(taskOf('a').Description).toMatch(/Not saved\n- Harbor Freightways, Employees: 950/);
	});
});

describe('an opt-out', () => {
	const WORDS = "Don't call me again, and stop emailing me.";
	const BOTH = { DoNotCall: true, HasOptedOutOfEmail: true };
	const optOut = (prefix: string) =>
		Object.fromEntries(Object.keys(BOTH).map((name) => [prefix + name, [true, WORDS]])) as never;

	it('reaches each record of that person, whatever was chosen, and outlasts Undo', async () => {
		const lead = (values: object) =>
			sf.insert('Lead', { LastName: 'Whitfield', Company: 'Harbor', ...values });
		for (const values of [
			{ Email: DANA.email },
			{ Phone: '415-555-0142' },
			{ Phone: '415-555-0142', LastName: 'Okafor' },
		])
			lead(values);
		await hear(
			optOut('Contact.'),
			{},
			{ ...table({ field: 'Opportunity.Amount' }), save: { saveMode: 'suggest' } },
		);
		await undo({}, { callId: 'a' });
		expect([contact(), ...sf.records('Lead')]).toMatchObject([
			BOTH,
			BOTH,
			BOTH,
			{ DoNotCall: false },
		]);
	});

	it("is on a stranger's new Lead", async () => {
		await hear(optOut(''), STRANGER);
		expect(sf.records('Lead')).toMatchObject([BOTH]);
	});

	it('fails the call if the user cannot write it', async () => {
		sf.hide('Contact.DoNotCall');
		expect((await hear(optOut('Contact.'))).error.message).toContain(
			'cannot edit Contact.DoNotCall',
		);
		expect([contact().HasOptedOutOfEmail, taskOf('a').Description]).toEqual([
			true,
			expect.stringMatching(/Not saved yet\n- Dana Whitfield, Do Not Call: yes/),
		]);
	});
});

describe('the table of fields', () => {
	const asked = () =>
		model.requests[0].fields.filter((name) => !/^_|DoNotCall|OptedOut/.test(name));

	it('asks only for what was chosen, with its guidance', async () => {
		const chosen = table(
			{ field: 'Opportunity.Amount', guidance: 'Per year' },
			{ field: 'Contact.Title' },
			{ field: 'Account.NumberOfEmployees' },
		);
		await hear({}, {}, chosen);
		expect([asked(), model.requests[0].prompt]).toEqual([
			['Amount', 'Account.NumberOfEmployees', 'Contact.Title'],
			expect.stringContaining('Per year'),
		]);
		edit({ StageName: 'Closed Lost' }, daysAgo(9));
		await hear({}, {}, table({ field: 'Opportunity.Amount' }), 'b');
		expect(asked()).toEqual([]);
	});

	it('picks the rest when it only takes a field out', async () => {
		await hear({}, {}, table({ field: 'Opportunity.Amount', mode: 'never' }));
		expect([asked().includes('Amount'), asked().includes('NextStep')]).toEqual([false, true]);
	});

	it('holds a suggestion and what would replace typed text, and says how each was treated', async () => {
		edit({ NextStep: 'exec dinner, DO NOT discount' }, daysAgo(3));
		const modes = table(
			{ field: 'Opportunity.Amount', mode: 'suggest' },
			{ field: 'Opportunity.NextStep', mode: 'askIfTyped' },
			{ field: 'Opportunity.Champion__c', mode: 'askIfTyped' },
		);
		const first = await hear(
			{
				Amount: BUDGET,
				NextStep: ['Sign the order', 'Next we sign the order.'],
				Champion__c: ['Priya', 'Priya is our champion.'],
			},
			{ startedAt: daysAgo(1) },
			modes,
		);
		expect(first.salesforce.values).toMatchObject([
			{ field: 'Amount', mode: 'suggest', status: 'held' },
			{ field: 'NextStep', status: 'held', reason: 'typed' },
			{ field: 'Champion__c', status: 'written' },
		]);
		await hear({ Champion__c: ['Lee', 'Lee is our champion.'] }, {}, modes, 'b');
		expect(deal().Champion__c).toBe('Lee');
	});

	it('lets the user say whether a text is a list', async () => {
		edit({ Champion__c: 'Priya', Metrics__c: 'Old' }, daysAgo(3));
		const contents = table(
			{ field: 'Opportunity.Champion__c', content: 'list' },
			{ field: 'Opportunity.Metrics__c', content: 'latest' },
		);
		await hear(
			{
				Champion__c: ['Lee', 'Lee is our champion.'],
				Metrics__c: ['Fewer late deliveries', 'We want fewer late deliveries.'],
			},
			{},
			contents,
		);
		expect(deal()).toMatchObject({
			Champion__c: 'Priya; Lee',
			Metrics__c: 'Fewer late deliveries',
		});
	});

	it.each([
		['auto', 'Negotiation/Review', 'suggested'],
		['write', 'Closed Won', 'closesDeal'],
		['write', 'Prospecting', 'stageBack'],
		['write', 'Negotiation/Review', undefined],
	])('treats a stage on %s that becomes %s as %s', async (mode, stage, reason) => {
		const { salesforce } = await hear(
			{ StageName: [stage, `We are at ${stage}.`] },
			{},
			table({ field: 'Opportunity.StageName', mode }),
		);
		expect([salesforce.values[0].reason, deal().StageName]).toEqual([
			reason,
			reason ? 'Needs Analysis' : stage,
		]);
	});

	it('names a row that is wrong', async () => {
		expect((await hear({}, {}, table({ field: 'Opportunity.Amont' }))).error.message).toMatch(
			/Amont[^]*Amount/,
		);
	});
});

describe('keeping a record current', () => {
	const stored = (values: object) => edit(values, daysAgo(30));

	it('writes a change and an addition, holds a removal, and undoes all three', async () => {
		const before = {
			Decision_Criteria__c: "SAP\nSSO isn't required\nC#",
			Competition__c: 'Fleetly\nMapwise',
			Champion__c: 'Priya',
		};
		stored(before);
		const { held } = await hear(
			{
				Decision_Criteria__c: ['C++ plugins', 'It must take C++ plugins.'],
				_entry2: ['changed: SSO is required', 'SSO is required after all.'],
				_entry4: ['gone', 'Priya left the company.'],
				_entry5: ['gone', 'We dropped Fleetly.'],
				_entry6: ['same', 'Mapwise is still in.'],
			},
			{},
			table(
				...['Decision_Criteria__c', 'Champion__c', 'Competition__c'].map((field) => ({ field })),
			),
		);
		expect(deal()).toMatchObject({
			...before,
			Decision_Criteria__c: 'SAP\nSSO is required\nC#\nC++ plugins',
		});
		expect(taskOf('a').Description).toMatch(
			/Held for you to decide\n- Champion: remove Priya\n[^]*- Competition: remove Fleetly\n[^]*SSO isn't required → SSO is required/,
		);
		edit({ Competition__c: 'Fleetly\nMapwise\nMine' });
		for (let n = 0; n < 2; n++)
			expect((await run('applyApproved', held[0]))[0][0].error).toBeUndefined();
		expect(deal()).toMatchObject({ Competition__c: 'Mapwise\nMine', Champion__c: null });
		await undo({}, { callId: 'a' });
		expect(deal()).toMatchObject({ ...before, Competition__c: 'Mapwise\nMine\nFleetly' });
	});

	it('lets no shorter form replace a fuller one', async () => {
		stored({
			Economic_Buyer__c: 'Miguel Okafor',
			Champion__c: 'Priya Raman',
			Competition__c: 'Fleetly, Mapwise',
		});
		const result = await hear(
			{
				Economic_Buyer__c: ['Miguel', 'Miguel signs this.'],
				Champion__c: ['Raman', 'Raman is our champion.'],
				_entry3: ['changed: Mapwise', 'Only Mapwise is left.'],
			},
			{},
			table(...['Economic_Buyer__c', 'Champion__c', 'Competition__c'].map((field) => ({ field }))),
		);
		expect([sf.writes.length, heldFields(result)]).toEqual([1, ['Champion__c', 'Competition__c']]);
	});

	it('holds what the rep typed during the call, and a Close Date in the past', async () => {
		edit({ Amount: 45_000 }, hoursAgo(1.9));
		expect(heldFields(await hear({ Amount: BUDGET }))).toEqual(['Amount']);
		edit({ CloseDate: daysAgo(-90).slice(0, 10), CreatedDate: daysAgo(200) }, daysAgo(100));
		const day = daysAgo(40).slice(0, 10);
		const { salesforce } = await hear(
			{ CloseDate: [day, `We will sign on ${day}.`] },
			{ startedAt: daysAgo(80) },
			{},
			'b',
		);
		expect(salesforce.values).toMatchObject([{ reason: 'pastCloseDate' }]);
	});

	it("completes and moves our open Tasks, and asks about the rep's own", async () => {
		const lines = 'Sam Rivera: Send the report\nSam Rivera: Send the quote';
		await hear(
			{ _actionItems: [lines, "I'll send the report and I'll send the quote.", SAM.name] },
			{ startedAt: daysAgo(2) },
		);
		const own = sf.insert('Task', {
			Subject: 'Lunch',
			WhatId: ids.opportunityId,
			OwnerId: ids.samId,
			CreatedDate: daysAgo(9),
			LastModifiedDate: daysAgo(9),
		});
		const day = daysAgo(-20).slice(0, 10);
		const { prompt } =
			(await hear({}, {}, { save: { saveMode: 'dryRun' } }, 'b'), model.requests[0]);
		const nameOf = (subject: string) =>
			new RegExp(`"(_task\\d)","subject":"${subject}"`).exec(prompt)![1];
		await hear(
			{
				[nameOf('Send the report')]: ['done', 'We got the report.'],
				[nameOf('Send the quote')]: [`moved: ${day}`, `Send the quote by ${day} instead.`],
				[nameOf('Lunch')]: ['done', 'Thanks for lunch.'],
			},
			{},
			{},
			'b',
		);
		expect([taskOf('a action 1'), taskOf('a action 2'), sf.get('Task', own)]).toMatchObject([
			{ IsClosed: true },
			{ IsClosed: false, ActivityDate: day },
			{ IsClosed: false },
		]);
		expect(taskOf('b').Description).toMatch(
			/Held for you to decide\n- Lunch: Not Started → Completed/,
		);
		await undo({}, { callId: 'b' });
		expect(taskOf('a action 1').IsClosed).toBe(false);
	});

	it('shows a late call what newer ones have changed, and lets it bring nothing back', async () => {
		stored({ Competition__c: 'Fleetly\nMapwise' });
		const only = table({ field: 'Competition__c' });
		const { held } = await hear(
			{
				_entry1: ['gone', 'We dropped Fleetly.'],
				_entry2: ['same', 'Mapwise is still in.'],
				_outdated: ['They got the report.', 'We got the report.'],
			},
			{},
			only,
			'newer',
		);
		await run('applyApproved', held[0]);
		await hear(
			{
				Competition__c: ['Fleetly', 'We are also looking at Fleetly.'],
				_entry1: ['gone', 'Mapwise is out.'],
			},
			{ startedAt: daysAgo(9) },
			only,
			'older',
		);
		expect(model.requests[0].prompt).toMatch(
			/<newer>\n.*Fleetly.{2} is no longer true.*They got the report/,
		);
		expect([deal().Competition__c, taskOf('older').Description]).toEqual([
			'Mapwise',
			expect.stringMatching(/^Not saved\n- Competition: remove Mapwise/),
		]);
	});

	it("accepts a newer call's suggestion after an older one's", async () => {
		const suggest = { save: { saveMode: 'suggest' } };
		const older = await hear(
			{ Amount: [45_000, 'We have 45,000 dollars approved.'] },
			{ startedAt: daysAgo(1) },
			suggest,
			'older',
		);
		const newer = await hear({ Amount: BUDGET }, {}, suggest, 'newer');
		for (const { held } of [older, newer]) await run('applyApproved', held[0]);
		expect(deal().Amount).toBe(48_000);
	});
});
