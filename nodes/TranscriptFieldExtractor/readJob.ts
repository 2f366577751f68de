import { DateTime, Info } from 'luxon';
import { invalid } from '../shared/Failure';
import { coerce } from '../shared/fields/coerce';
import { Unfit } from '../shared/fields/Unfit';
import { boundedNumber, type Parameters } from '../shared/n8n/Parameters';
import { isBlank, preview } from '../shared/values';
import type { Job } from './Job';
import type { ModelSettings } from './model/Chat';
import { contextWindowOf } from './model/contextWindow';
import { DEFAULT_CONCURRENCY, MAX_CONCURRENCY } from './properties';
import { readFields } from './readFields';
import { readTranscript } from '../shared/transcript/readTranscript';

const MAX_TOKENS = 100_000_000;

function readCallTime(given: unknown, timeZone: string): DateTime {
	if (!Info.normalizeZone(timeZone).isValid) {
		throw invalid(
			'INVALID_PARAMETER',
			`Time Zone is ${preview(timeZone)}. Give a name such as America/Chicago.`,
		);
	}
	const moment = coerce({ name: 'callTime', label: '', type: 'datetime' }, given, { timeZone });
	if (moment instanceof Unfit) {
		throw invalid(
			'INVALID_PARAMETER',
			`Call Time is ${preview(given)}, which is not one clear date. Write it like 2027-03-05T15:30:00Z.`,
		);
	}
	return (moment === null ? DateTime.now() : DateTime.fromISO(String(moment))).setZone(timeZone);
}

function readModel(parameters: Parameters, index: number): ModelSettings {
	const name = parameters.text('model', index);
	if (!name) throw invalid('INVALID_PARAMETER', 'Model is empty. Choose one, or give its ID.');
	const tokens = (option: string, label: string): number =>
		Math.floor(
			parameters.number(`options.${option}`, index, {
				label,
				min: 0,
				max: MAX_TOKENS,
				fallback: 0,
			}),
		);
	const temperature = parameters.get('options.temperature', index);
	return {
		name,
		contextWindow: tokens('contextWindow', 'Context Window') || contextWindowOf(name),
		maxOutputTokens: tokens('maxOutputTokens', 'Max Output Tokens') || undefined,
		reasoningEffort: parameters.text('options.reasoningEffort', index).toLowerCase() || undefined,
		temperature: isBlank(temperature)
			? undefined
			: boundedNumber(temperature, { label: 'Temperature', min: 0, max: 2 }),
	};
}

export function readJob(parameters: Parameters, index: number, workflowTimeZone: string): Job {
	const timeZone = parameters.text('options.timeZone', index) || workflowTimeZone;
	return {
		turns: readTranscript(parameters.get('transcript', index)),
		fields: readFields(parameters.get('schema', index)),
		callTime: readCallTime(parameters.get('callTime', index), timeZone),
		instructions: parameters.text('options.instructions', index),
		model: readModel(parameters, index),
		includeTranscript: parameters.flag('options.includeTranscript', index),
	};
}

export function readConcurrency(parameters: Parameters): number {
	const bounds = { min: 1, max: MAX_CONCURRENCY, fallback: DEFAULT_CONCURRENCY };
	return Math.floor(
		parameters.number('options.concurrency', 0, { label: 'Parallel Requests', ...bounds }),
	);
}
