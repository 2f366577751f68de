import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { Field } from '../../fields/Field';
import { describeIfVisible } from '../../salesforce/describe';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { OPT_OUT_LABELS } from '../../upsert/people/consent';
import { unique } from '../../values';
import { valueBefore } from '../decide/settle';
import { targetOf } from '../journal/entries';
import { plainLine, saidCurrencyOf, showValue } from './plainText';

const MAX_NAME_LENGTH = 120;

/**
 * The descriptions supply the labels of objects and fields. One is undefined if the user cannot see
 * its object.
 */
export type Descriptions = Array<SObject | undefined>;

export async function descriptionsFor(
	salesforce: Salesforce,
	{ proposals }: JournalEntry,
): Promise<Descriptions> {
	const objects = unique(proposals.map(({ object }) => object)).filter(Boolean);
	return await Promise.all(
		objects.map(async (object) => await describeIfVisible(salesforce, object)),
	);
}

export function nameOfRecord({ records }: JournalEntry, id: string | null): string {
	return plainLine(
		records.find((each) => each.id === id && each.name)?.name ?? '',
		MAX_NAME_LENGTH,
	);
}

/**
 * ProposalWords turns a call's proposals into the labels, values and reasons that a rep reads. Each
 * text is a single line.
 */
export class ProposalWords {
	constructor(
		private readonly entry: JournalEntry,
		private readonly sobjects: Descriptions,
		private readonly maxLength: number,
	) {}

	fieldOf({ object, field }: Proposal): Field | undefined {
		const sobject = this.sobjects.find((each) => each?.name === object);
		return sobject && fieldOf(sobject, field);
	}

	objectLabel({ object }: Proposal): string {
		return this.sobjects.find((each) => each?.name === object)?.label ?? object;
	}

	fieldLabel(proposal: Proposal): string {
		const { field } = proposal;
		const label = this.fieldOf(proposal)?.label ?? OPT_OUT_LABELS[field] ?? field;
		return plainLine(label, MAX_NAME_LENGTH);
	}

	recordName({ about, recordId }: Proposal): string {
		return about === undefined
			? nameOfRecord(this.entry, recordId)
			: plainLine(about, MAX_NAME_LENGTH);
	}

	/**
	 * The label names the field, and also its record unless that is the main record. An action item's
	 * label is only its subject.
	 */
	label(proposal: Proposal): string {
		const { about, recordId, object } = proposal;
		const isMain = about === undefined && [targetOf(this.entry)?.id, null].includes(recordId);
		const record = isMain ? '' : this.recordName(proposal);
		if (record && object === 'Task') return record;
		return [record, this.fieldLabel(proposal)].filter(Boolean).join(', ');
	}

	/** The entries of a list are joined by semicolons, so that they fit on one line. */
	show(proposal: Proposal, value: unknown, currency = proposal.currency): string {
		const text = showValue(this.fieldOf(proposal), value, { ...this.entry.call, currency });
		const entries = text.split('\n').filter((line) => line.trim());
		return plainLine(
			entries.reduce((all, next) => `${all.trimEnd().replace(/[.;,]$/, '')}; ${next}`, '').slice(2),
			this.maxLength,
		);
	}

	change(proposal: Proposal): string {
		const { status, from, to, added, entry, value } = proposal;
		const show = (each: unknown): string => this.show(proposal, each);
		if (entry !== undefined && value !== entry) {
			const next = added ?? value;
			if (status === 'undone')
				return value === null ? `put back ${show(entry)}` : `${show(next)} → ${show(entry)}`;
			return value === null
				? `${status === 'written' ? 'removed' : 'remove'} ${show(entry)}`
				: `${show(entry)} → ${show(next)}`;
		}
		if (status === 'undone')
			return added === undefined
				? `${show(to)} → ${show(valueBefore(proposal))}`
				: `removed ${show(added)}`;
		if (added !== undefined && status !== 'refused')
			return `${status === 'written' ? 'added' : 'add'} ${show(added)}`;
		if (to === undefined || status === 'refused')
			return this.show(proposal, value, saidCurrencyOf(proposal) ?? '');
		return `${show(from)} → ${show(to)}`;
	}

	/**
	 * An explanation can name the field by its API name, which the rep does not know, so that name is
	 * replaced by the label.
	 */
	why(proposal: Proposal, text = proposal.explanation ?? ''): string {
		const { field } = proposal;
		const words = text.replace(`${field}: `, '').split(/\b/);
		return plainLine(
			words.map((word) => (word === field ? this.fieldLabel(proposal) : word)).join(''),
			this.maxLength,
		);
	}
}
