import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { describeIfVisible } from '../../salesforce/describe';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf } from '../../salesforce/SObject';
import { isOptOut } from '../../upsert/people/consent';
import type { CallJournal } from '../journal/CallJournal';
import { decisionOn } from '../journal/entries';
import type { FieldFigures } from './CallReport';
import { findLaterChanges, type WrittenValue } from './laterChanges';

/**
 * The report advises Write for a field once at least MIN_JUDGED of its values were judged and
 * MIN_SHARE of those were kept.
 */
export const [MIN_JUDGED, MIN_SHARE] = [30, 0.95];
/**
 * Checking a value means reading its record from Salesforce, so a field with more written values
 * than this is sampled evenly.
 */
export const MAX_CHECKED = 500;

type Counts = Pick<
	FieldFigures,
	| 'object'
	| 'field'
	| 'written'
	| 'accepted'
	| 'corrected'
	| 'rejected'
	| 'undecided'
	| 'judged'
	| 'stood'
>;

interface CountedField {
	counts: Counts;
	/** The sample has one in every `step` of the written values. */
	sample: WrittenValue[];
	step: number;
}

function sampleOf(counted: CountedField, value: WrittenValue): void {
	if (counted.counts.written++ % counted.step !== 0) return;
	if (counted.sample.push(value) <= MAX_CHECKED) return;
	counted.sample = counted.sample.filter((_, at) => at % 2 === 0);
	counted.step *= 2;
}

function adviceOn(field: string, judged: number, stood: number): FieldFigures['advice'] {
	// An opt-out gets no advice, because it is written in every mode.
	if (judged < MIN_JUDGED || isOptOut(field)) return null;
	return stood / judged >= MIN_SHARE ? 'write' : 'suggest';
}

/**
 * The tally counts for each field how many of the calls' values people kept, corrected or rejected.
 */
export class FieldTally {
	private readonly fields = new Map<string, CountedField>();

	/**
	 * Undoing or moving a whole call says nothing about whether its single values were right, so
	 * those values are not counted.
	 */
	add(entry: JournalEntry): void {
		for (const proposal of entry.state === 'undone' ? [] : entry.proposals)
			if (proposal.object !== 'Task' && !proposal.leftDealId) this.count(entry, proposal);
	}

	async figures(salesforce: Salesforce, journal: CallJournal): Promise<FieldFigures[]> {
		const fields = [...this.fields.values()];
		const changes = await findLaterChanges(
			salesforce,
			journal,
			fields.flatMap(({ sample }) => sample),
		);
		const figures: FieldFigures[] = [];
		for (const { counts, sample } of fields) {
			const sobject = await describeIfVisible(salesforce, counts.object);
			const label = (sobject && fieldOf(sobject, counts.field)?.label) ?? counts.field;
			const checked = sample.filter((value) => changes.has(value)).length;
			const changedLater = sample.filter((value) => changes.get(value)).length;
			// The sample is scaled up to all the written values, because otherwise the reviewed values
			// would weigh too much.
			const weight = sample.length > 0 ? counts.written / sample.length : 0;
			const judged = counts.judged + Math.round(checked * weight);
			const stood = counts.stood + Math.round((checked - changedLater) * weight);
			figures.push({
				...counts,
				label: `${sobject?.label ?? counts.object}: ${label}`,
				...{ checked, changedLater, judged, stood },
				advice: adviceOn(counts.field, judged, stood),
			});
		}
		return figures.sort((one, other) => one.label.localeCompare(other.label, 'en'));
	}

	private count(entry: JournalEntry, proposal: Proposal): void {
		const { object, field, status, doubt, id } = proposal;
		const { kind } = entry.decisions.find(({ proposalId }) => proposalId === id) ?? {};
		const isTakenBack = decisionOn(entry, proposal)?.kind === 'undone';
		const isReviewed = kind === 'accepted' || kind === 'corrected' || kind === 'rejected';
		if (!isReviewed && !isTakenBack && status !== 'written' && status !== 'held') return;
		const key = `${object}.${field}`;
		const none = {
			written: 0,
			accepted: 0,
			corrected: 0,
			rejected: 0,
			undecided: 0,
			judged: 0,
			stood: 0,
		};
		const counted = this.fields.get(key) ?? {
			counts: { object, field, ...none },
			sample: [],
			step: 1,
		};
		this.fields.set(key, counted);
		const { counts } = counted;
		if (!isReviewed) {
			if (status === 'held') counts.undecided++;
			else sampleOf(counted, { proposal, isTakenBack });
			return;
		}
		counts[kind]++;
		// A value in doubt is held in every mode, so it says nothing for or against Write.
		if (doubt) return;
		counts.judged++;
		if (kind === 'accepted' && !isTakenBack) counts.stood++;
	}
}
