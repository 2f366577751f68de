import { leadField, type Check } from './Check';
import { API, type Json } from './LiveOrg';

const AWKWARD = 'O\'Neil "50%_" \\ é';

/** Behaviour that Salesforce documents, or that recorded replies show. */
export const DOCUMENTED: Check[] = [
	[
		'A create gives 201 and an update 204',
		[201, 204],
		async (org) => {
			const { status, json } = await org.create('Lead', org.lead());
			return [
				status,
				(await org.send('PATCH', `/sobjects/Lead/${json.id}`, { Title: 'A' })).status,
			];
		},
	],
	[
		'The describe shows what a Lead requires',
		['Company', 'LastName'],
		async (org) =>
			(await org.fields('Lead'))
				.filter(
					(field) =>
						!field.custom && field.createable && !field.nillable && !field.defaultedOnCreate,
				)
				.map(({ name }) => name)
				.sort(),
	],
	[
		'An unchanged describe gives 304',
		304,
		async (org) => {
			const { headers } = await org.send('GET', '/sobjects/Lead/describe');
			return (
				await org.send('GET', '/sobjects/Lead/describe', undefined, {
					'if-modified-since': new Date(
						Date.parse(headers.get('last-modified') ?? '') + 1000,
					).toUTCString(),
				})
			).status;
		},
	],
	[
		'A Task can be found by its call id',
		[true, 255],
		async (org) =>
			(await org.fields('Task'))
				.filter(({ name }) => name === 'CallObject')
				.flatMap(({ filterable, length }) => [filterable, length]),
	],
	[
		'Email is stored in lower case',
		'ann@example.com',
		async (org) => await org.stored('Email', 'Ann@Example.com'),
	],
	[
		'A phone is stored as it is sent',
		'4155550142',
		async (org) => await org.stored('Phone', '4155550142'),
	],
	['Numbers are not rounded', 1.25, async (org) => await org.stored('AnnualRevenue', 1.25)],
	[
		'A datetime keeps whole seconds, in UTC',
		'2027-03-05T09:00:01.000+0000',
		async (org) =>
			await org.stored(
				(await leadField(org, 'a datetime', (field) => field.custom && field.type === 'datetime'))
					.name,
				'2027-03-05T10:00:01.900+01:00',
			),
	],
	[
		'Escaped text is found, in any case',
		1,
		async (org) => {
			const id = await org.insert('Lead', org.lead({ Title: AWKWARD }));
			return (
				await org.query(
					`SELECT Id FROM Lead WHERE Id = '${id.slice(0, 15)}' AND Title IN ('${AWKWARD.replace('Neil', 'NEIL').replace(/['"\\]/g, '\\$&')}')`,
				)
			).json.totalSize;
		},
	],
	[
		'An unknown column is refused',
		'400 INVALID_FIELD',
		async (org) => (await org.query('SELECT Nope__c FROM Lead')).outcome,
	],
	[
		'A long URI is refused',
		true,
		async (org) =>
			[414, 431].includes(
				(
					await org.query(
						`SELECT Id FROM Lead WHERE Title IN (${Array(2000).fill("'abcdef'").join()})`,
					)
				).status,
			),
	],
	[
		'A collection answers row by row',
		'saved, REQUIRED_FIELD_MISSING, INVALID_EMAIL_ADDRESS',
		async (org) =>
			await org.collection('POST', 'Lead', [
				org.lead(),
				org.lead({ Company: null }),
				org.lead({ Email: 'no' }),
			]),
	],
	[
		'allOrNone rolls the good rows back',
		'ALL_OR_NONE_OPERATION_ROLLED_BACK, REQUIRED_FIELD_MISSING',
		async (org) =>
			await org.collection('POST', 'Lead', [org.lead(), org.lead({ Company: null })], '', true),
	],
	[
		'A restricted picklist refuses other text',
		'400 INVALID_OR_NULL_FOR_RESTRICTED_PICKLIST',
		async (org) => (await org.create('Task', { CallType: 'Made Up' })).outcome,
	],
	[
		'A composite takes five queries',
		Array(5).fill(200),
		async (org) => {
			const compositeRequest = Array.from({ length: 5 }, (_, n) => ({
				method: 'GET',
				url: `${API}/query?q=SELECT+Id+FROM+Organization`,
				referenceId: `q${n}`,
			}));
			return (
				await org.send('POST', '/composite', { compositeRequest })
			).json.compositeResponse.map(({ httpStatusCode }: Json) => httpStatusCode);
		},
	],
	[
		'A deleted record cannot be updated',
		'ENTITY_IS_DELETED',
		async (org) => {
			const id = await org.insert('Lead', org.lead());
			await org.send('DELETE', `/sobjects/Lead/${id}`);
			return await org.collection('PATCH', 'Lead', [{ id, Title: 'A' }]);
		},
	],
	[
		'The list of resources carries the usage',
		true,
		async (org) =>
			/^api-usage=\d+\/\d+/.test(
				(await org.send('GET', '/')).headers.get('sforce-limit-info') ?? '',
			),
	],
	[
		'A bad token gives 401',
		'401 INVALID_SESSION_ID',
		async (org) =>
			(await org.send('GET', '/limits', undefined, { authorization: 'Bearer expired' })).outcome,
	],
];
