import { hash } from 'node:crypto';
import type { ModelRequest } from '../support/model';
import type { SalesforceStandIn } from '../support/salesforce';

export type Random = () => number;

export function seeded(seed: string): Random {
	let count = 0;
	return () => hash('sha256', `${seed}:${count++}`, 'buffer').readUInt32BE() / 2 ** 32;
}

const amountOf = (n: number) => 10_000 + n;
const sentenceOf = (amount: number) => `We have ${amount} dollars approved`;
const phoneOf = (n: number) => `+1415${5_550_000 + n}`;
const INVENTED_AMOUNT = 999_999;
/** One customer in this many gets a made-up answer from the model, however often it is asked. */
const INVENTS_EVERY = 10;

/** One customer with one open deal for each call. */
export function seedCustomers(sf: SalesforceStandIn, count: number): string[] {
	return Array.from({ length: count }, (_, n) => {
		const AccountId = sf.insert('Account', { Name: `Customer ${n}` });
		sf.insert('Contact', { LastName: `Caller ${n}`, Phone: phoneOf(n), AccountId });
		return sf.insert('Opportunity', {
			Name: `Deal ${n}`,
			AccountId,
			StageName: 'Needs Analysis',
			CloseDate: '2027-06-30',
		});
	});
}

/** Both final events of each call, and repeats, shuffled among those of the calls near it in time. */
export function deliveriesOf(calls: number, total: number, random: Random) {
	return Array.from({ length: total }, (_, at) => {
		const n = at < 2 * calls ? at >> 1 : Math.floor(random() * calls);
		const call = {
			call_id: `call_${n}`,
			direction: 'inbound',
			from_number: phoneOf(n),
			transcript: `Agent: What is the budget?\nUser: ${sentenceOf(amountOf(n))}.`,
		};
		return {
			place: n / calls + random() / 10,
			body: { event: at % 2 ? 'call_analyzed' : 'call_ended', call },
		};
	})
		.sort((a, b) => a.place - b.place)
		.map(({ body }) => body);
}

export function answer({ transcript }: ModelRequest) {
	const amount = Number(/(\d+) dollars/.exec(transcript)?.[1]);
	return {
		Amount: {
			quotes: [sentenceOf(amount)],
			value: amount % INVENTS_EVERY ? amount : INVENTED_AMOUNT,
		},
	};
}

/** How the org differs from what the calls said. */
export function audit(sf: SalesforceStandIn, deals: string[]) {
	const tasks = Map.groupBy(sf.records('Task'), ({ CallObject }) => CallObject);
	const calls = deals.map((id, n) => ({
		said: amountOf(n),
		stored: sf.get('Opportunity', id).Amount,
		logged: tasks.get(`call_${n}`)?.length ?? 0,
		// Two unreadable replies to the second reading leave the value to the rep.
		isHeld: /Held for you to decide\n- Amount: .*\n(?: .*\n)* .*a second reading/.test(
			String(tasks.get(`call_${n}`)?.[0].Description),
		),
		id: `call_${n}`,
	}));
	return {
		missing: calls
			.filter(
				({ said, stored, logged, isHeld }) =>
					logged === 0 || (stored === null && !isHeld && said % INVENTS_EVERY > 0),
			)
			.map(({ id }) => id),
		held: calls.filter(({ isHeld }) => isHeld).length,
		duplicates: calls.reduce((sum, { logged }) => sum + Math.max(0, logged - 1), 0),
		unsupported: calls.filter(({ said, stored }) => stored !== null && stored !== said).length,
	};
}
