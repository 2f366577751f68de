const CREDENTIALS = new Set(
	`aca acca aia apr aprn arnp ba bba beng bs bsc bsn caia cams cbap ccie ccim ccna ccnp ccsp cebs ceng cfa cfe cfp
	cgma chfc cia cipp cisa cism cissp clu cma cme cmp cpa cpc cpcu cphr cpim cpsm crisc crna cscp csm csp cspo dba
	dc dds dmd dnp do dpt dvm ea edd emba esq facp facs fca fcca fnp frm itil jd kc lcsw leed llb llm lmft lpc ma mba
	mbbs mbe md med meng mfa mha mpa mph ms msc msn msw np obe od pe peng pharmd phd phr pmp psyd qc rd rn rph
	shrm-cp shrm-scp sphr`.split(/\s+/),
);
const GENERATION = /^(jr|sr|ii|iii|iv)\.?$/i;
const JOB =
	/\b(c[efimort]o|[se]?vp|president|director|manager|head|founder|owner|partner|officer|engineer|consultant|analyst|sales)\b/i;
/**
 * `DECORATION` matches an address, pronouns, a nickname, a headline or an emoji, as profiles have
 * them.
 */
const DECORATION =
	/\([^()]*\)|<[^<>]*>|\[[^[\]]*\]|["“][^"“”]*["”](?= \S)|( [|•·–—-] |\|).*|\b(she|he|they)\/\S+|[\p{Extended_Pictographic}\p{RI}\uFE0F]/giu;

function isListed(word: string): boolean {
	return CREDENTIALS.has(word.toLowerCase().replace(/[.,]/g, ''));
}

/** Ma, Do and Ba are also last names, so a short one has to stand out from the rest in capitals or dots. */
function isCredential(word: string, name: string): boolean {
	if (!isListed(word)) return false;
	const standsOut = word.includes('.') || (/\p{Lu}.*\p{Lu}/u.test(word) && /\p{Ll}/u.test(name));
	return (
		standsOut || !/^(..|aca|aia|cia|cams|clu|leed|med|meng|peng|ceng|beng|mba|obe)$/i.test(word)
	);
}

function areCredentials(text: string, name: string): boolean {
	const words = text.trim().split(/[\s/]+/);
	if (!name.includes(' ')) return words.every((word) => isCredential(word, name));
	const isAbbreviation = (word: string): boolean =>
		/^(\p{Lu}[\p{Ll}.&-]{0,2}){2,8}$/u.test(word) &&
		word.replace(/\p{Ll}/gu, '').length * 2 > word.length &&
		/\p{Ll}/u.test(name);
	return words.every((word) => isListed(word) || isAbbreviation(word));
}

/** `bareName` gives a name without what people put after it. A generation, such as Jr., stays. */
export function bareName(fullName: string): { name: string; credentials: string[] } {
	const plain = fullName.replace(DECORATION, ' ').replace(/\s+/g, ' ').trim();
	const parts = (plain || fullName)
		.split(',')
		.map((part) => part.trim())
		.filter(Boolean);
	const credentials: string[] = [];
	const isSuffix = (last: string): boolean =>
		!GENERATION.test(last) &&
		(areCredentials(last, parts[0]) || (parts[0].includes(' ') && JOB.test(last)));
	// After one word and a comma comes the first name, even if that is J.D.
	const least = parts[0]?.includes(' ') ? 1 : 2;
	while (parts.length > least && isSuffix(parts[parts.length - 1]))
		credentials.unshift(...parts.splice(-1));
	const words = parts.join(', ').split(' ');
	while (words.length > 2 && isCredential(words[words.length - 1], words[0]))
		credentials.unshift(...words.splice(-1));
	return {
		name: words.join(' ').replace(/,$/, '') || fullName,
		credentials: credentials.filter((each) => !JOB.test(each)),
	};
}
