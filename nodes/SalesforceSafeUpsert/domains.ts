import providers from 'email-providers/all.json';
import { getDomain } from 'tldts';
import type { FieldValue } from '../shared/fields/Field';

const FREE_MAIL = new Set([...providers, 'fastmail.com', 'hey.com', 'proton.me', 'pm.me']);
// Reserved for examples, so nobody's mail provider; the list has it by mistake.
FREE_MAIL.delete('example.com');

/** The registrable domain of a web address: shop.acme.co.uk/a gives acme.co.uk. */
export function domainOf(address: string): string | undefined {
	// Private suffixes keep two tenants of one host, such as github.io, apart.
	return getDomain(address.trim().toLowerCase(), { allowPrivateDomains: true }) ?? undefined;
}

/** The domain of an email or web address, unless anyone can have an address there. */
export function companyDomainOf(address: FieldValue | undefined): string | undefined {
	if (typeof address !== 'string') return undefined;
	const host = address.slice(address.lastIndexOf('@') + 1).toLowerCase();
	const domain = domainOf(host);
	return domain && !FREE_MAIL.has(domain) && !FREE_MAIL.has(host) ? domain : undefined;
}
