import { DateTime, Info } from 'luxon';
import type { IExecuteFunctions } from 'n8n-workflow';
import { givenInboxNote } from '../shared/contracts/readContract';
import { invalid } from '../shared/Failure';
import { coerce } from '../shared/fields/coerce';
import type { AskedField } from '../shared/fields/Field';
import { InvalidValue } from '../shared/fields/InvalidValue';
import { maskTurns } from '../shared/masking/maskTurns';
import { masksNumbers } from '../shared/n8n/maskOption';
import { boundedNumber, type Parameters } from '../shared/n8n/Parameters';
import { readTranscript } from '../shared/transcript/readTranscript';
import { isBlank, namesOf, preview, textOf } from '../shared/values';
import type { ExtractionJob } from './ExtractionJob';
import type { ModelSettings } from '../shared/llm/Chat';
import { contextWindowOf } from '../shared/llm/contextWindow';
import { DEFAULT_CONCURRENCY, MAX_CONCURRENCY } from './properties/options';
import { isNote } from './notes';
import { readEarlierNodes } from './readEarlierNodes';
import { readFields } from './readFields';
import { versionSettings, type ExtractorVersion } from './versions';

const MAX_TOKENS = 100_000_000;
/** A voicemail greeting and the message left after it have fewer characters than this. */
const MAX_VOICEMAIL_LENGTH = 3000;
/** A current value is cut to this many characters, so that it does not crowd out the call. */
const MAX_CURRENT_LENGTH = 1000;

function readCallTime(given: unknown, timeZone: string): DateTime {
	if (!Info.normalizeZone(timeZone).isValid) {
		throw invalid(
			'INVALID_PARAMETER',
			`Time Zone is ${preview(timeZone)}. Give a name such as America/Chicago.`,
		);
	}
	const moment = coerce({ name: 'callTime', label: '', type: 'datetime' }, given, { timeZone });
	if (moment instanceof InvalidValue) {
		throw invalid(
			'INVALID_PARAMETER',
			`Call Time is ${preview(given)}, which is not one clear date. Write it like 2027-03-05T15:30:00Z.`,
		);
	}
	return (moment === null ? DateTime.now() : DateTime.fromISO(String(moment))).setZone(timeZone);
}

function readModel(
	parameters: Parameters,
	index: number,
	name: string,
	version: ExtractorVersion,
): ModelSettings {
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
	const window = tokens('contextWindow', 'Context Window');
	return {
		name,
		contextWindow: window || contextWindowOf(name),
		isWindowSet: window > 0,
		tracksWindow: version.tracksWindow,
		capsAnswers: version.capsAnswers,
		maxOutputTokens: tokens('maxOutputTokens', 'Max Output Tokens') || undefined,
		reasoningEffort: parameters.text('options.reasoningEffort', index).toLowerCase() || undefined,
		temperature: isBlank(temperature)
			? version.temperature
			: boundedNumber(temperature, { label: 'Temperature', min: 0, max: 2 }),
	};
}

function readFallback(
	parameters: Parameters,
	index: number,
	model: ModelSettings,
): ModelSettings | undefined {
	const name = parameters.text('options.fallbackModel', index);
	// The window and the effort were set for the first model, and may not suit this one.
	return name
		? {
				...model,
				name,
				contextWindow: contextWindowOf(name),
				isWindowSet: false,
				reasoningEffort: undefined,
			}
		: undefined;
}

async function readSource(
	context: IExecuteFunctions,
	parameters: Parameters,
	index: number,
): Promise<unknown> {
	if (parameters.choice('source', index, ['json', 'binary']) === 'json') {
		return parameters.get('transcript', index);
	}
	const name = parameters.text('binaryPropertyName', index);
	const files = Object.keys(context.getInputData()[index].binary ?? {});
	if (files.includes(name)) return await context.helpers.getBinaryDataBuffer(index, name);
	const fix =
		files.length > 0
			? `Set Input Binary Field to ${files.join(' or ')}.`
			: 'Put a node that downloads or reads the file before this one.';
	throw invalid('NO_TRANSCRIPT', `The item has no file under ${preview(name)}. ${fix}`);
}

/**
 * Only the values of the fields asked for are read, so that the rest of a record never reaches the
 * model.
 */
function readCurrentValues(
	parameters: Parameters,
	index: number,
	fields: AskedField[],
	found: unknown,
): Map<string, string> {
	const record = parameters.object('options.currentValues', index);
	if (!record && !isBlank(parameters.get('options.currentValues', index))) {
		throw invalid(
			'INVALID_PARAMETER',
			'Current Values is not an object. Give JSON such as {"Amount": 40000}.',
		);
	}
	const byName = new Map(
		Object.entries({ ...Object(found), ...record }).map(([name, value]) => [
			name.toLowerCase(),
			value,
		]),
	);
	return new Map(
		fields.flatMap(({ name, type }): Array<[string, string]> => {
			const value = byName.get(name.toLowerCase());
			const text = typeof value === 'boolean' ? String(value) : textOf(value);
			return text && type !== 'encryptedstring' ? [[name, text.slice(0, MAX_CURRENT_LENGTH)]] : [];
		}),
	);
}

export async function readJob(
	context: IExecuteFunctions,
	parameters: Parameters,
	index: number,
	connectedModel?: string,
): Promise<ExtractionJob> {
	const warnings: string[] = [];
	const source = await readSource(context, parameters, index);
	const read = await readTranscript(source, (message) => warnings.push(message));
	const masks = masksNumbers(context.getNode(), parameters.get('options.maskNumbers', index));
	const turns = masks ? await maskTurns(read) : read;
	const timeZone = parameters.text('options.timeZone', index) || undefined;
	const version = versionSettings(context.getNode());
	const earlier = readEarlierNodes(
		version.readsEarlierNodes ? context.getInputData()[index].json : {},
	);
	const { fields: asked, hubSpot } = readFields(parameters, index, earlier);
	const { questions = [], background = [] } = earlier.hasRecords ? earlier.judgmentsOn(asked) : {};
	const fields = [
		...asked.filter((field) => !isNote(field)),
		...questions,
		...asked.filter(isNote),
	];
	// Find's "no conversation" is trusted only for a short transcript, since the user may have given
	// this node another one.
	const isShort = turns.reduce((sum, { text }) => sum + text.length, 0) < MAX_VOICEMAIL_LENGTH;
	const model = readModel(
		parameters,
		index,
		connectedModel ?? parameters.text('model', index),
		version,
	);
	return {
		turns: earlier.hasNoConversation && isShort ? [] : turns,
		warnings: [...warnings, ...earlier.warnings],
		fields,
		hubSpot,
		callTime: readCallTime(parameters.get('callTime', index), timeZone ?? context.getTimezone()),
		timeZone,
		instructions: parameters.text('options.instructions', index),
		ourSide: namesOf(parameters.get('options.ourSide', index)).join(', ') || earlier.ourSide,
		theirNames: earlier.theirNames,
		background,
		currentValues: readCurrentValues(parameters, index, fields, earlier.valuesOf(asked)),
		model,
		fallbackModel: connectedModel ? undefined : readFallback(parameters, index, model),
		hasReview: version.hasReview,
		omitsPrivateMatters: version.omitsPrivateMatters,
		secondReading:
			version.hasSecondReading && parameters.flag('options.secondReading', index, true),
		runsAgain:
			givenInboxNote(context.getInputData()[index].json.inbox, ['runsAgain']).runsAgain === true,
		confirmedOnly: parameters.flag('options.confirmedOnly', index),
		includeTranscript: parameters.flag('options.includeTranscript', index),
	};
}

export function readConcurrency(parameters: Parameters): number {
	const bounds = { min: 1, max: MAX_CONCURRENCY, fallback: DEFAULT_CONCURRENCY };
	return Math.floor(
		parameters.number('options.concurrency', 0, { label: 'Parallel Requests', ...bounds }),
	);
}
