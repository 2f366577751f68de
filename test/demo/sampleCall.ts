import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DateTime } from 'luxon';
import type { Answers } from '../support/model/types';
import type { SalesforceStandIn } from '../support/salesforce';

export const CALLER = '+14155550142';

// Save Call holds a value for a deal that was opened long after its call, and a Close Date that has
// passed. So the sample's dates follow the clock.
const today = DateTime.utc().startOf('day');
/** The sample call is on Tuesday of next week. This gives its start, or that time some days later. */
export const sampleTime = (daysLater = 0) =>
	today.startOf('week').plus({ days: 8 + daysLater, hours: 16 });
export const STARTED_AT = sampleTime().toISO();
export const CLOSING_YEAR = sampleTime().year + (sampleTime().month > 3 ? 1 : 0);
/** The deal has the stored Close Date before the call, and the customer says the other. */
export const CLOSE_DATE = { stored: `${CLOSING_YEAR}-06-30`, said: `${CLOSING_YEAR}-03-31` };
/** A deal with these dates suits a call and a Close Date of any fixed day, whatever the clock says. */
export const OLD_DEAL = { CreatedDate: '2020-01-01T00:00:00Z', CloseDate: '2020-06-30' };

export const TRANSCRIPT = readFileSync(
	join(__dirname, '../../examples/calls/discovery-call.txt'),
	'utf8',
);

export const RETELL_CALL = {
	call_id: 'call_demo_1',
	call_status: 'ended',
	direction: 'outbound',
	to_number: CALLER,
	start_timestamp: Date.parse(STARTED_AT),
	duration_ms: 412_000,
	transcript: TRANSCRIPT,
};

/** The fictional customer of the sample call, as Salesforce has them beforehand. */
export function seedCustomer(sf: SalesforceStandIn, deal: object = {}) {
	const accountId = sf.insert('Account', {
		Name: 'Harbor Freightways',
		Website: 'harbor-freightways.example',
	});
	const contactId = sf.insert('Contact', {
		FirstName: 'Dana',
		LastName: 'Whitfield',
		Phone: '(415) 555-0142',
		Email: 'dana@harbor-freightways.example',
		AccountId: accountId,
	});
	const opportunityId = sf.insert('Opportunity', {
		Name: 'Harbor Freightways: route planning',
		AccountId: accountId,
		StageName: 'Needs Analysis',
		Amount: 40_000,
		CloseDate: CLOSE_DATE.stored,
		NextStep: 'Review the pilot',
		...deal,
	});
	return { accountId, contactId, opportunityId };
}

const said = (value: unknown, ...quotes: string[]) => ({ quotes, value });

/** What the stand-in model answers. One answer is made up and one is doubtful, as a real model's can be. */
export const ANSWERS: Answers = {
	NextStep: said(
		'Send security questionnaire and five-depot quote',
		"I'll send the security questionnaire and a five-depot quote by Friday",
	),
	Amount: said(48_000, 'we have forty-eight thousand dollars a year approved'),
	CloseDate: said(CLOSE_DATE.said, 'We expect to sign by March 31st'),
	Metrics__c: said(
		'Late deliveries from 12% to under 5%',
		'cut late deliveries from twelve percent to under five percent',
	),
	Economic_Buyer__c: said('Miguel Okafor', 'Our CFO, Miguel Okafor, has the final say'),
	Decision_Criteria__c: said(
		'SAP integration and single sign-on',
		'It has to integrate with SAP and it has to have single sign-on',
	),
	Decision_Process__c: said(
		'Security review, then steering committee',
		'IT does a security review, then it goes to the steering committee',
	),
	Paper_Process__c: said(
		'Procurement has already approved the contract',
		'Procurement has already approved the contract',
	),
	Identified_Pain__c: said(
		'Three hours a day lost to replanning',
		'Our dispatchers lose about three hours a day replanning routes by hand',
	),
	Champion__c: said(
		'Priya Raman',
		'Priya Raman in operations is the one pushing for you internally',
	),
	_summary: said('Harbor Freightways has budget for five depots and expects to sign by March 31.'),
	_actionItems: said('Sam: Send the security questionnaire and a five-depot quote by Friday'),
	FirstName: said('Dana', 'this is Dana Whitfield'),
	LastName: said('Whitfield', 'this is Dana Whitfield'),
	Title: said(
		'Operations Director',
		'this is Dana Whitfield, operations director at Harbor Freightways',
	),
	Company: said('Harbor Freightways', 'operations director at Harbor Freightways'),
	Competition__c: said('Routewise', "it's Sam from Routewise"),
};
