const ADDRESS_PREFIXES = ['', 'Mailing', 'Billing'];

function address(part: string): string[] {
	return ADDRESS_PREFIXES.map((prefix) => prefix + part);
}

/**
 * Each entry has the normalized column names that forms and lead lists use, and the fields that
 * they can mean, in order of preference.
 */
const COLUMNS: Array<[spellings: string, fields: string[]]> = [
	[
		'email emails emailaddress emailaddresses mail workemail businessemail contactemail primaryemail',
		['Email'],
	],
	[
		'phone phones phonenumber phonenumbers telephone tel workphone businessphone officephone',
		['Phone'],
	],
	['mobile mobilephone mobilenumber cell cellphone', ['MobilePhone']],
	['firstname givenname forename first fname', ['FirstName']],
	['lastname surname familyname last lname', ['LastName']],
	['fullname contactname leadname', ['Name']],
	[
		'company companyname organization organisation organizationname organisationname accountname employer businessname',
		['Company', 'Account.Name'],
	],
	['jobtitle position jobposition role', ['Title']],
	[
		'website web url homepage companywebsite companyurl websiteurl domain companydomain',
		['Website', 'Account.Website'],
	],
	['street address streetaddress address1 addressline1', address('Street')],
	['city town', address('City')],
	['state province stateprovince stateregion', address('State')],
	['statecode', [...address('StateCode'), ...address('State')]],
	['zip zipcode postcode postalcode zippostalcode', address('PostalCode')],
	['country countryregion', address('Country')],
	['countrycode', [...address('CountryCode'), ...address('Country')]],
	['source', ['LeadSource']],
	['employees employeecount numberofemployees', ['NumberOfEmployees']],
	['revenue', ['AnnualRevenue']],
	['notes comments message', ['Description']],
	[
		'optout optedout emailoptout emailoptedout optedoutofemail hasoptedoutofemail personhasoptedoutofemail unsubscribe unsubscribed donotemail hsemailoptout unsubscribedfromallemail',
		['HasOptedOutOfEmail'],
	],
	['donotcall persondonotcall dnc calloptout', ['DoNotCall']],
	['faxoptout hasoptedoutoffax personhasoptedoutoffax', ['HasOptedOutOfFax']],
	['currency currencycode currencyisocode', ['CurrencyIsoCode']],
	['recordtype', ['RecordTypeId']],
];

const ALIASES = new Map(
	COLUMNS.flatMap(([spellings, fields]) =>
		spellings.split(' ').map((spelling) => [spelling, fields] as const),
	),
);

export function aliasedNames(object: string, normalizedKey: string): string[] {
	const names = ALIASES.get(normalizedKey) ?? [];
	return object === 'Account' && names.includes('Company') ? ['Name'] : names;
}
