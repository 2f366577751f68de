import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { Failure, invalid, toFailure } from '../shared/Failure';
import type { Batch } from '../shared/n8n/Batch';
import { Parameters } from '../shared/n8n/Parameters';
import { runBatch } from '../shared/n8n/runBatch';
import { preview } from '../shared/values';
import { readList } from './readList';
import { versionSettings } from './versions';

const USUAL_FIELD = 'data';
const LISTED_ROWS = 20;

function fieldOf(context: IExecuteFunctions, parameters: Parameters, index: number): string {
	const named = parameters.text('options.binaryPropertyName', index);
	const fields = Object.keys(context.getInputData()[index].binary ?? {});
	if (fields.includes(named || USUAL_FIELD)) return named || USUAL_FIELD;
	if (!named && fields.length === 1) return fields[0];
	if (fields.length === 0)
		throw invalid(
			'NO_FILE',
			'The item has no file. Put a node that uploads, downloads or reads the list before this one.',
		);
	const cause = named ? `no file under ${preview(named)}` : 'several files';
	throw invalid(
		'NO_FILE',
		`The item has ${cause}. Set the option Input Binary Field to ${fields.join(' or ')}.`,
	);
}

function allOf([first, ...others]: Failure[]): Failure {
	const rows = others.slice(0, LISTED_ROWS).map(({ extra }) => extra.row);
	const more =
		others.length > 0 ? ` ${others.length} more cannot be read: ${rows.join(', ')}.` : '';
	first.message += `${more} To go on with the other rows, set On Error to use the error output.`;
	return first;
}

async function read(batch: Batch, parameters: Parameters, index: number): Promise<void> {
	const { context } = batch;
	const field = fieldOf(context, parameters, index);
	const file = context.getInputData()[index].binary?.[field].fileName ?? field;
	const { keepsDoubtfulRows, passesFile } = versionSettings(context.getNode());
	const { rows, notes } = await readList(
		await context.helpers.getBinaryDataBuffer(index, field),
		file,
		keepsDoubtfulRows,
	);
	for (const message of notes)
		context.addExecutionHints({ message, type: 'info', location: 'outputPane' });
	const failures = rows.filter((row) => row instanceof Failure);
	if (batch.stopsOnError && failures.length > 0) throw allOf(failures);
	batch.emit(
		index,
		rows.map((value) => ({ output: 0, value, binary: passesFile ? undefined : null })),
	);
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runBatch(context, {}, async (batch) => {
		const parameters = new Parameters(context);
		for (const index of batch.pending) {
			await read(batch, parameters, index).catch((error: unknown) =>
				batch.fail(index, toFailure(error)),
			);
			if (batch.halted) return;
		}
	});
}
