import type { Field, FieldValues } from '../../fields/Field';
import { queryVisibleRecords } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { textOf, unique } from '../../values';
import type { KeyPart, UpsertRequest } from '../UpsertRequest';
import { isLeadId } from './personObjects';

/**
 * `convertedTo` gives the ID of the Contact that a Lead was converted to, and undefined for any
 * other record.
 */
export function convertedTo({ name }: SObject, record: FieldValues): string | undefined {
	return name === 'Lead' && record.IsConverted === true
		? textOf(record.ConvertedContactId)
		: undefined;
}

/** These statements select the Leads that were converted to the deals. */
export function leadsBehindDeals(dealIds: string[]): string[] {
	const key = 'ConvertedOpportunityId';
	return selectWhereIn('Lead', ['Id', key], key, dealIds.map(quoted));
}

/**
 * In place of a Lead, the Contact goes in the same field on a Task, and in ContactId on a campaign
 * member.
 */
function contactFieldFor(sobject: SObject, name: string): Field | undefined {
	const field = fieldOf(sobject, name === 'LeadId' ? 'ContactId' : name);
	return field?.referenceTo?.includes('Contact') ? field : undefined;
}

/**
 * `leadLookupsOf` gives the fields in which the request points at a Lead and could point at a
 * Contact.
 */
export function leadLookupsOf({ sobject, values }: UpsertRequest): string[] {
	return Object.keys(values).filter(
		(name) => isLeadId(values[name]) && contactFieldFor(sobject, name),
	);
}

function pointAtContact(request: UpsertRequest, name: string, contactId: string): void {
	const { sobject, values, scope } = request;
	const field = contactFieldFor(sobject, name) as Field;
	delete values[name];
	values[field.name] ??= contactId;
	const moved = (part: KeyPart): KeyPart =>
		part.field.name === name ? { field, value: values[field.name] } : part;
	request.keys = request.keys.map((key) => key.map(moved));
	if (scope?.related) scope.related = moved(scope.related);
}

/** Salesforce refuses whatever points at a converted Lead, and has moved its Tasks and memberships to the Contact. */
export async function followConvertedLeads(
	salesforce: Salesforce,
	requests: UpsertRequest[],
): Promise<void> {
	const ids = unique(
		requests.flatMap((request) =>
			leadLookupsOf(request).map((name) => quoted(textOf(request.values[name]))),
		),
	);
	const statements = selectWhereIn(
		'Lead',
		['Id', 'ConvertedContactId'],
		'Id',
		ids,
		' AND IsConverted = true',
	);
	const leads = await queryVisibleRecords(salesforce, statements);
	const contactIds = new Map(leads.map((lead) => [lead.Id, textOf(lead.ConvertedContactId)]));
	for (const request of requests) {
		for (const name of leadLookupsOf(request)) {
			const contactId = contactIds.get(textOf(request.values[name]));
			if (contactId) pointAtContact(request, name, contactId);
		}
	}
}
