import type { Field } from '../fields/Field';
import { InvalidValue } from '../fields/InvalidValue';

/** `readId` gives the ID in its 18-character form, which is safe to compare in any letter case. */
export function readId(text: string): string | InvalidValue {
	// Every ID has digits, and a name of fifteen letters has none.
	if (!/^(?=.*\d)[a-zA-Z0-9]{15}([a-zA-Z0-5]{3})?$/.test(text)) {
		return new InvalidValue('is not a Salesforce ID, which has 15 or 18 letters and digits');
	}
	const alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ012345';
	const blocks = [0, 5, 10].map((start) => [...text.slice(start, start + 5)]);
	if (text.length === 15) {
		const capitals = (block: string[]): number =>
			block.reduce((bits, letter, place) => bits + (/[A-Z]/.test(letter) ? 1 << place : 0), 0);
		return text + blocks.map((block) => alphabet[capitals(block)]).join('');
	}
	// The suffix records which letters are capitals, so an id whose case was lost can be restored.
	const suffix = text.slice(15).toUpperCase();
	const restored = blocks.flatMap((block, index) =>
		block.map((letter, place) =>
			alphabet.indexOf(suffix[index]) & (1 << place) ? letter.toUpperCase() : letter.toLowerCase(),
		),
	);
	return restored.join('') + suffix;
}

/**
 * The first three characters of an ID name its object. A custom object's prefix differs from org to
 * org.
 */
const KEY_PREFIXES: Record<string, string | undefined> = {
	Account: '001',
	Contact: '003',
	User: '005',
	Opportunity: '006',
	Group: '00G',
	OpportunityContactRole: '00K',
	Lead: '00Q',
	RecordType: '012',
	Case: '500',
	Campaign: '701',
};

/** The name is empty for an ID of any other object. */
export function objectOfId(id: string): string {
	return Object.keys(KEY_PREFIXES).find((name) => KEY_PREFIXES[name] === id.slice(0, 3)) ?? '';
}

/** `objectsOfId` gives those of a lookup's objects that the ID can belong to. */
export function objectsOfId({ referenceTo = [] }: Field, id: string): string[] {
	const known = objectOfId(id);
	return referenceTo.filter((name) => (known ? name === known : !KEY_PREFIXES[name]));
}

export function isIdOf(
	object: 'Account' | 'Case' | 'Contact' | 'Lead' | 'Opportunity',
	id: string,
): boolean {
	return id.slice(0, 3) === KEY_PREFIXES[object];
}
