import type { IExecuteFunctions, IHookFunctions, INode } from 'n8n-workflow';
import { storeKey } from '../store/storeKey';
import { update } from '../store/update';
import { textOf } from '../values';
import { CREDENTIAL_TYPES } from './salesforce/signIn';
import { openLastingStore } from './store/openStore';

/*
 * A published Call Review Trigger lists its address in its store, under its Salesforce credential.
 * So Save Call finds only a page that is served, and that reads the same journal and org.
 */

/**
 * An address is kept for ten years, because it is listed again only when n8n starts or the workflow
 * is published.
 */
const LISTED_MS = 10 * 365 * 86_400_000;

/** Each page's URL is keyed by the IDs of its workflow and its node. */
type PageUrls = Record<string, string>;

function keyOf({ parameters, credentials }: INode): string {
	const type = CREDENTIAL_TYPES[textOf(parameters.authentication) || 'oAuth2'];
	return storeKey('reviewPages', textOf(credentials?.[type]?.id));
}

/** Without an address, the node's page is taken off the list. */
export async function listReviewPage(context: IHookFunctions, url?: string): Promise<void> {
	const node = context.getNode();
	const name = `${context.getWorkflow().id}/${node.id}`;
	await update<PageUrls, void>(await openLastingStore(context), keyOf(node), (urls = {}) => {
		const { [name]: _earlier, ...others } = urls;
		return { result: undefined, next: url ? { ...others, [name]: url } : others, ttlMs: LISTED_MS };
	});
}

/** The page of the node's own workflow comes before any other. */
export async function findReviewPage(context: IExecuteFunctions): Promise<string | undefined> {
	const store = await openLastingStore(context);
	const [listed] = (await store.read([keyOf(context.getNode())])).values;
	const pages = Object.entries(JSON.parse(listed ?? '{}') as PageUrls);
	return (pages.find(([name]) => name.startsWith(`${context.getWorkflow().id}/`)) ?? pages[0])?.[1];
}

export function isLocalAddress(url: string): boolean {
	return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(new URL(url).hostname);
}
