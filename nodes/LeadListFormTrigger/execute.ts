import type { IExecuteFunctions, INodeExecutionData, IRun } from 'n8n-workflow';
import { messageOf } from '../shared/Failure';
import { onExecutionEnd } from '../shared/n8n/internals/executions';
import { showWarning } from '../shared/n8n/showWarning';
import { openLastingStore } from '../shared/n8n/store/openStore';
import { noteUpload, uploadOf } from '../shared/n8n/uploadOf';
import { textOf } from '../shared/values';
import { Imports } from './Imports';
import { reportOn } from './report/reportOn';
import { workbookOf } from './report/rowsToFix';

const HEARTBEAT_MS = 10_000;

/** The trigger's own step arranges for the page to get a report, however the execution ends. */
export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	const items = context.getInputData();
	noteUpload(context, items[0]?.json.upload);
	const { id = '' } = uploadOf(context);
	const imports = new Imports(await openLastingStore(context), textOf(context.getWorkflow().id));
	const log = (error: unknown): void =>
		context.logger.error(`${context.getNode().name}: ${messageOf(error)}`);
	await imports.note(id);
	const heartbeat = setInterval(() => void imports.note(id).catch(log), HEARTBEAT_MS).unref();
	const finish = async (run: IRun): Promise<void> => {
		const { report, toFix } = await reportOn(run);
		if (toFix.length > 0) await imports.keepRowsToFix(id, await workbookOf(toFix));
		await imports.note(id, report);
	};
	const end = async (run: IRun): Promise<void> =>
		await finish(run)
			.catch(log)
			.finally(() => clearInterval(heartbeat));
	if (!onExecutionEnd(context, end)) {
		clearInterval(heartbeat);
		showWarning(
			context,
			'This n8n does not say when an execution ends, so the form cannot show the result. Update the package.',
		);
	}
	return [items];
}
