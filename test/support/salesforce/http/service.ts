import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasEnded, moveTo } from '../bulk/job';
import { createOrg } from '../org/createOrg';
import type { Org } from '../org/org';
import { Refusal } from '../refusal';
import { defaultSettings, type Settings } from '../settings';
import type { Reply } from '../types';
import { Auth } from './auth';
import { Faults, htmlPage, replyInstead } from './faults';
import { answerDataCall } from './gate';
import { OAuth } from './oauth';
import { recordsWritten, RequestLog } from './requestLog';
import { readCall, refuseOversized, send } from './wire';

const serverError = (text: string) =>
	new Refusal('UNKNOWN_EXCEPTION', text, { status: 500 }).toReply();

/** Takes one request from arrival to answer: log, fault, delay and work. */
export class Service {
	readonly settings = defaultSettings();
	readonly log = new RequestLog();
	readonly faults = new Faults();
	readonly auth: Auth;
	org: Org;
	private readonly oauth: OAuth;
	private lifetime = new AbortController();

	constructor(
		readonly url: string,
		private readonly options: Partial<Settings>,
	) {
		Object.assign(this.settings, structuredClone(options));
		this.org = createOrg(this.settings);
		this.auth = new Auth(url);
		this.auth.orgId = this.org.id;
		this.oauth = new OAuth(this.auth, this.settings);
	}

	reset(): void {
		this.cancelDelayed();
		Object.assign(this.settings, defaultSettings(), structuredClone(this.options));
		this.org = createOrg(this.settings);
		this.auth.orgId = this.org.id;
		this.auth.refuseWith = undefined;
		this.faults.clear();
		this.log.open.clear();
		this.clearRequests();
	}

	clearRequests(): void {
		this.log.clear();
		this.auth.grants = [];
	}

	/** Keeps a job, or a write that is still waiting, from landing in the next test. */
	cancelDelayed(): void {
		for (const job of this.org.jobs) if (!hasEnded(job)) moveTo(job, 'Aborted');
		this.lifetime.abort();
		this.lifetime = new AbortController();
	}

	async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
		const { signal } = this.lifetime;
		try {
			await this.serve(request, response, signal);
		} catch (error) {
			if (signal.aborted || !request.complete || response.headersSent) response.destroy();
			else send(response, serverError(`The stand-in failed: ${(error as Error).stack}`));
		}
	}

	private async serve(request: IncomingMessage, response: ServerResponse, signal: AbortSignal) {
		const call = await readCall(request, this.url);
		const entry = this.log.add(call);
		response.once('close', () => this.log.open.delete(entry));

		const wait = async (ms: number) => {
			// A signal of its own for each wait, as Node warns of a leak at eleven listeners on one.
			if (ms > 0) await sleep(ms, undefined, { signal: AbortSignal.any([signal]) });
		};
		const answer = (reply: Reply, stall = false) => {
			entry.status = reply.status;
			send(response, reply, stall);
		};
		const work = () =>
			entry.path.startsWith('/services/data')
				? answerDataCall(this.org, this.auth, call, entry)
				: this.oauth.answer(call);

		const oversized = refuseOversized(request);
		if (oversized) return answer(oversized);
		const fault = this.faults.take(call, entry);
		if (fault === 'hang') return;
		if (fault === 'dropBefore') return void response.destroy();
		if (typeof fault === 'object' && 'applyAfterMs' in fault) {
			if (fault.gatewayStatus) answer(htmlPage(fault.gatewayStatus, 'Gateway error'));
			else response.destroy();
			await wait(fault.applyAfterMs);
			return void work();
		}

		const delay = this.settings.latencyMs + this.settings.perRecordMs * recordsWritten(call);
		await wait(Math.floor(delay / 2));
		const { org } = this;
		const reply = replyInstead(fault) ?? work();
		const taken = [...org.parentsOfWrite];
		org.parentsOfWrite.clear();
		for (const id of taken) org.lockedParents.add(id);
		await wait(delay - Math.floor(delay / 2));
		for (const id of taken) org.lockedParents.delete(id);
		if (fault === 'dropAfter') response.destroy();
		else if (fault === 'errorAfter') answer(serverError('An unexpected error occurred.'));
		else answer(reply, fault === 'stallBody');
	}
}
