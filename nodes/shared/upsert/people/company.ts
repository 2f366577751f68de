import type { Field, FieldValue, FieldValues } from '../../fields/Field';
import type { StoredRecord } from '../../salesforce/query';
import { dig, textOf } from '../../values';
import { mailDomainOf, siteOf } from '../identity/websites';
import { whyUnusableAsKey } from '../identity/whyUnusableAsKey';

/**
 * A Lead has these fields itself, and a Contact has them on its Account. They are matched on, and
 * never written.
 */
export const ACCOUNT_FIELDS: Field[] = [
	{ name: 'Account.Name', label: 'Company', type: 'string', length: 255, filterable: true },
	{ name: 'Account.Website', label: 'Website', type: 'url', length: 255, filterable: true },
];

export function isOnAccount({ name }: Field): boolean {
	return name.startsWith('Account.');
}

/**
 * `withAccountFields` puts the values of a queried record's Account under the names in
 * `ACCOUNT_FIELDS`.
 */
export function withAccountFields(record: StoredRecord): StoredRecord {
	if (!('Account' in record)) return record;
	const { Account, ...own } = record;
	const part = (name: string): string | null => textOf(dig(Account, name)) || null;
	return { ...own, 'Account.Name': part('Name'), 'Account.Website': part('Website') };
}

export interface Company {
	Name: string;
	Website?: string;
}

/** The company comes from what an item gives, or else from the person's email address. */
export function companyOf(values: FieldValues, email: FieldValue | undefined): Company | undefined {
	const site = siteOf(textOf(values.Website ?? values['Account.Website']));
	// An address on a shared host is just as likely to be the person's own profile.
	const Website =
		site && !site.isShared
			? [site.domain, site.page].filter(Boolean).join('/')
			: mailDomainOf(email);
	const given = textOf(values.Company ?? values['Account.Name']);
	const Name = given && !whyUnusableAsKey(ACCOUNT_FIELDS[0], given) ? given : Website;
	return Name ? { Name, Website } : undefined;
}
