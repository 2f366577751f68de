import { createHash } from 'node:crypto';
import { USER_ID } from '../org/ids';
import type { Table } from '../org/table';
import { Refusal } from '../refusal';
import type { Reply } from '../types';
import { NEWEST_VERSION, OLDEST_VERSION, type ApiCall } from './apiCall';

export function versions(): Reply {
	const body = Array.from({ length: NEWEST_VERSION - OLDEST_VERSION + 1 }, (_, index) => {
		const number = OLDEST_VERSION + index;
		// Three releases a year; 68 is Winter '27.
		const season = ['Spring', 'Summer', 'Winter'][number % 3];
		const label = `${season} '${Math.floor((number + 13) / 3)}`;
		return { label, url: `/services/data/v${number}.0`, version: `${number}.0` };
	});
	return { status: 200, body };
}

export function resources({ org, version, url }: ApiCall): Reply {
	const paths = ['composite', 'limits', 'query', 'sobjects', 'ui-api'].map((name) => [
		name,
		`/services/data/v${version}.0/${name}`,
	]);
	return {
		status: 200,
		body: { ...Object.fromEntries(paths), identity: `${url.origin}/id/${org.id}/${USER_ID}` },
	};
}

export function limits({ org: { settings } }: ApiCall): Reply {
	if (!settings.canReadLimits) {
		throw new Refusal('API_DISABLED_FOR_ORG', 'limits resource is not enabled', { status: 403 });
	}
	const { dailyLimit, dailyUsed } = settings;
	return {
		status: 200,
		body: { DailyApiRequests: { Max: dailyLimit, Remaining: dailyLimit - dailyUsed } },
	};
}

export function organization({ org }: ApiCall): Reply {
	if (!org.settings.hasConnectApi)
		throw new Refusal('FUNCTIONALITY_NOT_ENABLED', 'This feature is not currently enabled', {
			status: 403,
		});
	const features = {
		defaultCurrencyIsoCode: org.settings.currency,
		multiCurrency: org.findTable('CurrencyType') !== undefined,
	};
	return { status: 200, body: { orgId: org.id, features, userSettings: { userId: USER_ID } } };
}

export function describeGlobal({ org }: ApiCall): Reply {
	const sobjects = [...org.tables.values()]
		.sort((a, b) => a.name.localeCompare(b.name))
		.map(({ describe }) =>
			Object.fromEntries(Object.entries(describe).filter(([, value]) => !Array.isArray(value))),
		);
	return { status: 200, body: { encoding: 'UTF-8', maxBatchSize: 200, sobjects } };
}

export function describeObject({ org, headers }: ApiCall, { name, describe }: Table): Reply {
	// Tests edit describes in place, so only the content can tell that one has changed.
	const json = JSON.stringify(describe);
	const etag = `"${createHash('sha256').update(json).digest('hex').slice(0, 8)}"`;
	let known = org.describeVersions.get(name);
	if (known?.etag !== etag) {
		const now = Math.floor(Date.now() / 1000) * 1000;
		known = { etag, modified: Math.max(now, (known?.modified ?? 0) + 1000) };
		org.describeVersions.set(name, known);
	}
	const validators = { ETag: etag, 'Last-Modified': new Date(known.modified).toUTCString() };
	return Date.parse(headers['if-modified-since'] ?? '') >= known.modified
		? { status: 304, headers: validators }
		: { status: 200, headers: validators, body: JSON.parse(json) };
}
