import { scoreDeals } from '../../../../shared/callSync/scoring/scoreDeals';
import { invalid } from '../../../../shared/Failure';
import { isIdOf } from '../../../../shared/salesforce/ids';
import { unique } from '../../../../shared/values';
import type { OperationContext } from '../../UpsertOperation';
import { readRecordId } from '../readCall';

function readDealId({ parameters }: OperationContext, index: number): string {
	const text = parameters.text('opportunityId', index);
	const id = text && readRecordId('Deal ID', text);
	if (isIdOf('Opportunity', id)) return id;
	throw invalid(
		'INVALID_PARAMETER',
		`Deal ID is ${id ? `${id}, which is no deal's` : 'empty'}. Give the ID of an Opportunity.`,
	);
}

export async function execute(context: OperationContext): Promise<void> {
	const { run, batch, parameters, journal } = context;
	const timeZone = batch.context.getTimezone();
	if (parameters.choice('deals', 0, ['one', 'allOpen']) === 'allOpen') {
		const scores = await scoreDeals(run, await journal(), { timeZone });
		// The deals are given once, however many items come in.
		for (const [at, index] of batch.pending.entries())
			batch.emit(index, at === 0 ? scores.map((value) => ({ output: 0, value })) : []);
		return;
	}
	const wanted = batch.readEach((index) => ({ index, id: readDealId(context, index) }));
	if (batch.halted || wanted.length === 0) return;
	const ids = unique(wanted.map(({ id }) => id));
	const scores = await scoreDeals(run, await journal(), { ids, timeZone });
	const byId = new Map(scores.map((score) => [score.id, score]));
	for (const { index, id } of wanted)
		batch.settle(
			index,
			byId.get(id) ??
				invalid('NOT_FOUND', `This user sees no deal with the ID ${id}. Check the ID.`),
		);
}
