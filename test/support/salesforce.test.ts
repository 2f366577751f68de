import { createHash, sign } from 'node:crypto';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { recordedDescribes, startSalesforce, type SalesforceStandIn } from './salesforce';

const API = '/services/data/v62.0';
const ADA = { LastName: 'Lovelace', Company: 'Engines' };
let sf: SalesforceStandIn;
let token: string;

beforeAll(async () => {
	sf = await startSalesforce();
});
beforeEach(() => {
	sf.reset();
	token = sf.auth.issueTokens().access_token;
});
afterAll(() => sf.close());

async function api(method: string, path: string, body?: unknown, headers = {}) {
	const response = await fetch(sf.url + API + path, {
		method,
		body: JSON.stringify(body),
		headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers },
	});
	const text = await response.text();
	return {
		status: response.status,
		headers: response.headers,
		body: /^[[{]/.test(text) ? JSON.parse(text) : text,
	};
}
const queryPath = (soql: string) => `/query?q=${encodeURIComponent(soql)}`;
const query = (soql: string) => api('GET', queryPath(soql));
const rows = (type: string, ...records: object[]) => ({
	records: records.map((record) => ({ attributes: { type }, ...record })),
});
const codes = (results: Array<{ errors: Array<{ statusCode: string }> }>) =>
	results.map(({ errors }) => errors[0]?.statusCode);

describe('writes', () => {
	it.each([
		[{ Nope__c: 1 }, 'INVALID_FIELD'],
		[{ Due__c: '2026-02-30' }, 'JSON_PARSER_ERROR'],
		[{ Text__c: 'x'.repeat(21) }, 'STRING_TOO_LONG'],
		[{ Ratio__c: 100_000 }, 'NUMBER_OUTSIDE_VALID_RANGE'],
		[{ Email__c: 'ada at example' }, 'INVALID_EMAIL_ADDRESS'],
		[{ Formula__c: 'x' }, 'INVALID_FIELD_FOR_INSERT_UPDATE'],
		[{ Tier__c: 't4' }, 'INVALID_OR_NULL_FOR_RESTRICTED_PICKLIST'],
		[{ Region__c: 'AMER', Office__c: 'Berlin' }, 'INVALID_OR_NULL_FOR_RESTRICTED_PICKLIST'],
		[{ Reason__c: 'Live' }, 'INVALID_OR_NULL_FOR_RESTRICTED_PICKLIST'],
		[{ Account__c: '001000000000009' }, 'INVALID_CROSS_REFERENCE_KEY'],
	])('refuses %j', async (values, errorCode) => {
		expect(await api('POST', '/sobjects/Widget__c', values)).toMatchObject({
			status: 400,
			body: [{ errorCode }],
		});
		expect(sf.records('Widget__c')).toEqual([]);
	});

	it('normalises what it stores', async () => {
		const { body } = await api('POST', '/sobjects/lead', {
			...ADA,
			firstname: ' Ada ',
			Title: '',
			Email: 'Ada@Example.com',
			Products__c: 'Support;Analytics',
			Last_Event_At__c: '2026-03-01T10:00:00.900+02:00',
		});
		expect(sf.get('Lead', body.id)).toMatchObject({
			Name: 'Ada Lovelace',
			Title: null,
			Email: 'ada@example.com',
			Products__c: 'Analytics;Support',
			Last_Event_At__c: '2026-03-01T08:00:00.000+0000',
			Status: 'Open - Not Contacted',
			OwnerId: sf.userId,
		});
	});

	it('fails rows one by one, or all together when asked', async () => {
		const batch = rows('Lead', ADA, { LastName: 'Alone' });
		const all = await api('POST', '/composite/sobjects', { ...batch, allOrNone: true });
		expect(codes(all.body)).toEqual([
			'ALL_OR_NONE_OPERATION_ROLLED_BACK',
			'REQUIRED_FIELD_MISSING',
		]);
		expect(codes((await api('POST', '/composite/sobjects', batch)).body)).toEqual([
			undefined,
			'REQUIRED_FIELD_MISSING',
		]);
		expect(sf.records('Lead')).toHaveLength(1);
	});

	it('refuses repeated and ambiguous upsert keys', async () => {
		const [a, b] = ['a', 'b'].map((key) => ({ ...ADA, Legacy_Id__c: key }));
		sf.insert('Lead', a);
		sf.insert('Lead', a);
		const { body } = await api(
			'PATCH',
			'/composite/sobjects/Lead/Legacy_Id__c',
			rows('Lead', a, b, b),
		);
		expect(codes(body)).toEqual(['DUPLICATE_EXTERNAL_ID', 'DUPLICATE_VALUE', 'DUPLICATE_VALUE']);
		expect((await api('PATCH', '/sobjects/Lead/Legacy_Id__c/A', ADA)).status).toBe(300);
		expect((await api('PATCH', '/sobjects/Lead/Legacy_Id__c/c%2Fd', ADA)).status).toBe(201);
	});

	it.each([
		['failAll', ['DUPLICATE_VALUE', 'DUPLICATE_VALUE'], null],
		['failLater', [undefined, 'DUPLICATE_VALUE'], 'A'],
		['apply', [undefined, undefined], 'B'],
	] as const)('treats a repeated id as %s', async (mode, expected, title) => {
		sf.settings.repeatedIds = mode;
		const id = sf.insert('Lead', ADA);
		const { body } = await api(
			'PATCH',
			'/composite/sobjects',
			rows('Lead', { id, Title: 'A' }, { id, Title: 'B' }),
		);
		expect([codes(body), sf.get('Lead', id).Title]).toEqual([expected, title]);
	});

	it('shows a row rule the new and the stored record', async () => {
		const id = sf.insert('Lead', ADA);
		sf.update('Lead', id, { Title: 'CTO' });
		sf.settings.lockErrorStatus = 500;
		sf.rowRule('Lead', (record, { operation, stored }) => ({
			statusCode: 'UNABLE_TO_LOCK_ROW',
			message: `${operation} ${stored?.Title} to ${record.Title}`,
		}));
		expect(await api('PATCH', `/sobjects/Lead/${id}`, { Title: 'CEO' })).toMatchObject({
			status: 500,
			body: [{ message: 'update CTO to CEO' }],
		});
		expect((await api('POST', '/sobjects/Account', { Name: 'Acme' })).status).toBe(201);
	});

	it('protects converted leads', async () => {
		const id = sf.insert('Lead', ADA);
		const { contactId, accountId } = sf.convertLead(id);
		expect(sf.get('Contact', contactId)).toMatchObject({ Name: 'Lovelace', AccountId: accountId });
		const { body } = await api('PATCH', '/composite/sobjects', rows('Lead', { id, Title: 'CEO' }));
		expect(codes(body)).toEqual(['CANNOT_UPDATE_CONVERTED_LEAD']);
	});

	it('runs duplicate and assignment rules unless a header says otherwise', async () => {
		const Id = sf.insert('Contact', { LastName: 'Lovelace', Email: 'ada@example.com' });
		const OwnerId = sf.insert('User', { LastName: 'Babbage' });
		sf.duplicateRule({ object: 'Lead', field: 'Email', against: ['Contact'], action: 'alert' });
		sf.assignmentRule('Lead', OwnerId);
		const lead = { ...ADA, Email: 'ada@example.com' };
		const refused = await api('POST', '/sobjects/Lead', lead);
		expect(refused.body[0].duplicateResult.matchResults[0].matchRecords).toMatchObject([
			{ record: { Id } },
		]);
		const allow = { 'Sforce-Duplicate-Rule-Header': 'allowSave=true' };
		await api('POST', '/sobjects/Lead', lead, allow);
		await api('POST', '/sobjects/Lead', lead, { ...allow, 'Sforce-Auto-Assign': 'FALSE' });
		expect(sf.records('Lead')).toMatchObject([{ OwnerId }, { OwnerId: sf.userId }]);
	});

	it('keeps states within their country', async () => {
		sf.enableStateCountryPicklists();
		const id = sf.insert('Lead', { ...ADA, Country: 'Australia', StateCode: 'WA' });
		expect(sf.get('Lead', id)).toMatchObject({ CountryCode: 'AU', State: 'Western Australia' });
		const { body } = await api('PATCH', `/sobjects/Lead/${id}`, { CountryCode: 'DE' });
		expect(body[0].errorCode).toBe('FIELD_INTEGRITY_EXCEPTION');
	});

	it('narrows picklists by record type', async () => {
		const id = sf.recordType('Widget__c', {
			name: 'US',
			developerName: 'US',
			isDefault: true,
			picklists: { Region__c: ['AMER'] },
		});
		const { body } = await api('GET', `/ui-api/object-info/Widget__c/picklist-values/${id}`);
		expect(body.picklistFieldValues.Office__c).toMatchObject({
			controllerValues: { AMER: 0 },
			values: [{ validFor: [] }, { validFor: [] }, { validFor: [0] }],
		});
		expect((await api('POST', '/sobjects/Widget__c', { Region__c: 'EMEA' })).status).toBe(400);
	});
});

describe('queries', () => {
	it.each([
		["Name = 'O\\'BRIEN \\\\ 100%'", 1],
		["Name LIKE '%100\\%' AND (NOT Name LIKE '_x%')", 1],
		["Code__c IN ('ab', 'zz')", 0],
		["(Count__c > 2 AND Active__c = false) OR Code__c = 'none'", 1],
		["Account__r.Name = 'acme' AND Due__c = null AND Opens__c = 09:00:00.000Z", 1],
		["Name = 'a\\_b'", 'MALFORMED_QUERY'],
		["Name = 'O'Brien'", 'MALFORMED_QUERY'],
		["Tags__c INCLUDES ('Green', 'blue;red')", 1],
		["Tags__c INCLUDES ('Red;Green')", 0],
		["Account__c IN (SELECT Id FROM Account WHERE Name = 'Acme') AND Count__c = 3", 1],
		["(Count__c = 3 AND Account__c NOT IN (SELECT Id FROM Account WHERE (Name = 'Acme')))", 0],
		['Account__c IN (SELECT Id FROM Account) OR Count__c = 3', 'MALFORMED_QUERY'],
		['Account__c IN (SELECT Id FROM Lead)', 'INVALID_QUERY_FILTER_OPERATOR'],
		['Name IN ()', 'MALFORMED_QUERY'],
		['Count__c = 1 AND Count__c = 2 OR Count__c = 3', 'MALFORMED_QUERY'],
		["Count__c = '3'", 'INVALID_FIELD'],
		["Notes__c = 'x'", 'INVALID_FIELD'],
		["Id = 'nope'", 'INVALID_QUERY_FILTER_OPERATOR'],
	])('WHERE %s gives %s', async (where, expected) => {
		sf.insert('Widget__c', {
			Name: "O'Brien \\ 100%",
			Code__c: 'AB',
			Count__c: 3,
			Tags__c: 'Red;Blue',
			Opens__c: '09:00:00',
			Account__c: sf.insert('Account', { Name: 'Acme' }),
		});
		const { body } = await query(`SELECT Id FROM Widget__c WHERE ${where}`);
		expect(body.totalSize ?? body[0].errorCode).toBe(expected);
	});

	it('counts without returning rows', async () => {
		sf.insert('Lead', ADA);
		expect((await query('SELECT count() FROM Lead')).body).toEqual({
			totalSize: 1,
			done: true,
			records: [],
		});
	});

	it('sorts, pages and follows lookups', async () => {
		sf.settings.pageSize = 1;
		sf.insert('Contact', { LastName: 'A', AccountId: sf.insert('Account', { Name: 'Acme' }) });
		sf.insert('Contact', { LastName: 'B' });
		const first = await query('select lastname, account.name from contact order by lastname desc');
		expect(first.body).toMatchObject({ done: false, records: [{ LastName: 'B', Account: null }] });
		const second = await api('GET', first.body.nextRecordsUrl.slice(API.length));
		expect(second.body).toMatchObject({ done: true, records: [{ Account: { Name: 'Acme' } }] });
	});

	it('refuses a long URI, but takes five long queries in one composite call', async () => {
		const terms = Array.from({ length: 900 }, (_, n) => `(Phone LIKE '%${n}%' AND City = 'x')`);
		const soql = `SELECT Id FROM Lead WHERE ${terms.join(' OR ')}`;
		expect((await query(soql)).status).toBe(414);
		const composite = (length: number) =>
			api('POST', '/composite', {
				compositeRequest: Array.from({ length }, (_, n) => ({
					method: 'GET',
					url: API + queryPath(soql),
					referenceId: `q${n}`,
				})),
			});
		expect((await composite(5)).body.compositeResponse[4].httpStatusCode).toBe(200);
		expect([sf.apiCalls, sf.writes.length]).toEqual([1, 0]);
		expect((await composite(6)).status).toBe(400);
	});
});

describe('quota and faults', () => {
	it('counts calls up to the daily limit', async () => {
		sf.settings.dailyLimit = 1;
		expect((await api('GET', '/limits')).headers.get('sforce-limit-info')).toBe('api-usage=1/1');
		expect((await api('GET', '/limits')).body[0].errorCode).toBe('REQUEST_LIMIT_EXCEEDED');
	});

	it.each([
		['dropBefore', 0],
		['dropAfter', 1],
		[{ applyAfterMs: 20 }, 1],
	] as const)('%j leaves %i records', async (kind, count) => {
		sf.fault({ on: 'write', kind });
		await expect(api('POST', '/sobjects/Lead', ADA)).rejects.toThrow();
		await vi.waitFor(() => expect(sf.records('Lead')).toHaveLength(count));
	});
});

describe('OAuth', () => {
	async function grant(form: Record<string, string>) {
		const body = new URLSearchParams({
			client_id: sf.auth.clientId,
			client_secret: sf.auth.clientSecret,
			...form,
		});
		const response = await fetch(`${sf.url}/services/oauth2/token`, { method: 'POST', body });
		return (await response.json()) as Record<string, string>;
	}

	it('revokes the grant when a spent refresh token comes back', async () => {
		sf.settings.rotateRefreshTokens = true;
		const form = {
			grant_type: 'refresh_token',
			refresh_token: sf.auth.issueTokens().refresh_token,
		};
		token = (await grant(form)).access_token;
		expect((await api('GET', '/')).status).toBe(200);
		expect((await grant(form)).error).toBe('invalid_grant');
		expect((await api('GET', '/')).status).toBe(401);
		expect(sf.auth.grants).toEqual([{ type: 'refresh_token' }]);
		expect(sf.auth.secrets).toContain(token);
	});

	it.each([
		['v', undefined],
		['w', 'invalid_grant'],
	])('checks the PKCE verifier %s', async (letter, error) => {
		const redirect_uri = `${sf.url}/callback`;
		const search = new URLSearchParams({
			response_type: 'code',
			client_id: sf.auth.clientId,
			redirect_uri,
			code_challenge_method: 'S256',
			code_challenge: createHash('sha256').update('v'.repeat(43)).digest('base64url'),
		});
		const { headers } = await fetch(`${sf.url}/services/oauth2/authorize?${search}`, {
			method: 'POST',
			redirect: 'manual',
		});
		const code = new URL(headers.get('location') ?? '').searchParams.get('code') ?? '';
		const reply = await grant({
			grant_type: 'authorization_code',
			code,
			redirect_uri,
			code_verifier: letter.repeat(43),
		});
		expect(reply.error).toBe(error);
	});

	it.each([
		[180, undefined],
		[-1, 'invalid_grant'],
	])('checks a JWT that expires in %i s', async (seconds, error) => {
		const claims = {
			iss: sf.auth.clientId,
			sub: sf.auth.username,
			aud: sf.url,
			exp: Math.floor(Date.now() / 1000) + seconds,
		};
		const signed = [{ alg: 'RS256' }, claims]
			.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
			.join('.');
		const assertion = `${signed}.${sign('RSA-SHA256', Buffer.from(signed), sf.auth.privateKey).toString('base64url')}`;
		const reply = await grant({
			grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
			assertion,
		});
		expect(reply.error).toBe(error);
	});
});

it('serves and enforces recorded describes', async ({ skip }) => {
	const recorded = recordedDescribes();
	if (recorded.length === 0) skip('no recorded describes in ../shared/data/describes');
	for (const { file, describe: object } of recorded) {
		sf.loadDescribe(object);
		expect((await api('GET', `/sobjects/${object.name}/describe`)).body.fields).toEqual(
			object.fields,
		);
		const { status, body } = await api('POST', `/sobjects/${object.name}`, {});
		expect([201, 'REQUIRED_FIELD_MISSING'], file).toContain(body[0]?.errorCode ?? status);
		const names = object.fields.map((field) => field.name);
		expect((await query(`SELECT ${names.join()} FROM ${object.name}`)).body, file).toMatchObject({
			done: true,
		});
	}
});
