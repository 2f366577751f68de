// Written for the tests, not recorded from an org.
import {
	CREATE_ONLY,
	DEFAULTED,
	field,
	longText,
	object,
	owner,
	picklist,
	preset,
	READ_ONLY,
	reference,
	REQUIRED,
	RESTRICTED,
	text,
} from './builder';
import { leadSource } from './people';

/** Each stage with its default probability. */
export const STAGES = new Map([
	['Prospecting', 10],
	['Qualification', 10],
	['Needs Analysis', 20],
	['Value Proposition', 50],
	['Id. Decision Makers', 60],
	['Perception Analysis', 70],
	['Proposal/Price Quote', 75],
	['Negotiation/Review', 90],
	['Closed Won', 100],
	['Closed Lost', 0],
]);

export const TASK_STATUSES = [
	'Not Started',
	'In Progress',
	'Completed',
	'Waiting on someone else',
	'Deferred',
];

export const salesDescribes = () => [
	object('Opportunity', '006', [
		text('Name', 120, { ...REQUIRED, idLookup: true }),
		reference('AccountId', ['Account']),
		reference('ContactId', ['Contact'], CREATE_ONLY),
		picklist('StageName', [...STAGES.keys()], { ...REQUIRED, label: 'Stage' }),
		field('CloseDate', 'date', REQUIRED),
		field('Amount', 'currency'),
		field('Probability', 'percent', { label: 'Probability (%)', defaultedOnCreate: true }),
		text('NextStep', 255),
		leadSource(),
		longText('Description'),
		field('IsClosed', 'boolean', { ...READ_ONLY, label: 'Closed' }),
		field('HasOpportunityLineItem', 'boolean', { ...READ_ONLY, label: 'Has Line Item' }),
		field('LastActivityDate', 'date', { ...READ_ONLY, label: 'Last Activity' }),
		field('IsWon', 'boolean', { ...READ_ONLY, label: 'Won' }),
		owner(),
		longText('Metrics__c'),
		text('Economic_Buyer__c', 255),
		longText('Decision_Criteria__c'),
		longText('Decision_Process__c'),
		longText('Paper_Process__c'),
		longText('Identified_Pain__c'),
		text('Champion__c', 255),
		longText('Competition__c'),
		field('Last_Event_At__c', 'datetime'),
	]),
	object('OpportunityContactRole', '00K', [
		reference('OpportunityId', ['Opportunity'], { ...REQUIRED, ...CREATE_ONLY }),
		reference('ContactId', ['Contact'], REQUIRED),
		picklist('Role', [
			'Business User',
			'Decision Maker',
			'Economic Buyer',
			'Evaluator',
			'Influencer',
			'Other',
		]),
		field('IsPrimary', 'boolean', { label: 'Primary' }),
	]),
	// Nothing fills these two but a test.
	object('OpportunityFieldHistory', '017', [
		reference('OpportunityId', ['Opportunity']),
		text('Field', 255),
	]),
	object('OpportunityHistory', '008', [
		reference('OpportunityId', ['Opportunity']),
		field('Amount', 'currency'),
		field('CloseDate', 'date'),
	]),
	object('Task', '00T', [
		reference('WhoId', ['Contact', 'Lead'], { label: 'Name ID' }),
		reference('WhatId', ['Account', 'Campaign', 'Case', 'Opportunity', 'Widget__c'], {
			label: 'Related To ID',
		}),
		picklist('Subject', ['Call', 'Email', 'Send Letter', 'Send Quote', 'Other'], {
			type: 'combobox',
		}),
		field('ActivityDate', 'date', { label: 'Due Date Only' }),
		picklist('Status', [preset(TASK_STATUSES[0]), ...TASK_STATUSES.slice(1)], DEFAULTED),
		picklist('Priority', ['High', preset('Normal'), 'Low'], DEFAULTED),
		longText('Description'),
		owner(['Group', 'User']),
		reference('AccountId', ['Account'], READ_ONLY),
		field('IsClosed', 'boolean', { ...READ_ONLY, label: 'Closed' }),
		field('CallDurationInSeconds', 'int', { label: 'Call Duration' }),
		picklist('CallType', ['Internal', 'Inbound', 'Outbound'], RESTRICTED),
		text('CallDisposition', 255, { label: 'Call Result' }),
		text('CallObject', 255, { label: 'Call Object Identifier' }),
		picklist('TaskSubtype', ['Task', 'Email', 'ListEmail', 'Cadence', 'Call'], {
			...RESTRICTED,
			...CREATE_ONLY,
		}),
	]),
	object('Case', '500', [text('Subject', 255), reference('AccountId', ['Account']), owner()]),
	object('Campaign', '701', [
		text('Name', 80, { ...REQUIRED, idLookup: true }),
		picklist('Status', [preset('Planned'), 'In Progress', 'Completed', 'Aborted']),
		field('IsActive', 'boolean', { label: 'Active' }),
		longText('Description'),
		owner(),
	]),
	object('CampaignMemberStatus', '01Y', [
		reference('CampaignId', ['Campaign'], { ...REQUIRED, ...CREATE_ONLY }),
		text('Label', 765, REQUIRED),
		field('IsDefault', 'boolean'),
		field('SortOrder', 'int'),
	]),
	object('CampaignMember', '00v', [
		reference('CampaignId', ['Campaign'], { ...REQUIRED, ...CREATE_ONLY }),
		reference('LeadId', ['Lead'], CREATE_ONLY),
		reference('ContactId', ['Contact'], CREATE_ONLY),
		picklist('Status', [preset('Sent'), 'Responded']),
		field('HasResponded', 'boolean', { ...READ_ONLY, label: 'Responded' }),
	]),
];
