import { LRUCache } from 'lru-cache';
import { normalizeName } from '../../fields/suggestion';

/** The second address line has no field, and is added to the street. */
export const SECOND_LINE = 'Address Line 2';

/** Each key has a pattern for the column names that stand for it once filler words are removed. */
const MEANINGS: Record<string, string> = {
	Email: 'email|emailaddress|mail|emailadresse|adresseemail|courriel|correo|correoelectrónico',
	Phone:
		'phone|telephone|tel|direct|directphone|directdial|office|officephone|telefon|telefonnummer|téléphone|teléfono',
	MobilePhone: 'mobile|mobilephone|phonemobile|cell|cellphone|mobil|handy|portable|móvil',
	FirstName: 'firstname|first|givenname|vorname|prénom|nombre',
	LastName: 'lastname|last|surname|familyname|nachname|nom|apellidos?',
	Name: 'name|fullname',
	Salutation: 'prefix|nameprefix|anrede|civilité',
	Company:
		'company(?:name|account|organi[sz]ation)?|organi[sz]ation(?:name)?|employer|firma|unternehmen|société|entreprise|empresa',
	Title: 'title|job|jobtitle|position|organi[sz]ationtitle|designation|funktion|fonction|cargo',
	Website: '(?:company)?web(?:site|page)(?:url)?|webseite|siteweb',
	Street: 'street|address|streetaddress|addressstreet|addressline|straße|strasse|adresse|dirección',
	[SECOND_LINE]: '(?:street|address|streetaddress|addressstreet|addressline)2',
	City: '(?:address|mailing)?city|ort|stadt|ville|ciudad',
	State: '(?:address|mailing)(?:state|region)|state|stateprovince|stateregion|bundesland',
	PostalCode:
		'(?:address|mailing)?(?:zip|zipcode|postalcode|postcode)|postalzipcode|zippostalcode|plz|postleitzahl|codepostal|códigopostal',
	Country: '(?:address|mailing)?country|countryregion(?:name)?|land|pays|país',
	NumberOfEmployees:
		'(?:company)?(?:noof|num|of)?(?:employees?|staff)(?:exact)?(?:count)?|headcount|companysize',
	Description: 'notes?|comments?|notizen|bemerkung(?:en)?|commentaires?|notas',
};
/**
 * These columns yield to any other column for the field, as a company's switchboard does to a
 * direct line.
 */
const LESSER: Record<string, string> = {
	Email: '(?:personal|home|secondary)email|email(?:home|other|2)',
	Phone: '(?:corporate|company|companyhq|home)phone|hq|hqphone|phone2',
	Website: 'url|domain|companydomain',
	Title: 'role',
};
const FILLERS = new Set(
	'person contact lead attendee registrant registration participant work business current primary your the and what whats is s do you for please enter number value optional required 1'.split(
		' ',
	),
);
/**
 * A data vendor's name can come first, as in "Cognism Email". "Owner" in "Owner Email" is no
 * vendor.
 */
const MAKERS = /^(?:apollo|cognism|lusha|zoominfo|hunter|clay|seamless|verified) /;

export interface ListColumn {
	key: string;
	isLesser: boolean;
}

const patternsOf = (
	meanings: Record<string, string>,
	isLesser: boolean,
): Array<[RegExp, ListColumn]> =>
	Object.entries(meanings).map(([key, spellings]) => [
		new RegExp(`^(?:${spellings})$`, 'u'),
		{ key, isLesser },
	]);
const PATTERNS = [...patternsOf(MEANINGS, false), ...patternsOf(LESSER, true)];

function read(name: string): ListColumn | false {
	const words = name
		.normalize()
		.toLowerCase()
		.replace(MAKERS, '')
		.split(/[^\p{L}\p{N}]+/u);
	const bare = normalizeName(words.filter((word) => !FILLERS.has(word)).join(''));
	// Without its filler word, "Business Name" would be read as the person's name.
	if (bare === 'name' && words.includes('business')) return false;
	return PATTERNS.find(([pattern]) => pattern.test(bare))?.[1] ?? false;
}

const known = new LRUCache<string, ListColumn | false>({ max: 2000, memoMethod: read });

/**
 * `listColumn` says what the column of an export or a form stands for, such as "Person - Job title"
 * or "What's your work email?".
 */
export function listColumn(name: string): ListColumn | undefined {
	return known.memo(name.slice(0, 255)) || undefined;
}
