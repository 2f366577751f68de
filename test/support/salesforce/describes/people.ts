// Written for the tests, not recorded from an org.
import {
	address,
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
	text,
} from './builder';

const INDUSTRIES = [
	'Agriculture',
	'Banking',
	'Construction',
	'Consulting',
	'Education',
	'Energy',
	'Finance',
	'Government',
	'Healthcare',
	'Insurance',
	'Manufacturing',
	'Media',
	'Retail',
	'Technology',
	'Transportation',
	'Other',
];
const NAME_PART = { compoundFieldName: 'Name' };

export const leadSource = () =>
	picklist('LeadSource', ['Web', 'Phone Inquiry', 'Partner Referral', 'Purchased List', 'Other']);

const person = () => [
	picklist('Salutation', ['Mr.', 'Ms.', 'Mrs.', 'Dr.', 'Prof.'], { ...NAME_PART, length: 40 }),
	text('FirstName', 40, NAME_PART),
	text('LastName', 80, { ...NAME_PART, ...REQUIRED }),
	text('Name', 121, { ...READ_ONLY, ...REQUIRED, label: 'Full Name' }),
	text('Title', 128),
	field('Email', 'email', { idLookup: true }),
	field('MobilePhone', 'phone'),
	leadSource(),
	field('HasOptedOutOfEmail', 'boolean', { label: 'Email Opt Out' }),
	field('DoNotCall', 'boolean'),
];

const company = () => [
	field('Website', 'url'),
	picklist('Industry', INDUSTRIES),
	picklist('Rating', ['Hot', 'Warm', 'Cold']),
	field('AnnualRevenue', 'currency', { scale: 0 }),
	field('NumberOfEmployees', 'int', { label: 'Employees' }),
];

const syncFields = () => [
	text('External_Id__c', 100, { externalId: true, unique: true }),
	field('Last_Event_At__c', 'datetime'),
];

export const peopleDescribes = () => [
	object('Lead', '00Q', [
		...person(),
		text('Company', 255, REQUIRED),
		field('Phone', 'phone'),
		...address(''),
		...company(),
		picklist(
			'Status',
			[
				preset('Open - Not Contacted'),
				'Working - Contacted',
				'Closed - Converted',
				'Closed - Not Converted',
			],
			DEFAULTED,
		),
		longText('Description'),
		owner(['Group', 'User']),
		field('IsConverted', 'boolean', { ...CREATE_ONLY, label: 'Converted' }),
		reference('ConvertedContactId', ['Contact'], READ_ONLY),
		reference('ConvertedAccountId', ['Account'], READ_ONLY),
		reference('ConvertedOpportunityId', ['Opportunity'], READ_ONLY),
		...syncFields(),
		text('Legacy_Id__c', 100, { externalId: true }),
		picklist('Products__c', ['Analytics', 'Automation', 'Support'], { type: 'multipicklist' }),
	]),
	object('Contact', '003', [
		reference('AccountId', ['Account']),
		...person(),
		field('Phone', 'phone', { label: 'Business Phone' }),
		field('HomePhone', 'phone'),
		field('OtherPhone', 'phone'),
		...address('Mailing'),
		text('Department', 80),
		field('Birthdate', 'date'),
		longText('Description', { label: 'Contact Description' }),
		owner(),
		...syncFields(),
	]),
	object('Account', '001', [
		text('Name', 255, { ...REQUIRED, label: 'Account Name' }),
		picklist('Type', ['Prospect', 'Customer - Direct', 'Customer - Channel', 'Other'], {
			label: 'Account Type',
		}),
		reference('ParentId', ['Account'], { label: 'Parent Account ID' }),
		field('Phone', 'phone', { label: 'Account Phone' }),
		...address('Billing'),
		...company(),
		longText('Description', { label: 'Account Description' }),
		owner(),
	]),
];
