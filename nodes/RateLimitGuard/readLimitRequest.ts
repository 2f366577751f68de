import { invalid } from '../shared/Failure';
import { boundedNumber, type Parameters } from '../shared/n8n/Parameters';
import type { LimitRequest, RateWindow } from '../shared/store/Store';
import { storeKey } from '../shared/store/storeKey';
import { objectsOf } from '../shared/values';
import { PRESETS } from './presets';
import { normalizeLimitKey } from './normalizeLimitKey';

const MAX_KEY_LENGTH = 2000;
const MAX_LIMIT = 1e9;
/** The longest window is 32 days, so that a monthly limit fits. */
const MAX_WINDOW_SECONDS = 32 * 86_400;

/**
 * The reader gives each item's key as the store knows it. Case is ignored, since keys are often
 * email addresses.
 */
export function keyReader(parameters: Parameters): (index: number) => string {
	let last: [given: string, key: string] | undefined;
	return (index) => {
		const given = parameters.text('key', index);
		if (given === last?.[0]) return last[1];
		if (!given)
			throw invalid(
				'BLANK_KEY',
				'Key is empty for this item. Give text, or an expression that always has a value.',
			);
		if (given.length > MAX_KEY_LENGTH)
			throw invalid(
				'KEY_TOO_LONG',
				`Key has ${given.length} characters and the limit is ${MAX_KEY_LENGTH}. Shorten it.`,
			);
		last = [given, storeKey('key', normalizeLimitKey(given))];
		return last[1];
	};
}

function windowOf(limit: unknown, seconds: unknown): RateWindow {
	return {
		limit: boundedNumber(limit, { label: 'Limit', min: 0.001, max: MAX_LIMIT }),
		ms: Math.ceil(
			boundedNumber(seconds, { label: 'Window', min: 0.001, max: MAX_WINDOW_SECONDS }) * 1000,
		),
	};
}

function readWindows(parameters: Parameters, index: number): RateWindow[] {
	const preset = parameters.choice('preset', index, ['custom', ...Object.keys(PRESETS)]);
	const own =
		preset === 'custom'
			? [windowOf(parameters.get('limit', index), parameters.get('windowSeconds', index))]
			: PRESETS[preset].windows.map(([limit, seconds]) => windowOf(limit, seconds));
	const more = objectsOf(parameters.get('moreWindows.entries', index)).map(
		({ limit, windowSeconds }) => windowOf(limit, windowSeconds),
	);
	const reserved = parameters.number('options.reservedPercent', index, {
		label: 'Reserved Share',
		min: 0,
		max: 100,
		fallback: 0,
	});
	const share = parameters.flag('options.priority', index) ? 100 : 100 - reserved;
	// Windows of one length share a counter, so only the tightest of them matters.
	return [...Map.groupBy([...own, ...more], ({ ms }) => ms)].map(([ms, sameLength]) => ({
		ms,
		limit: (Math.min(...sameLength.map(({ limit }) => limit)) * share) / 100,
	}));
}

export function readMaxWaitMs(parameters: Parameters): number {
	return (
		parameters.number('maxWaitSeconds', 0, { label: 'Longest Wait', min: 0, max: 86_400 }) * 1000
	);
}

export function limitRequestReader(parameters: Parameters): (index: number) => LimitRequest {
	const keyOf = keyReader(parameters);
	const varies = parameters.varies(
		'preset',
		'limit',
		'windowSeconds',
		'moreWindows',
		'options.reservedPercent',
		'options.priority',
	);
	let windows: RateWindow[] | undefined;
	return (index) => {
		windows = (!varies && windows) || readWindows(parameters, index);
		const cost = parameters.number('options.cost', index, {
			label: 'Cost',
			min: 0,
			max: MAX_LIMIT,
			fallback: 1,
		});
		const tooSmall = windows.find(({ limit }) => cost > limit);
		if (!tooSmall) return { key: keyOf(index), cost, windows };
		throw invalid(
			'COST_TOO_HIGH',
			`This item costs ${cost}, and at most ${tooSmall.limit} is open to it in ${tooSmall.ms / 1000} s, so waiting cannot help. Split the work, or raise the limit.`,
		);
	};
}
