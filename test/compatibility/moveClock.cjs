// Once loaded, this moves the process's clock by SCRIBE_CLOCK_OFFSET_MS. The clock keeps running,
// so that several processes with the same offset agree.
const offsetMs = Number(process.env.SCRIBE_CLOCK_OFFSET_MS);
const realNow = Date.now;
const now = () => realNow() + offsetMs;

globalThis.Date = new Proxy(Date, {
	construct: (target, args, newTarget) =>
		Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
});
Date.now = now;
// Some libraries know a date by its constructor.
Date.prototype.constructor = Date;
