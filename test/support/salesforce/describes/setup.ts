// Written for the tests, not recorded from an org.
import { field, object, READ_ONLY, REQUIRED, text } from './builder';

const LOCKED = { ...READ_ONLY, deletable: false };

export const setupDescribes = () => [
	object(
		'User',
		'005',
		[
			text('Username', 80, { idLookup: true }),
			text('FirstName', 40),
			text('LastName', 80, REQUIRED),
			text('Name', 121, { ...READ_ONLY, label: 'Full Name' }),
			field('Email', 'email', { length: 128, idLookup: true }),
			field('IsActive', 'boolean', { label: 'Active', defaultValue: true }),
		],
		{ deletable: false },
	),
	object(
		'Organization',
		'00D',
		[
			text('Name', 80, READ_ONLY),
			text('OrganizationType', 40, { ...READ_ONLY, label: 'Edition' }),
			field('IsSandbox', 'boolean', READ_ONLY),
		],
		LOCKED,
	),
	object(
		'TaskStatus',
		'01J',
		[
			text('ApiName', 255, READ_ONLY),
			text('MasterLabel', 255, READ_ONLY),
			field('IsClosed', 'boolean', READ_ONLY),
			field('IsDefault', 'boolean', READ_ONLY),
			field('SortOrder', 'int', READ_ONLY),
		],
		LOCKED,
	),
	object(
		'RecordType',
		'012',
		[
			text('Name', 80, READ_ONLY),
			text('DeveloperName', 80, READ_ONLY),
			text('SobjectType', 40, READ_ONLY),
			field('IsActive', 'boolean', READ_ONLY),
		],
		LOCKED,
	),
];
