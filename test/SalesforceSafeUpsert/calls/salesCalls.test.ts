import { DateTime } from 'luxon';
import { expect, it } from 'vitest';
import { OLD_DEAL } from '../../demo/sampleCall';
import { knowing, wrong } from '../../support/model';
import { SALES_CALLS } from '../../TranscriptFieldExtractor/salesCalls';
import { DANA, useCalls } from './useCalls';

const { sf, ids, model, whole } = await useCalls({ typeVersion: 3 });
const CURRENCIES = { 'german-proposal': 'EUR', 'stalled-followup': 'AUD' };

it.each(SALES_CALLS)(
	'holds at most one value of $id on a deal that fits, Stage aside',
	async (call) => {
		const { id, turns, ourSide, fields, answer, verdicts, callTime, timeZone } = call;
		sf.settings.currency = CURRENCIES[id] ?? 'USD';
		for (const {
			name,
			label,
			type,
			options,
			helpText = null,
			length = type === 'textarea' ? 32_000 : 255,
		} of fields) {
			const picklistValues = (options ?? []).map((value) => ({
				value,
				label: value,
				active: true,
				defaultValue: false,
				validFor: null,
			}));
			sf.addField('Opportunity', {
				name,
				label,
				type,
				length,
				picklistValues,
				inlineHelpText: helpText,
				precision: 18,
				digits: 9,
			});
		}
		sf.update('Opportunity', ids.opportunityId, {
			...OLD_DEAL,
			LastModifiedById: ids.samId,
			LastModifiedDate: '2020-01-01T00:00:00Z',
		});
		model.script(answer);
		model.settings.verdictOn = verdicts ? ({ name }) => verdicts[name] ?? wrong() : knowing(answer);
		const participants = [...new Set(turns.map(({ speaker }) => speaker))].map((name, at) => {
			const isCustomer = !ourSide.includes(name);
			const email = `person${at}@${isCustomer ? DANA.email.split('@')[1] : 'routewise.example'}`;
			if (isCustomer)
				sf.insert('Contact', { LastName: name, Email: email, AccountId: ids.accountId });
			return { name, email, isCustomer };
		});
		const startedAt = DateTime.fromISO(callTime, { zone: timeZone }).toISO();
		const { salesforce } = await whole({ id, startedAt, participants, transcript: turns });
		const {
			written = [],
			held = [],
			refused = [],
		} = Object.groupBy(
			salesforce.values.filter(({ field }) => field !== 'StageName'),
			({ status }) => status,
		);
		expect([held.length <= 1, refused, written.length >= 10, model.requests.length]).toEqual([
			true,
			[],
			true,
			2,
		]);
	},
);
