// Loaded into n8n before its own code. It logs, for each run of one of our nodes, its time and its
// longest block, with and without garbage collection. It also logs for how long n8n's own handling
// of the node's output then blocks.
/* global console, performance, setImmediate, setInterval, clearInterval */
const Module = require('node:module');
const { PerformanceObserver } = require('node:perf_hooks');
const { setTimeout: sleep } = require('node:timers/promises');

/** Shorter gaps between ticks are not kept. */
const MIN_BLOCK_MS = 5;

const pauses = [];
new PerformanceObserver((list) => pauses.push(...list.getEntries())).observe({ type: 'gc' });

const withoutPauses = ([from, to]) =>
	pauses
		.filter(({ startTime }) => startTime >= from && startTime < to)
		.reduce((ms, { duration }) => ms - duration, to - from);

const watched = new WeakSet();
const load = Module._load;

Module._load = function (request, ...rest) {
	const loaded = load.call(this, request, ...rest);
	if (!request.endsWith('/runSupported') || watched.has(loaded)) return loaded;
	watched.add(loaded);
	const { runSupported } = loaded;
	loaded.runSupported = async (context, code) => {
		const startedAt = performance.now();
		const blocks = [];
		let last = startedAt;
		const tick = () => {
			const now = performance.now();
			if (now - last > MIN_BLOCK_MS) blocks.push([last, now]);
			last = now;
		};
		const ticking = setInterval(tick, 1);
		try {
			return await runSupported(context, code);
		} finally {
			tick();
			clearInterval(ticking);
			// The observer learns of a pause only after a turn.
			await sleep(20);
			const longest = Math.max(0, ...blocks.map(([from, to]) => to - from));
			const ours = Math.max(0, ...blocks.map(withoutPauses));
			const returnedAt = performance.now();
			setImmediate(() => {
				const after = performance.now() - returnedAt;
				console.log(`watched ${JSON.stringify({ ms: last - startedAt, longest, ours, after })}`);
			});
		}
	};
	return loaded;
};
