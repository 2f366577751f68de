/**
 * An InvalidValue says why a value cannot go into a field. Its reason completes a sentence that
 * starts with the value, such as "is not a number".
 */
export class InvalidValue {
	constructor(readonly reason: string) {}
}
