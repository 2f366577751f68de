/**
 * V8 lets objects with the same keys share one layout, but remembers only about 1,500 different
 * first keys for `{}`, and n8n's own libraries use them up. Each `{}` that is then filled key by key
 * gets a layout of its own, which takes several times the time and the memory. Objects from this
 * constructor are as plain as `{}`, and V8 counts their first keys apart.
 */
const PlainObject = Object.assign(function () {}, {
	prototype: Object.prototype,
}) as unknown as new () => object;

/** Code that runs for each row of a large load uses `emptyObject()` in place of `{}`. */
export function emptyObject<Value>(): Record<string, Value> {
	return new PlainObject() as Record<string, Value>;
}

/** `merged` gives what `{ ...first, ...second }` gives, and starts from `emptyObject()`. */
export function merged<First extends object, Second extends object = object>(
	first: First,
	second?: Second,
): First & Second {
	// Assigning a key of this name would change the prototype, where a spread copies the key.
	if (Object.hasOwn(first, '__proto__') || (second && Object.hasOwn(second, '__proto__')))
		return { ...first, ...second } as First & Second;
	return Object.assign(emptyObject(), first, second);
}
