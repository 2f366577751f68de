import type { StateOfEntry } from '../../shared/contracts/extraction';
import type { AskedField } from '../../shared/fields/Field';

/**
 * A judgment is a question about the call that fills no field. It is asked like a field, so that it
 * costs no request of its own and gets the same second reading.
 */
export interface Judgment extends AskedField {
	/** The subject is the stored entry or the open Task that the question is about. */
	subject?: Pick<StateOfEntry, 'recordId' | 'field' | 'entry'>;
	/**
	 * In the question about the deal, each option stands for the Opportunity ID at the same index.
	 */
	dealIds?: string[];
	/** In a question about a level, this is the name of the method's element. */
	element?: string;
	isJudgment: true;
}

export interface Judgments {
	questions: Judgment[];
	/** The background is the sections of the request that list what the questions ask about. */
	background: string[];
}

/** No Salesforce field begins with an underscore, so these names cannot collide with one. */
export const [KIND, DEAL, CHAMPION] = ['_kind', '_deal', '_champion'];

export function judgment(name: string, question: string, more: Partial<Judgment> = {}): Judgment {
	return {
		name,
		label: name,
		type: more.options ? 'picklist' : 'string',
		question,
		isJudgment: true,
		...more,
	};
}

/** An answer about an element is one of its options, such as "level2" or "back0". */
export function readLevel(answer: string): { level: number; isLoss: boolean } {
	return { level: Number(answer.replace(/\D/g, '')), isLoss: answer.startsWith('back') };
}

export function isJudgment(field: AskedField): field is Judgment {
	return field.name.startsWith('_') && 'isJudgment' in field;
}

/**
 * An answer about an entry is a state such as "same" or "gone". "changed" is followed by the new
 * text, and "moved" by the new date.
 */
export function readState(answer: string): Pick<StateOfEntry, 'state' | 'becomes'> | undefined {
	const [, word, rest = ''] =
		/^\W*(same|changed|gone|done|moved)\b["']?(?:\s*:(.*))?/is.exec(answer) ?? [];
	const state = word?.toLowerCase() as StateOfEntry['state'] | undefined;
	const becomes = rest.replace(/\s+/g, ' ').trim();
	if (state === 'changed' || state === 'moved') return becomes ? { state, becomes } : undefined;
	return state && { state };
}
