import type { Json, LiveOrg } from './LiveOrg';

/** A claim, what the stand-in does, and how to see what an org does. */
export type Check = [claim: string, expected: unknown, observe: (org: LiveOrg) => Promise<unknown>];

/** The org lacks the set-up that a check needs. */
export class Missing extends Error {}

export async function leadField(
	org: LiveOrg,
	what: string,
	test: (field: Json) => boolean,
): Promise<Json> {
	const field = (await org.fields('Lead')).find((each) => each.createable && test(each));
	if (!field) throw new Missing(`needs a Lead field that is ${what}`);
	return field;
}

export async function externalId(org: LiveOrg): Promise<string> {
	return (
		await leadField(
			org,
			'a unique external ID of type text',
			(field) => field.externalId && field.unique && field.type === 'string' && field.length >= 30,
		)
	).name;
}

export const pause = async () => await new Promise((resolve) => setTimeout(resolve, 1100));

/** Creates a Lead twice, so that a duplicate rule on email or name refuses the second. */
export async function refusedTwin(org: LiveOrg) {
	const twin = org.lead({ FirstName: 'Twin', Email: `${org.fresh()}@example.com` });
	const id = await org.insert('Lead', twin);
	const { json } = await org.create('Lead', twin, {
		'sforce-duplicate-rule-header': 'allowSave=false',
	});
	if (json[0]?.errorCode !== 'DUPLICATES_DETECTED')
		throw new Missing('needs an active duplicate rule on Leads');
	return { id, twin, refusal: json[0] };
}
