import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { givenCall } from '../../shared/contracts/readContract';
import { Failure, invalid, toFailure } from '../../shared/Failure';
import { nodeError } from '../../shared/n8n/deadLetter';
import { masksNumbers } from '../../shared/n8n/maskOption';
import { senderThroughN8n } from '../../shared/n8n/recorderRequest';
import { showWarning } from '../../shared/n8n/showWarning';
import { Api } from '../../shared/recorders/fetching/Api';
import { NOT_FOUND } from '../../shared/recorders/fetching/refusals';
import { dig, preview, textOf, type JsonObject } from '../../shared/values';
import { readCallPaths, type CallPaths } from './CallPaths';
import { readOtherCall } from './readOtherCall';

/** Aircall allows 120 requests a minute, and other diallers allow about as many. */
const RATE = { limit: 100, ms: 60_000 };

function authorizationOf({ user, password, name, value }: JsonObject): Record<string, string> {
	if (name) return { [textOf(name)]: textOf(value) };
	return {
		Authorization: `Basic ${Buffer.from(`${textOf(user)}:${textOf(password)}`).toString('base64')}`,
	};
}

/**
 * The sender controls only the call ID in a URL, and the ID is escaped so that it cannot lead to
 * another address.
 */
function urlFor(template: string, id: string): URL {
	const url = URL.parse(template.replaceAll('{id}', encodeURIComponent(id)));
	if (/^\.+$/.test(id)) throw invalid('NOT_A_CALL', `${preview(id)} cannot be a call's ID.`);
	if (url && /^https?:\/\/[^/{]+\//.test(template)) return url;
	throw invalid(
		'INVALID_PARAMETER',
		`Fetch From has ${preview(template)}. Give a URL such as https://api.example.com/calls/{id}.`,
	);
}

async function fetchJson(
	context: IExecuteFunctions,
	{ provider }: CallPaths,
	url: URL,
): Promise<unknown> {
	const type = textOf(context.getNodeParameter('fetchSignIn', 0));
	const credential = await context.getCredentials(type);
	const signal = context.getExecutionCancelSignal();
	const send = senderThroughN8n(context, { displayName: provider, signal });
	const api = new Api(
		{ name: provider, displayName: provider, api: { baseUrl: () => url.origin, rate: RATE } },
		{
			signIn: {
				credential: type,
				needs: 'The credential must be allowed to read calls and their transcripts.',
			},
			credentialId: context.getNode().credentials?.[type]?.id ?? '',
			credential,
			hosts: [],
			signal,
			warn: (message) => showWarning(context, message),
			send: async (request) => await send({ ...request, headers: authorizationOf(credential) }),
		},
	);
	return await api.get(url.href).catch((error: unknown) => {
		// A provider can announce a transcript a little before its API serves it.
		if (toFailure(error).code !== NOT_FOUND) throw error;
		throw new Failure(
			'unavailable',
			'NOT_READY',
			`${provider} has nothing at ${url.pathname} yet. If that lasts, check Fetch From.`,
		);
	});
}

async function withFetchedCall(
	context: IExecuteFunctions,
	paths: CallPaths,
	{ body, ...json }: IDataObject,
): Promise<IDataObject> {
	const { id = '', event = '' } = givenCall(json.call, ['id', 'event']);
	const replies: unknown[] = [];
	for (const template of paths.fetchUrls)
		replies.push(await fetchJson(context, paths, urlFor(template, id)));
	const masks = masksNumbers(
		context.getNode(),
		dig(context.getNodeParameter('options', 0, {}), 'maskNumbers'),
	);
	const data: unknown = Object.assign({}, body, ...replies);
	const call = await readOtherCall(paths, event, data, { masksNumbers: masks, isNotice: false });
	return { ...json, call: { ...call, id } } as IDataObject;
}

/**
 * When a webhook only announces a call, the trigger fetches the call itself, so that no item ever
 * holds an unmasked transcript. The fetch happens in the execution, so a failed fetch is retried
 * like any other failure.
 */
export async function fetchAnnouncedCall(
	context: IExecuteFunctions,
	items: INodeExecutionData[],
): Promise<INodeExecutionData[]> {
	const paths = readCallPaths((name) => textOf(context.getNodeParameter(name, 0, '')).trim());
	if (!paths || !items[0]?.json.body) return items;
	try {
		return [{ ...items[0], json: await withFetchedCall(context, paths, items[0].json) }];
	} catch (error) {
		throw nodeError(context, toFailure(error), 0);
	}
}
