import type { CallJournal } from '../../../nodes/shared/callSync/journal/CallJournal';
import { newEntry } from '../../../nodes/shared/callSync/journal/entries';
import { statementsOf } from '../../../nodes/shared/callSync/task/statements';
import { taskText } from '../../../nodes/shared/callSync/task/taskText';
import type { JournalEntry, Proposal } from '../../../nodes/shared/contracts/journalEntry';
import { ANSWERS } from '../../demo/sampleCall';
import type { SalesforceStandIn } from '../../support/salesforce';

const DAY_MS = 86_400_000;
const CALLS_A_DEAL = 5;
const REPS = ['Sam Rivera', 'Noor Haddad', 'Lena Vogt', 'Tom Abara'];
const VALUES = Object.entries(ANSWERS as Record<string, { value: string; quotes: string[] }>).slice(
	0,
	10,
);

/** These calls have the sample call's values. Each nth is of some other kind, so a test can count them. */
export async function fillJournal(
	sf: SalesforceStandIn,
	journal: CallJournal,
	count: number,
	days: number,
) {
	const now = Date.now();
	const repIds = REPS.map((name) =>
		sf.insert('User', { LastName: name, Email: 'rep@routewise.example' }),
	);
	const known = sf.describe('Opportunity').fields.map(({ name }) => name);
	const values = VALUES.filter(([field]) => known.includes(field));
	const stored = Object.fromEntries(values.map(([field, { value }]) => [field, value]));
	let id = '';
	for (let n = 0; n < count; n++) {
		const name = `Harbor Freightways ${Math.floor(n / CALLS_A_DEAL)}`;
		if (n % CALLS_A_DEAL === 0)
			id = sf.insert('Opportunity', {
				...{ Name: name, StageName: 'Prospecting', CloseDate: '2099-01-01', ...stored },
				...(n % 15 === 0 && { NextStep: 'The rep knew better' }),
			});
		const startedAt = now - 60_000 - Math.floor((days - 0.1) * DAY_MS * (n / count) ** 1.3);
		const entry: JournalEntry = {
			...newEntry(journal.orgId, {
				provider: 'gong',
				id: `call ${n}`,
				timeZone: 'UTC',
				startedAt,
				title: 'Route planning',
			}),
			state: n % 29 === 28 ? 'unfinished' : 'saved',
		};
		if (n % 10 === 9) {
			await journal.save({ ...entry, kind: 'skipped', state: 'saved', reason: 'internal' });
			continue;
		}
		entry.usage = {
			apiCalls: 5 + (n % 4),
			modelRequests: 2,
			inputTokens: 9000 + (n % 900),
			outputTokens: 700,
		};
		if (n % 13 !== 12) entry.records = [{ object: 'Opportunity', id, name, isTarget: true }];
		entry.proposals = (entry.records.length > 0 ? values : []).map(
			([field, { value, quotes }], at): Proposal => ({
				...{
					id: `${id}.${field}`,
					object: 'Opportunity',
					recordId: id,
					field,
					value,
					from: null,
					to: value,
				},
				status: at === 0 && n % 4 === 3 ? 'held' : 'written',
				at: startedAt,
				quotes: quotes.map((text) => ({ text, speaker: 'Dana Whitfield', seconds: 65 })),
			}),
		);
		const statements = statementsOf(entry, []);
		entry.task = {
			key: entry.call.id,
			ownerId: repIds[Math.floor(Math.sqrt(n % 16))],
			links: { whoId: '', whatId: id },
			text: taskText(statements),
			parts: statements.map(({ key }) => key),
			furtherIds: [],
		};
		await journal.save(entry);
	}
}
