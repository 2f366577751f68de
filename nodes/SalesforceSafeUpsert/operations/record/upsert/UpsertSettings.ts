import type { Upload } from '../../../../shared/contracts/list';
import type { Parameters } from '../../../../shared/n8n/Parameters';
import { namesOf, objectsOf, textOf, unique } from '../../../../shared/values';
import { fieldRuleNamed, type GivenRule } from '../../../../shared/upsert/prepare/readFieldRules';
import { MODES, type WritePolicy } from '../../../../shared/upsert/WritePolicy';

/** The settings are the parameters that say how to treat a record, as opposed to what is in it. */
export interface UpsertSettings extends Omit<WritePolicy, 'sobject'> {
	object: string;
	matchRules: string[][];
	fieldRules: GivenRule[];
	ignoreUnknown: boolean;
	isListRow: boolean;
	companyFromEmail: boolean;
	recordType: string;
	eventTimeField: string;
	campaign: string;
	memberStatus: string;
}

const DEFAULT_RULES = [
	'overwrite',
	'onlyIfEmpty',
	'onCreate',
	'locked',
	'highestConfidence',
	'mostRecent',
];
const FLAGS = [
	'clearBlanks',
	'allowOptIn',
	'searchContactsAndLeads',
	'linkAccount',
	'runAssignmentRules',
	'passDuplicateAlerts',
	'companyFromEmail',
] as const;

/** These facts decide the defaults of the options that are not set. */
export interface Defaults {
	timeZone: string;
	hasBulkApi: boolean;
	hasSource: boolean;
	/**
	 * `upload` is what the marketer chose, if the execution began with the Lead List Form Trigger.
	 */
	upload: Partial<Upload>;
}

function readSettings(
	parameters: Parameters,
	index: number,
	{ timeZone, hasBulkApi, hasSource, upload }: Defaults,
	isListRow: boolean,
): UpsertSettings {
	const flag = (name: string): boolean => parameters.flag(`options.${name}`, index);
	const fallbacks = objectsOf(parameters.get('fallbackRules.entries', index)).map(
		({ fields }) => fields,
	);
	return {
		object: parameters.text('object', index),
		mode: parameters.choice('mode', index, MODES),
		dryRun: upload.isTrial === true || parameters.flag('dryRun', index),
		campaign: parameters.text('options.campaign', index) || (isListRow && upload.campaign) || '',
		memberStatus:
			parameters.text('options.memberStatus', index) || (isListRow && upload.memberStatus) || '',
		matchRules: [parameters.get('matchFields', index), ...fallbacks].map(namesOf),
		fieldRules: objectsOf(parameters.get('fieldRules.entries', index))
			.filter(({ field }) => field)
			.map(({ field, rule }) => ({
				field: textOf(field),
				rule: fieldRuleNamed(textOf(rule)),
			})),
		defaultRule: fieldRuleNamed(
			parameters.choice(
				'options.defaultRule',
				index,
				unique([hasSource ? 'highestConfidence' : 'overwrite', ...DEFAULT_RULES]),
			),
		),
		coercion: {
			timeZone,
			dateOrder: parameters.choice('options.dateOrder', index, ['', 'mdy', 'dmy']) || undefined,
			numberFormat:
				parameters.choice('options.numberFormat', index, ['', 'point', 'comma']) || undefined,
			truncate: flag('truncate'),
			html: flag('html'),
			allowUnlistedOptions: flag('allowUnlistedOptions'),
		},
		ignoreUnknown:
			parameters.choice(
				'options.unknownFields',
				index,
				isListRow ? ['ignore', 'refuse'] : ['refuse', 'ignore'],
			) === 'ignore',
		isListRow,
		useBulkApi: hasBulkApi && parameters.flag('options.useBulkApi', index, true),
		recordType: parameters.text('options.recordType', index),
		eventTimeField: parameters.text('options.eventTimeField', index),
		...(Object.fromEntries(FLAGS.map((name) => [name, flag(name)])) as Record<
			(typeof FLAGS)[number],
			boolean
		>),
	};
}

/** The settings are read once for all items, unless one of them is an expression. */
export function settingsReader(
	parameters: Parameters,
	defaults: Defaults,
): (index: number, isListRow: boolean) => UpsertSettings {
	const varies = parameters.varies(
		'object',
		'mode',
		'dryRun',
		'matchFields',
		'fallbackRules',
		'fieldRules',
		'options',
	);
	let last: UpsertSettings | undefined;
	return (index, isListRow) =>
		(last =
			(!varies && last?.isListRow === isListRow && last) ||
			readSettings(parameters, index, defaults, isListRow));
}
