import type { IExecuteFunctions, ITriggerFunctions } from 'n8n-workflow';
import { Api, type VendorConnection } from '../shared/recorders/fetching/Api';
import type { CallFilter } from '../shared/recorders/fetching/fetchCall';
import type { Vendor } from '../shared/recorders/Vendor';
import { VENDORS } from '../shared/recorders/vendors';
import { withExpressions } from '../shared/n8n/internals/withExpressions';
import { masksNumbers } from '../shared/n8n/maskOption';
import { senderThroughN8n } from '../shared/n8n/recorderRequest';
import { oneOf } from '../shared/oneOf';
import { namesOf, textOf, type JsonObject } from '../shared/values';

type Context = IExecuteFunctions | ITriggerFunctions;

export function vendorOf(context: Context): Vendor {
	const given = textOf(context.getNode().parameters.provider);
	const name = oneOf(
		'provider',
		given,
		VENDORS.map((vendor) => vendor.name),
	);
	return VENDORS.find((vendor) => vendor.name === name) as Vendor;
}

export function readCallFilter(context: Context, options: JsonObject): CallFilter {
	return {
		includePrivate: String(options.includePrivate) === 'true',
		includeUnconnected: String(options.includeUnconnected) === 'true',
		masksNumbers: masksNumbers(context.getNode(), options.maskNumbers),
	};
}

/**
 * `connect` opens the API of the chosen provider. n8n does the sign-in and refreshes the tokens.
 */
export async function connect(
	context: Context,
	options: JsonObject,
	{ signal, warn }: Pick<VendorConnection, 'signal' | 'warn'>,
): Promise<Api<Vendor>> {
	const vendor = vendorOf(context);
	const { parameters, credentials } = context.getNode();
	const signIn =
		vendor.api.signIns.find(({ as }) => as === parameters.signIn) ?? vendor.api.signIns[0];
	return new Api(vendor, {
		signIn,
		credentialId: credentials?.[signIn.credential]?.id ?? '',
		credential: await withExpressions(
			context,
			async () => await context.getCredentials(signIn.credential),
		),
		hosts: namesOf(textOf(options.hosts).replace(/[;\s]+/g, ',') || options.hosts),
		signal,
		warn,
		send: senderThroughN8n(context, {
			displayName: vendor.displayName,
			credential: signIn.credential,
			signal,
		}),
	});
}
