import { createHmac, hash, randomBytes, timingSafeEqual } from 'node:crypto';
import { rm } from 'node:fs/promises';
import type { IWebhookFunctions, IWebhookResponseData, MultiPartFormData } from 'n8n-workflow';
import type { Upload } from '../shared/contracts/list';
import { messageOf } from '../shared/Failure';
import { openLastingStore } from '../shared/n8n/store/openStore';
import { HEADERS, type ServedPage } from '../shared/page/frame';
import { dig, textOf } from '../shared/values';
import { Imports } from './Imports';
import { formPage, messagePage } from './pages/formPage';
import { isWorking, resultPage } from './pages/resultPage';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const REFRESH_SECONDS = 2;
const ANSWERED = { noWebhookResponse: true };

function isSame(given: string, expected: string): boolean {
	return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}

function send(
	context: IWebhookFunctions,
	{ status, body }: ServedPage,
	headers = {},
): IWebhookResponseData {
	context
		.getResponseObject()
		.writeHead(status, { ...HEADERS, ...headers })
		.end(body);
	return ANSWERED;
}

async function importsOf(context: IWebhookFunctions): Promise<Imports> {
	return new Imports(await openLastingStore(context), textOf(context.getWorkflow().id));
}

function filesOf(context: IWebhookFunctions): MultiPartFormData.File[] {
	const { contentType, body } = context.getRequestObject() as MultiPartFormData.Request & {
		contentType?: string;
	};
	return contentType === 'multipart/form-data' ? Object.values(body.files ?? {}).flat() : [];
}

async function show(context: IWebhookFunctions, proof: string): Promise<IWebhookResponseData> {
	const query = context.getQueryData();
	const id = textOf(dig(query, 'import'));
	if (!id) return send(context, formPage(proof));
	const imports = await importsOf(context);
	const workbook = dig(query, 'rows') && (await imports.rowsToFix(id));
	if (workbook) {
		const headers = {
			'content-type': XLSX,
			'content-disposition': 'attachment; filename="rows-to-fix.xlsx"',
		};
		context
			.getResponseObject()
			.writeHead(200, { ...HEADERS, ...headers })
			.end(workbook);
		return ANSWERED;
	}
	const found = await imports.read(id);
	if (!found)
		return send(
			context,
			messagePage(
				404,
				'This result is no longer kept',
				'A result is kept for a day. Importing a list again creates nobody twice.',
			),
		);
	return send(context, resultPage(id, found), isWorking(found) ? { refresh: REFRESH_SECONDS } : {});
}

/** The reply leads to the result at once, so that no browser or proxy waits for a long import. */
async function receive(context: IWebhookFunctions, proof: string): Promise<IWebhookResponseData> {
	const field = (name: string): string => textOf(dig(context.getBodyData(), 'data', name)).trim();
	const [file] = filesOf(context);
	const chosen = { campaign: field('campaign'), memberStatus: field('memberStatus') };
	if (!isSame(field('proof'), proof))
		return send(
			context,
			formPage(proof, 'The form was out of date. Choose the file again.', chosen),
		);
	if (!file?.size)
		return send(context, formPage(proof, 'No file was chosen, or it is empty.', chosen));
	const upload: Upload = {
		id: randomBytes(16).toString('hex'),
		isTrial: field('run') !== 'real',
		...chosen,
	};
	const name = file.originalFilename || 'list';
	const data = await context.nodeHelpers.copyBinaryFile(file.filepath, name, file.mimetype);
	await (
		await importsOf(context)
	).add(upload.id, { file: name, isTrial: upload.isTrial, campaign: upload.campaign });
	// n8n closes a test URL after one upload.
	if (context.getMode() === 'manual')
		send(
			context,
			messagePage(
				200,
				'The list has arrived',
				'This is the test URL, so the result shows in the editor of n8n.',
			),
		);
	else send(context, { status: 303, body: '' }, { location: `?import=${upload.id}` });
	return { ...ANSWERED, workflowData: [[{ json: { upload }, binary: { data } }]] };
}

async function answer(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	const { user, password } = await context.getCredentials('httpBasicAuth');
	const signIn = `${textOf(user)}:${textOf(password)}`;
	const given = Buffer.from(
		textOf(context.getHeaderData().authorization).replace(/^Basic /i, ''),
		'base64',
	).toString();
	if (!password || !isSame(given, signIn)) {
		const page = messagePage(
			401,
			'This form needs its password',
			'Whoever runs n8n for you has the user and the password.',
		);
		return send(context, page, {
			'www-authenticate': 'Basic realm="Lead import", charset="UTF-8"',
		});
	}
	// A browser sends the password along with a form of any other site too, which cannot know this proof.
	const proof = createHmac('sha256', context.getInstanceId()).update(signIn).digest('hex');
	return await (context.getRequestObject().method === 'POST' ? receive : show)(context, proof);
}

export async function webhook(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	try {
		return await answer(context);
	} catch (error) {
		context.logger.error(`${context.getNode().name}: ${messageOf(error)}`);
		return send(
			context,
			messagePage(
				503,
				'The form does not work just now',
				"Try again in a minute. If that lasts, n8n's log has the reason.",
			),
		);
	} finally {
		// n8n has put each uploaded file into a temporary one, even a stranger's.
		await Promise.all(
			filesOf(context).map(async ({ filepath }) => await rm(filepath, { force: true })),
		);
	}
}
