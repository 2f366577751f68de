// Written for the tests, not recorded from an org.
import {
	CREATE_ONLY,
	DEFAULTED,
	entry,
	field,
	longText,
	object,
	owner,
	picklist,
	reference,
	RESTRICTED,
	text,
} from './builder';

/** One field of every type. */
export const widgetDescribe = () =>
	object('Widget__c', 'a00', [
		text('Name', 80, { label: 'Widget Name', idLookup: true, defaultedOnCreate: true }),
		owner(['Group', 'User']),
		text('Code__c', 40, { externalId: true, unique: true, caseSensitive: true }),
		text('Serial__c', 30, { ...DEFAULTED, autoNumber: true }),
		text('Formula__c', 1300, { calculated: true, calculatedFormula: 'UPPER(Name)' }),
		text('Text__c', 20),
		longText('Notes__c'),
		longText('Rich__c', { htmlFormatted: true, extraTypeInfo: 'richtextarea' }),
		field('Email__c', 'email'),
		field('Phone__c', 'phone'),
		field('Url__c', 'url'),
		field('Count__c', 'int', { digits: 5 }),
		field('Ratio__c', 'double', { precision: 8, scale: 3 }),
		field('Price__c', 'currency', { precision: 10, scale: 2 }),
		field('Discount__c', 'percent', { precision: 5, scale: 2 }),
		field('Active__c', 'boolean'),
		field('Due__c', 'date'),
		field('Seen_At__c', 'datetime'),
		field('Opens__c', 'time'),
		field('Secret__c', 'encryptedstring'),
		picklist(
			'Tier__c',
			[
				entry('t1', { label: 'Gold' }),
				entry('t2', { label: 'Silver' }),
				entry('t3', { label: 'Bronze' }),
				entry('t4', { label: 'Tin', active: false }),
			],
			RESTRICTED,
		),
		picklist('Size__c', ['27" Monitor', 'Laptop']),
		picklist('Tags__c', ['Red', 'Green', 'Blue'], { ...RESTRICTED, type: 'multipicklist' }),
		picklist('Region__c', ['EMEA', 'AMER'], RESTRICTED),
		picklist(
			'Office__c',
			[entry('Berlin', {}, [0]), entry('London', {}, [0]), entry('Boston', {}, [1])],
			{ ...RESTRICTED, controllerName: 'Region__c' },
		),
		picklist('Reason__c', [entry('Paused', {}, [0]), entry('Live', {}, [1])], {
			...RESTRICTED,
			controllerName: 'Active__c',
		}),
		reference('Account__c', ['Account']),
		text('Origin__c', 255, CREATE_ONLY),
	]);
