import { getDomain, getDomainWithoutSuffix } from 'tldts';
import type { Field, FieldValue } from '../../fields/Field';
import { isMailProvider } from '../../mailProviders';

/**
 * These networks, directories, shops and site builders host many companies under any ending, such
 * as yelp.com and yelp.de.
 */
const SHARED_BRANDS = new Set(
	`airbnb alibaba amazon bandcamp behance bigcartel calendly crunchbase doordash dribbble ebay etsy
	eventbrite facebook fiverr github gitlab glassdoor godaddysites google houzz hubspotpagebuilder indeed
	instagram jimdo jimdofree jimdosite kickstarter linkedin mapquest meetup myshopify mystrikingly nextdoor
	patreon pinterest reddit site123 snapchat soundcloud squarespace substack thumbtack tiktok
	tripadvisor tumblr twitter upwork vimeo weebly wellfound whatsapp wikipedia wix wordpress xing
	yellowpages yelp youtube zillow zoominfo`.split(/\s+/),
);
/** These hosts are shared too, but the same name under another ending is somebody else's. */
const SHARED_DOMAINS = new Set(
	`about.me angel.co bbb.org booking.com bsky.app business.site fb.com fb.me g.page linktr.ee
	m.me medium.com square.site t.me threads.net vk.com wa.me x.com youtu.be`.split(/\s+/),
);

/** The paths of link shorteners differ only in letter case, and say nothing of where they lead. */
const SHORTENERS = new Set('bit.ly buff.ly goo.gl lnkd.in ow.ly t.co tinyurl.com'.split(' '));

/** Any company's own site has these pages. */
const USUAL_PAGE =
	/^([a-z]{2}([-_][a-z]{2})?|(index|default|home|about|contact|kontakt|impressum|company|team|careers|products?|pricing|services|blog)([-_.]\w+)?)$/;

/** Other links, such as a LinkedIn profile, are compared as text. */
export function isWebsite({ type, name }: Field): boolean {
	return (type === 'url' || type === 'string') && /website|domain/i.test(name);
}

/** `domainOf` gives the registrable domain of a web address: shop.acme.co.uk/a gives acme.co.uk. */
function domainOf(address: string): string | undefined {
	// Private suffixes keep two tenants of one host, such as github.io, apart.
	return getDomain(address, { allowPrivateDomains: true }) ?? undefined;
}

export interface Site {
	domain: string;
	/** The page may tell tenants of the domain apart. It is empty for a site's own usual pages. */
	page: string;
	/** `isShared` is true if the domain is known to have many tenants. */
	isShared: boolean;
}

export function siteOf(address: string): Site | undefined {
	const text = address.trim().toLowerCase();
	const domain = domainOf(text);
	if (!domain) return undefined;
	if (SHORTENERS.has(domain)) return { domain, page: '', isShared: true };
	const [, host, path, query] = /^(?:\w+:\/\/)?([^/?#]*)([^?#]*)([^#]*)/.exec(text) ?? [];
	const steps = path.split('/').filter(Boolean);
	const brand = getDomainWithoutSuffix(domain, { allowPrivateDomains: true }) ?? '';
	if (!SHARED_BRANDS.has(brand) && !SHARED_DOMAINS.has(domain) && !isMailProvider(domain)) {
		const first = steps.find((step) => step.length > 2) ?? '';
		return {
			domain,
			page: !first || USUAL_PAGE.test(first) ? '' : steps.join('/'),
			isShared: false,
		};
	}
	const tenant = host
		.slice(0, -domain.length)
		.replace(
			/^((www|m|web|business|sites|maps|api|chat|play|docs|drive|forms|[a-z]{2}(-[a-z]{2})?)\.)+/,
			'',
		);
	const id = /[?&](?:c?id|phone|v)=([\w.-]+)/.exec(query)?.[1];
	const own = tenant ? [tenant] : steps.filter((step) => step !== 'about').concat(id ?? []);
	// Such a page names its owner in a way that is not known here.
	const isBare =
		own.length === 1 && /^(search|send|watch|maps|url|login|company|in|pages)$|\.php$/.test(own[0]);
	return { domain, page: isBare ? '' : own.join('/'), isShared: true };
}

/**
 * `mailDomainOf` gives the company's own domain in an email address, unless anyone can have an
 * address there.
 */
export function mailDomainOf(address: FieldValue | undefined): string | undefined {
	if (typeof address !== 'string') return undefined;
	const host = address.slice(address.lastIndexOf('@') + 1).toLowerCase();
	const domain = domainOf(host);
	return domain && !isMailProvider(domain) && !isMailProvider(host) ? domain : undefined;
}
