import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { SECRET, sendSigned } from '../CallWebhookTrigger/senders';
import { startModel } from '../support/model';
import { reconnect, standInEnvironment } from '../support/n8n/signIns';
import { waitFor } from '../support/n8n/waitFor';
import { startSalesforce } from '../support/salesforce';
import { answer, audit, deliveriesOf, seedCustomers, seeded } from './calls';
import { injectFaults } from './injectFaults';
import { INSTALLATIONS } from './installations';
import { inExecutions, inInbox, type Unfinished, type UnfinishedCalls } from './unfinished';
import { ours, type Build } from './workflows';

export interface Plan {
	mode: keyof typeof INSTALLATIONS;
	deliveries: number;
	crashes: number;
	seed: string;
	/** Of the requests to Salesforce and the model. With 0 there are only the crashes. */
	faultShare: number;
	/** The model, Salesforce and its quota are each gone for this long. */
	outageMs: number;
	/** A kill between a rotation and n8n's saving of the new token ends the sign-in, until it is reconnected. */
	rotatesTokens?: boolean;
	/** A create that stalls and saves nothing makes its call wait for ten minutes, which is too long for a test. */
	stallsCreates?: boolean;
}

const DELIVERIES_PER_CALL = 4;
/** The share of deliveries after which each of these happens. */
const [MODEL_DOWN_AT, SALESFORCE_DOWN_AT, QUOTA_AT, TOKENS_AT] = [0.3, 0.6, 0.9, [0.2, 0.35, 0.75]];
const MAX_REPLAY_ROUNDS = 3;
/** A create that timed out is not sent again for ten minutes. */
const MAX_ROUNDS_IN_DOUBT = 21;
const [WAVE, MAX_BACKLOG] = [50, 25];
/** A crash comes up to this long after the delivery that was drawn for it, once work is under way. */
const CRASH_WITHIN_MS = 1000;

/** Only paces the run, so it ends quietly when n8n is down or the time is up. */
async function pauseUntil(check: () => Promise<boolean>, maxMs: number): Promise<void> {
	await waitFor('the run to go on', check, maxMs).catch(() => undefined);
}

/** This does what a user would do once the cause is gone, and returns the calls that still fail. */
async function replay(unfinished: UnfinishedCalls, failed: Unfinished[]): Promise<Unfinished[]> {
	let stuck = failed;
	const rounds = () =>
		stuck.some(({ reason }) => /It is not known|may still be saving/.test(reason))
			? MAX_ROUNDS_IN_DOUBT
			: MAX_REPLAY_ROUNDS;
	for (let round = 0; round < rounds() && stuck.length > 0; round++) {
		// A usage figure is trusted for a minute.
		if (round > 0) await sleep(31_000);
		await unfinished.runAgain(stuck);
		stuck = await unfinished.list();
	}
	return stuck;
}

export async function faultRun(build: Build, plan: Plan) {
	const { deliveries, seed, faultShare, outageMs } = plan;
	const [sf, model] = await Promise.all([
		startSalesforce({ latencyMs: 50, rotateRefreshTokens: plan.rotatesTokens === true }),
		startModel(),
	]);
	const { n8n, crashes, stop } = await INSTALLATIONS[plan.mode](standInEnvironment(sf));
	try {
		const deals = seedCustomers(sf, deliveries / DELIVERIES_PER_CALL);
		model.script(answer);
		const workflowId = await n8n.importWorkflow(await build(n8n, sf, model));
		const [url] = await n8n.publish(workflowId);
		const unfinished = await (build === ours ? inInbox : inExecutions)(n8n, workflowId);
		const faults = injectFaults(sf, model, seeded(`${seed}:faults`), plan);
		const bodies = deliveriesOf(deals.length, deliveries, seeded(seed));

		let [acknowledged, answeredByStartPage] = [0, 0];
		const isTaken = async (reply: Response) => {
			// n8n answers 200 for a moment before it has loaded any node. A vendor would not send that call again.
			const isStartPage = (await reply.text()).includes('n8n is starting up');
			if (isStartPage) answeredByStartPage++;
			return reply.ok && !isStartPage;
		};
		const send = async (body: object) => {
			await waitFor(
				'an acknowledgement',
				() => sendSigned(url, 'retell', body).then(isTaken, () => false),
				600_000,
			);
			acknowledged++;
			const isAt = (share: number) =>
				faultShare > 0 && acknowledged === Math.round(share * deliveries);
			if (TOKENS_AT.some(isAt)) faults.expireTokens();
			if (isAt(MODEL_DOWN_AT)) faults.takeDown('modelOutage', outageMs);
			if (isAt(SALESFORCE_DOWN_AT)) faults.takeDown('salesforceOutage', outageMs);
			if (isAt(QUOTA_AT)) faults.spendQuota(outageMs);
		};
		const running = async () => (await n8n.summaries(workflowId, ['new', 'running'])).length;
		// A call that waits in the inbox has no execution yet.
		const backlog = async (sent: typeof bodies) =>
			build === ours
				? new Set(sent.map(({ call }) => call.call_id)).size - sf.records('Task').length
				: await running();
		const sendAll = async () => {
			for (let at = 0; at < deliveries; at += WAVE) {
				await pLimit(10).map(bodies.slice(at, at + WAVE), send);
				// Senders that ran far ahead would spend the quota before most calls had met a fault.
				const sent = bodies.slice(0, at + WAVE);
				await pauseUntil(async () => (await backlog(sent)) <= MAX_BACKLOG, 20_000);
			}
		};
		const crashAll = async () => {
			const [random, kinds] = [seeded(`${seed}:crashes`), Object.entries(crashes)];
			for (let count = 0; count < plan.crashes; count++) {
				const moment = ((count + random()) / plan.crashes) * deliveries * QUOTA_AT;
				await waitFor('the next crash', () => acknowledged >= moment, 900_000);
				await sleep(random() * CRASH_WITHIN_MS);
				await pauseUntil(async () => (await running()) > 0, 5000);
				const [kind, crash] = kinds[count % kinds.length];
				faults.counts[kind] = (faults.counts[kind] ?? 0) + 1;
				await crash();
			}
		};
		await Promise.all([sendAll(), crashAll()]);
		await faults.outagesOver();

		let lostSignIn = false;
		const mendSignIn = async (calls: Unfinished[]) => {
			if (lostSignIn || !calls.some(({ reason }) => reason?.includes('no longer accepts'))) return;
			lostSignIn = true;
			await reconnect(n8n, sf);
		};
		const failed = await unfinished.list(mendSignIn);
		const before = audit(sf, deals);
		const executions = await n8n.summaries(workflowId);
		const saved = await pLimit(4).map(
			executions.filter(({ status }) => status === 'error'),
			async ({ id }) => JSON.stringify(await n8n.readExecution(id)),
		);
		faults.end();
		await mendSignIn(failed);
		const stuck = await replay(unfinished, failed);
		const { missing, held, duplicates, unsupported } = audit(sf, deals);
		const shown = [...saved, ...failed.map(({ content }) => content), n8n.log].join();
		const reasons = failed.map(({ reason }) => reason.replace(/\d+/g, 'N').slice(0, 90));
		return {
			calls: deals.length,
			executions: Object.fromEntries(
				[...Map.groupBy(executions, ({ status }) => status)].map(([status, { length }]) => [
					status,
					length,
				]),
			),
			answeredByStartPage,
			lostSignIn,
			failed: failed.length,
			missingBeforeReplay: before.missing.length,
			missingAndNotListed: before.missing.filter(
				(id) => !failed.some(({ content }) => content.includes(`"${id}"`)),
			).length,
			stillFailing: stuck.length,
			missing: missing.length,
			held,
			duplicates,
			unsupported,
			secretsShown: [SECRET, ...sf.auth.secrets].filter((secret) => shown.includes(secret)).length,
			faults: faults.counts,
			reasons: new Map(
				[...Map.groupBy(reasons, String)].map(([reason, { length }]) => [reason, length]),
			),
		};
	} finally {
		await stop();
		await Promise.all([sf.close(), model.close()]);
	}
}
