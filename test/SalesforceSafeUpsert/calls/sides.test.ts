import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { meetingPeople } from '../../../nodes/shared/recorders/meetingPeople';
import { guest, meeting, SAM, useCalls } from './useCalls';

const { sf, ids, model, find, run, whole, deal } = await useCalls({ typeVersion: 3 });
const FOLDER = join(__dirname, 'meetings');

it.each(readdirSync(FOLDER))('takes the right sides in %s', async (file) => {
	const {
		host,
		guests,
		said,
		users = [],
		leads = [],
		modelAnswers = {},
		addMissingAttendees = false,
		expected,
	} = JSON.parse(readFileSync(join(FOLDER, file), 'utf8'));
	// The host is known only from the calendar.
	sf.update('User', ids.samId, { Email: 'rivera@elsewhere.example' });
	for (const user of users) sf.insert('User', user);
	for (const lead of leads) sf.insert('Lead', lead);
	model.script(modelAnswers);
	const { participants, customer } = meetingPeople(
		host,
		guests.map(({ internal, ...each }) => ({ ...each, isOutside: internal && false })),
	);
	const transcript = said.map(([speaker, text]) => ({ speaker, text }));
	const call = meeting('a', { participants, customerEmail: customer.email ?? null, transcript });
	const { salesforce, error } = await whole(call, {
		save: { options: { createContacts: addMissingAttendees } },
	});
	expect({
		error,
		internal: salesforce === undefined,
		newLeads: sf.records('Lead').length - leads.length,
		contacts: sf.records('Contact').length,
		tasks: sf.records('Task').length,
		amount: deal().Amount,
		heldFields: Object.keys(salesforce?.approval?.changes ?? {}),
	}).toMatchObject({ error: undefined, ...expected });
});

it("takes anybody at the users' domain for a colleague, and a silent stranger among them for a bot", async () => {
	const transcript = [SAM.name, 'Kim Soto'].map((speaker) => ({ speaker, text: 'Hello.' }));
	const participants = [
		{ ...SAM, isCustomer: true },
		guest('kim@eu.routewise.example', 'Kim Soto'),
		guest('notes@minutes.example', 'Minutes'),
	];
	const [, internal] = await run('find', { call: meeting('a', { participants, transcript }) });
	expect(internal).toHaveLength(1);
});

it('lets the stranger who spoke stand for the call', async () => {
	const participants = [
		SAM,
		guest('notes@minutes.example', 'Minutes'),
		guest('lee@northwind.example', 'Lee Park'),
	];
	const { salesforce } = await find(
		meeting('a', { participants, transcript: [{ speaker: 'Lee Park', text: 'Hello.' }] }),
	);
	expect(salesforce.records).toMatchObject([{ object: 'Lead', name: 'Lee Park' }]);
});
