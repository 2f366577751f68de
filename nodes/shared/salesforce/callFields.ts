import type { Field } from '../fields/Field';
import { nameInWords } from '../fields/nameInWords';
import type { SObject } from './SObject';

/** More fields cost tokens on every call, and small models then miss the ones that matter. */
const MAX_FIELDS = 40;

const COMPANY = {
	Website: '',
	Industry: "The industry of the customer's company.",
	NumberOfEmployees: "How many people work at the customer's company.",
	AnnualRevenue: "The yearly revenue of the customer's company, not their budget.",
};
const TITLE = "The customer's own job title.";

/**
 * The table lists for each object the standard fields that a call can answer, and what each means.
 */
const STANDARD: Record<string, Record<string, string> | undefined> = {
	Opportunity: {
		NextStep: '',
		Amount: 'The price that the customer agreed to or has budget for.',
		CloseDate: 'The day by which the customer expects to sign.',
	},
	Lead: {
		FirstName: "The customer's own.",
		LastName: "The customer's own.",
		Company: 'The company that the customer works for.',
		Title: TITLE,
		Email: "The customer's own.",
		Phone: "The customer's own.",
		...COMPANY,
		LeadSource: 'Only if the customer says how they heard of us.',
	},
	Contact: {
		Title: TITLE,
		Department: "The customer's own.",
		Email: "The customer's own.",
		MobilePhone: "The customer's own.",
	},
	Account: COMPANY,
};

const words = (list: string): RegExp =>
	new RegExp(`\\b(?:${list.trim().split(/\s+/).join('|').replaceAll('_', ' ')})\\b`);

const SALES_TOPIC =
	words(`budget authority needs? timeline time_?frame metrics? buyer decision criteria paper pains?
	champion competit\\w+ objections? risks? use_cases? next_steps? requirements? goals? challenges? problems? interests?
	seats licen[cs]es users current incumbent renewal compelling impact stakeholders? procurement meddp?icc? bant spiced`);
const OF_A_PROGRAM =
	words(`ids? uuid guid (?:api|sync|unique|dedupe|record)_key token hash utm gclid fbclid sync\\w* integration_(?:status|error|source|log) external
	legacy deprecated obsolete old migrat\\w+ imported batch etl webhook payload json score scoring tracking timestamp
	zz+ do_not_(?:use|edit) hubspot marketo mkto pardot zoominfo clearbit outreach salesloft gong netsuite
	stripe zendesk jira docusign erp (?:order|invoice|po)_number`);
const KEEPS_BOOKS =
	words(`(?:last|first|latest)_\\w+_(?:at|on|date|time) created modified updated entered stamp days_in
	days_since history manager_notes? credit_risk budget_code lost_to commission forecast (?:won|lost|loss|win)_reason`);
const APPROVAL = words('approved approval');
const SENSITIVE = words(
	'gender race ethnicity religion ssn social_security passport password card_number iban birth\\w*',
);
const SET_BY_A_PROGRAM =
	/\bdo(?: not|n't) (?:edit|change|use|modify|touch)|\bauto(?:matically|-?)? ?(?:set|populated|filled|calculated|updated|generated)|\b(?:set|populated|filled|calculated|updated|synced|managed|maintained|written|stamped) (?:automatically|(?:by|from|via) (?:an? |the |our )?(?:\w+ )?(?:flow|trigger|workflow|automation|integration|sync|system|apex|api|job))/i;

export interface FieldChoice {
	field: Field;
	reason: string;
	/** The meaning is given for a standard field that has no help text to explain it. */
	meaning?: string;
}

function isCustom({ name }: Field): boolean {
	return /__p?c$/.test(name);
}

function whyLeftOut(sobject: SObject, field: Field): string | undefined {
	const { name, type, helpText = '' } = field;
	if (!field.updateable) return 'A system or formula field, or read-only for this user';
	if (type === 'reference') return 'A link to another record';
	if (type === 'encryptedstring' || field.encrypted) return 'Encrypted';
	if (type.endsWith('picklist') && !field.options?.length) return 'A picklist without values';
	const standard = STANDARD[sobject.name];
	if (standard && !isCustom(field))
		return Object.hasOwn(standard, name)
			? undefined
			: 'A standard field that a call does not decide';
	const said = nameInWords(field);
	if (name.split('__').length > 2) return 'Belongs to an installed package';
	if (field.externalId || field.unique || OF_A_PROGRAM.test(said))
		return 'Looks like the field of an integration';
	if (SET_BY_A_PROGRAM.test(helpText))
		return 'Its help text says that it is not for people to fill in';
	if (SENSITIVE.test(said)) return 'Too sensitive to take from speech';
	// "Budget Approved" is the customer's approval, and "Discount Approved" ours.
	if (KEEPS_BOOKS.test(said) || (APPROVAL.test(said) && !SALES_TOPIC.test(said)))
		return "Looks like the org's own bookkeeping";
	return type === 'url' ? 'A link' : undefined;
}

const REASONS = [
	'A standard field that calls often answer',
	'Its name is a usual subject of sales calls',
	'Its help text says what it means',
	'People fill it in',
];

function rankOf(sobject: SObject, field: Field): number {
	const marks = [
		STANDARD[sobject.name] && !isCustom(field),
		SALES_TOPIC.test(nameInWords(field)),
		field.helpText,
		true,
	];
	return marks.findIndex(Boolean);
}

/**
 * `callFields` gives the fields that a call can answer, the likeliest first, and says why each
 * other one is left out.
 */
export function callFields(sobject: SObject): { chosen: FieldChoice[]; leftOut: FieldChoice[] } {
	const leftOut: FieldChoice[] = [];
	const ranked = sobject.fields
		.filter((field) => {
			const reason = whyLeftOut(sobject, field);
			if (reason) leftOut.push({ field, reason });
			return !reason;
		})
		.map((field) => ({ field, rank: rankOf(sobject, field) }))
		.sort((a, b) => a.rank - b.rank);
	for (const { field } of ranked.splice(MAX_FIELDS))
		leftOut.push({ field, reason: `Not among the likeliest ${MAX_FIELDS}` });
	const chosen = ranked.map(({ field, rank }) => ({
		field,
		reason: REASONS[rank],
		meaning: field.helpText ? undefined : STANDARD[sobject.name]?.[field.name],
	}));
	return { chosen, leftOut };
}
