import { LRUCache } from 'lru-cache';
import { coerce } from '../../fields/coerce';
import type { Field } from '../../fields/Field';
import { placeholderKind } from '../../fields/placeholders';
import { normalizeName } from '../../fields/suggestion';
import { textOf } from '../../values';
import { withoutMarks } from '../../wordForms';
import { EMAIL_OPT_OUT, OPT_OUT_LABELS } from '../people/consent';

/** Salesforce has no field for an opt-out of these. */
export const OTHER_CHANNEL = /sms|text|whatsapp|push|track|cookie|record|photo|terms|postal/;

const REFUSAL_COLUMN =
	/unsub|opt(?:ed)?out|do(?:no|n)t(?:e?mail|call|contact|send)|^dn[ce]$|suppress|blocklist|blacklist|^no(?:e?mails?|calls?|contact|marketing)$|abgemeldet|abmeldung|widerspruch|desinscri|desabonn|afgemeld|uitgeschreven|disiscritt|descadastr|dadodebaja/;
const CONSENT_COLUMN =
	/consent|opt(?:ed)?in(?!g)|subscribed?(?!r)|subscription(?:status|state)|(?:e?mail|marketing|contact)(?:subscription|permission)|permissionto|e?mailable|accepts?\w*marketing|(?:can|may|okto|agreeto|agreesto)(?:we)?(?:be)?(?:e?mail|contact|call|receive)|newsletter|gdpr|dsgvo|rgpd|einwilligung|zustimmung|toestemming|consenso/;
/** These columns say where or how a consent was given, and not whether. */
const ABOUT_CONSENT =
	/(?:ip|ipaddress|id|source|version|url|method|form|type|basis|language|name|by)$/;
/** Only a person who has opted out has something in these. */
const ABOUT_REFUSAL = /reason|campaign|source|method|grund/;
const STATUS_COLUMN = /status|subscri(?:ption|bed)|consent|permission|marketing/;

/** A date or a reason may follow the status, as in "Unsubscribed (spam complaint)". */
const OPTED_OUT =
	/^\W?(?:unsubscribed?|opt(?:ed)?[\s_-]?out|do[\s_-]?not[\s_-]?(e?-?mail|call|contact))(?![a-z])/;
const NOT_GIVEN =
	/^(?:declined?|denied|revoked|withdrawn|refused|(?:not|non|never)[\s_-]?(?:subscribed|opted[\s_-]?in|given|granted)|i (?:do not|don't) (?:agree|consent))(?![a-z])/;
const GIVEN =
	/^(?:subscribed|opt(?:ed)?[\s_-]?in|granted|given|(?:i )?(?:agreed?|accept(?:ed)?|consent(?:ed)?)|confirmed|active)(?![a-z])/;
const YES = /^(?:(?:yes|ja|oui|si|sim)(?:$|[,.!] ?)|wahr$|vrai$|checked$)/;
const NO = /^(?:(?:no|nein|non|nee|nao)(?:$|[,.!] ?| thank)|falsch$|faux$|unchecked$)/;
const MOMENT =
	/^\d{4}-\d\d-\d\d|^\d\d?[./-]\d\d?[./-]\d\d|^\d{10}(?:\d{3})?$|^(?:\w+,? )?(?:\d\d?[ -][a-z]{3,9}|[a-z]{3,9}\.? \d\d?),?[ -]\d{2,4}/;
/** A cell about consent is read as this field would read it. */
export const CHECKBOX: Field = { name: '', label: '', type: 'boolean' };

const { [EMAIL_OPT_OUT]: EMAIL, DoNotCall: PHONE } = OPT_OUT_LABELS;

interface ConsentColumn {
	name: string;
	/** In a column of refusals, a yes or a time is an opt-out. In one of consents, a no is. */
	kind?: 'refusal' | 'consent' | 'status';
}

function kindOf(name: string): ConsentColumn['kind'] {
	if (OTHER_CHANNEL.test(name) || name.includes('fax')) return undefined;
	if (REFUSAL_COLUMN.test(name)) return /(?:url|link)$/.test(name) ? undefined : 'refusal';
	if (CONSENT_COLUMN.test(name) && !ABOUT_CONSENT.test(name)) return 'consent';
	return STATUS_COLUMN.test(name) ? 'status' : undefined;
}

const columns = new LRUCache<string, ConsentColumn>({
	max: 2000,
	memoMethod(key) {
		const name = normalizeName(withoutMarks(key));
		return { name, kind: kindOf(name) };
	},
});

function optOutsFor(words: string): string[] {
	const isPhone = /phone|call|^dnc$/.test(words);
	if (/contact/.test(words) && !/mail|status|^contact/.test(words) && !isPhone)
		return [EMAIL, PHONE];
	return isPhone ? [...(/mail/.test(words) ? [EMAIL] : []), PHONE] : [EMAIL];
}

function answerIn(text: string): boolean | undefined {
	const ticked = coerce(CHECKBOX, text);
	if (typeof ticked === 'boolean') return ticked;
	if (YES.test(text) || MOMENT.test(text)) return true;
	return NO.test(text) ? false : undefined;
}

/**
 * `optOutsIn` gives the labels of the opt-outs that a list's cell states, or `unreadable`. It gives
 * undefined if the column is not about consent. A column that is written to a field of the org's
 * own counts only where it names an opt-out.
 */
export function optOutsIn(
	key: string,
	input: unknown,
	hasOwnField: boolean,
): string[] | 'unreadable' | undefined {
	const { name, kind } = columns.memo(key.slice(0, 255));
	if (!kind) return undefined;
	const text = withoutMarks(typeof input === 'boolean' ? String(input) : textOf(input))
		.trim()
		.toLowerCase();
	const [named, channel] = OPTED_OUT.exec(text) ?? [];
	if (named) return optOutsFor(channel ? `do not ${channel}` : name);
	if (kind === 'status' || hasOwnField) return undefined;
	if (!text || placeholderKind(CHECKBOX, input)) return [];
	const answer = answerIn(text);
	if (answer !== undefined) return answer === (kind === 'refusal') ? optOutsFor(name) : [];
	if (NOT_GIVEN.test(text) || (kind === 'refusal' && ABOUT_REFUSAL.test(name)))
		return optOutsFor(name);
	return /^(?:subscribed|opted[\s_-]?in)$/.test(text) || (kind === 'consent' && GIVEN.test(text))
		? []
		: 'unreadable';
}
