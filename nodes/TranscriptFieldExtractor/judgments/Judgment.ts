import type { StateOfEntry } from '../../shared/contracts/extraction';
import type { AskedField } from '../../shared/fields/Field';

/**
 * A judgment is a question about the call that fills no field. It is asked like a field, so that it
 * costs no request of its own and gets the same second reading.
 */
export interface Judgment extends AskedField {
	/** A stored entry or an open Task is the subject of the question, if it has one. */
	subject?: Pick<StateOfEntry, 'recordId' | 'field' | 'entry'>;
	/** Each option of the question about the deal stands for the ID at its place. */
	dealIds?: string[];
	/** A question about a level is about the method's element of this name. */
	element?: string;
	isJudgment: true;
}

export interface Judgments {
	questions: Judgment[];
	/** These sections of the request say what the questions refer to. */
	background: string[];
}

/** Salesforce allows no leading underscore, so these names cannot meet one of its fields. */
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

/** An answer about an entry is a state, after which a changed or moved one has its new text or day. */
export function readState(answer: string): Pick<StateOfEntry, 'state' | 'becomes'> | undefined {
	const [, word, rest = ''] =
		/^\W*(same|changed|gone|done|moved)\b["']?(?:\s*:(.*))?/is.exec(answer) ?? [];
	const state = word?.toLowerCase() as StateOfEntry['state'] | undefined;
	const becomes = rest.replace(/\s+/g, ' ').trim();
	if (state === 'changed' || state === 'moved') return becomes ? { state, becomes } : undefined;
	return state && { state };
}
