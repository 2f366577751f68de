// Written for the tests, not recorded from an org.
import { field, object, picklist, preset, READ_ONLY, reference, REQUIRED, text } from './builder';

export const SHARED_OBJECTS = ['Account', 'Campaign', 'Case', 'Contact', 'Lead', 'Opportunity'];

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
			picklist('UserType', [preset('Standard'), 'CspLitePortal'], READ_ONLY),
			reference('UserRoleId', ['UserRole']),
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
			...SHARED_OBJECTS.map((name) => text(`Default${name}Access`, 40, READ_ONLY)),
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
		'OpportunityStage',
		'01K',
		[
			text('ApiName', 255, READ_ONLY),
			field('IsClosed', 'boolean', READ_ONLY),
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
			field('IsPersonType', 'boolean', READ_ONLY),
		],
		LOCKED,
	),
	object(
		'AssignmentRule',
		'01Q',
		[
			text('Name', 120, READ_ONLY),
			text('SobjectType', 40, READ_ONLY),
			field('Active', 'boolean', READ_ONLY),
		],
		LOCKED,
	),
	object('Group', '00G', [
		text('Name', 40, REQUIRED),
		field('Email', 'email'),
		picklist('Type', [preset('Regular'), 'Queue']),
	]),
	object(
		'UserPermissionAccess',
		'0Up',
		[field('PermissionsViewAllData', 'boolean'), field('PermissionsModifyAllData', 'boolean')],
		LOCKED,
	),
	object(
		'UserRole',
		'00E',
		[text('Name', 80, REQUIRED), reference('ParentRoleId', ['UserRole'])],
		LOCKED,
	),
	object(
		'UserRecordAccess',
		'0Ur',
		[
			reference('UserId', ['User']),
			text('RecordId', 18, { caseSensitive: true }),
			field('HasEditAccess', 'boolean'),
		],
		LOCKED,
	),
	object('PermissionSet', '0PS', [], LOCKED),
	object(
		'PermissionSetAssignment',
		'0Pa',
		[reference('AssigneeId', ['User']), reference('PermissionSetId', ['PermissionSet'])],
		LOCKED,
	),
	object(
		'ObjectPermissions',
		'110',
		[
			reference('ParentId', ['PermissionSet']),
			text('SobjectType', 80),
			field('PermissionsViewAllRecords', 'boolean'),
		],
		LOCKED,
	),
];
