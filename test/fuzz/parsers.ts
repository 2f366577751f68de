import { normalizeLimitKey } from '../../nodes/RateLimitGuard/normalizeLimitKey';
import { DateTime } from 'luxon';
import { PROVIDERS } from '../../nodes/CallWebhookTrigger/providers';
import { readList } from '../../nodes/LeadListReader/readList';
import { readResponse } from '../../nodes/RateLimitGuard/operations/report/readResponse';
import { isSameKey } from '../../nodes/shared/upsert/identity/canonical';
import { whyUnusableAsKey } from '../../nodes/shared/upsert/identity/whyUnusableAsKey';
import { bareName } from '../../nodes/shared/upsert/people/bareName';
import { optOutsIn } from '../../nodes/shared/upsert/prepare/consentColumns';
import { listCell } from '../../nodes/shared/upsert/prepare/listCells';
import { Failure } from '../../nodes/shared/Failure';
import { coerce } from '../../nodes/shared/fields/coerce';
import { currenciesIn } from '../../nodes/shared/fields/currency';
import { phoneSearchVariants } from '../../nodes/shared/fields/phone';
import { placeholderKind } from '../../nodes/shared/fields/placeholders';
import { maskJson } from '../../nodes/shared/masking/maskJson';
import { valueAt } from '../../nodes/CallWebhookTrigger/otherProvider/CallPaths';
import { readTranscript } from '../../nodes/shared/transcript/readTranscript';
import { nameOfCodes } from '../../nodes/shared/fields/currencyNames';
import { checkNote } from '../../nodes/TranscriptFieldExtractor/evidence/checkNote';
import { Conversation } from '../../nodes/TranscriptFieldExtractor/evidence/Conversation';
import { currenciesOf } from '../../nodes/TranscriptFieldExtractor/evidence/currencies';
import { statementsAt } from '../../nodes/TranscriptFieldExtractor/evidence/statements';
import type { ExtractionJob } from '../../nodes/TranscriptFieldExtractor/ExtractionJob';
import { isNote, NOTE_FIELDS } from '../../nodes/TranscriptFieldExtractor/notes';
import { decoysFor } from '../../nodes/TranscriptFieldExtractor/secondReading/decoys';
import { layOutTranscript } from '../../nodes/TranscriptFieldExtractor/Transcript';
import { compareSpoken } from '../../nodes/TranscriptFieldExtractor/spoken/compareSpoken';
import { LANGUAGES } from '../../nodes/TranscriptFieldExtractor/spoken/Language';
import { checkerOf } from '../TranscriptFieldExtractor/check';

const TYPES = [
	'string',
	'textarea',
	'boolean',
	'int',
	'double',
	'currency',
	'percent',
	'date',
	'datetime',
	'time',
	'email',
	'phone',
	'url',
	'id',
	'picklist',
	'multipicklist',
] as const;
/** A model's answer is capped, so a note is never as long as a transcript. */
const MAX_NOTE_LENGTH = 10_000;
const SPOKEN = {
	currency: '40000',
	date: '2027-03-05',
	time: '15:30:00.000Z',
	datetime: '2027-03-05T15:30:00.000Z',
	email: 'a@b.com',
	phone: '+14155550142',
};
const KEY_TYPES = {
	Name: 'string',
	Email: 'email',
	Phone: 'phone',
	Website: 'url',
	PostalCode: 'string',
} as const;
/** Longer ones are refused before they are read. */
const [MAX_NAME_LENGTH, MAX_KEY_LENGTH] = [255, 4000];
const CALL_TIME = DateTime.fromISO('2027-03-01T10:00Z');

const everyHeader = (value: string) => new Proxy({}, { get: () => value });
const SETTINGS: Record<string, string> = {
	signedText: '{timestamp}{body}',
	timestampHeader: 't',
	algorithm: 'sha256',
};
const settings = {
	provider: '',
	receivesTools: false,
	events: [],
	options: {},
	masksNumbers: true,
	text: (name: string) => SETTINGS[name] ?? '',
};

/** Each parser that we wrote, as a function of hostile text. Anything thrown is a crash. */
export const PARSERS: Record<string, (text: string) => unknown> = {
	transcripts: async (text) =>
		await Promise.all(
			[text, Buffer.from(text), `WEBVTT\n\n00:01.000 --> 00:02.000\n${text}`].map(
				async (given) =>
					await readTranscript(given).catch((error) =>
						error instanceof Failure ? [] : Promise.reject(error),
					),
			),
		),
	'lead lists': async (text) =>
		await Promise.all(
			[text, `Email,Name\n${text}`].map(
				async (given) =>
					await readList(Buffer.from(given), 'a').catch((error) =>
						error instanceof Failure ? [] : Promise.reject(error),
					),
			),
		),
	'cells of a list': (text) =>
		['Email', 'Phone', 'Subscribed', 'Unsubscribe date', text].map((key) => [
			listCell({ [key]: text }, key),
			optOutsIn(key, text, false),
		]),
	'secret numbers': async (text) =>
		await maskJson({
			turns: [text, 'The card number?', text, `IBAN DE89 ${text}`],
			words: text.split(' '),
		}),
	'paths into a body': (text) => valueAt({ a: [{ 0: text }, null], body: text }, text),
	'throttling replies': (text) =>
		[200, 429].map((statusCode) => {
			const { pauseMs } = readResponse({ statusCode, body: { error: text, retry_after: text } });
			if (!(pauseMs >= 0)) throw new Error(`A pause of ${pauseMs}`);
		}),
	'keys with addresses': (text) => [text, `2001:${text}`, `[::${text}]:1`].map(normalizeLimitKey),
	'spoken values': (text) =>
		Object.entries(SPOKEN).map(([type, value]) =>
			LANGUAGES.map((language) =>
				compareSpoken(type as 'date', value, [text], { callTime: CALL_TIME, language }),
			),
		),
	'value checks': async (text) => {
		const check = await checkerOf([
			{ speaker: 'Sam', text },
			{ speaker: 'Dana', text: `Yes, ${text}` },
		]);
		for (const [type, value] of Object.entries({
			...SPOKEN,
			string: text,
			textarea: text,
			boolean: true,
		})) {
			await check({ type }, value, [text]);
		}
	},
	'checks of notes and currencies': async (text) => {
		const turns = [
			{ speaker: 'Sam', text },
			{ speaker: 'Dana', text: 'We have 40,000 euros.' },
		];
		const conversation = await Conversation.of(layOutTranscript(turns), 'Sam');
		const job = { callTime: CALL_TIME, ourSide: 'Sam', instructions: '' } as ExtractionJob;
		for (const note of Object.values(NOTE_FIELDS).flat().filter(isNote))
			await checkNote(note, `Marcus will pay $7,500 on May 5. ${text.slice(0, MAX_NOTE_LENGTH)}`, {
				job,
				conversation,
			});
		const amount = { name: 'A', label: 'A', type: 'currency', question: '' } as const;
		const statements = statementsAt(conversation, [{ start: 0, end: text.length }]);
		nameOfCodes(
			currenciesOf({ field: amount, value: 40_000, conversation, callTime: CALL_TIME }, statements),
		);
		decoysFor(conversation);
	},
	coercion: (text) =>
		TYPES.map((type) =>
			coerce({ name: 'A', label: 'A', type, options: [{ value: 'a', label: 'A' }] }, text, {
				timeZone: 'UTC',
			}),
		),
	'names and keys': (text) => {
		bareName(text.slice(0, MAX_NAME_LENGTH));
		currenciesIn(text);
		for (const [name, type] of Object.entries(KEY_TYPES)) {
			const field = { name, label: name, type };
			const key = text.slice(0, MAX_KEY_LENGTH);
			placeholderKind(field, text);
			if (!whyUnusableAsKey(field, key) && !isSameKey(field, key, key))
				throw new Error(`${name} differs from itself`);
		}
		phoneSearchVariants(text);
	},
	'signature headers': async (text) => {
		const delivery = {
			raw: Buffer.from(text),
			body: text,
			headers: everyHeader(text),
			url: `http://127.0.0.1/?secret=${text}`,
		};
		for (const [name, provider] of Object.entries(PROVIDERS)) {
			if (await provider.verifier(delivery, settings)('whsec_c2VjcmV0', 300))
				throw new Error(`${name} accepted a forgery`);
		}
	},
	'rate-limit headers': (text) => {
		const { pauseMs } = readResponse({
			statusCode: 429,
			headers: { 'retry-after': text, ratelimit: text, 'x-ratelimit-reset': text, date: text },
		});
		if (!(pauseMs >= 0 && pauseMs <= 86_400_000)) throw new Error(`A pause of ${pauseMs} ms`);
	},
};

/** Pieces that the parsers' patterns react to. */
export const PIECES = [
	...[
		' ',
		'\n',
		'\r\n',
		'\t',
		'\0',
		'\ufeff',
		'\ud800',
		'\u0301',
		'語',
		'a',
		'A',
		'0',
		'1',
		'9',
		'.',
		',',
		';',
		':',
		'-',
		'/',
		'(',
		')',
		'<',
		'>',
		'[',
		']',
		'{',
		'}',
		'"',
		'\\',
		'&',
		'@',
		'$',
		'%',
		'+',
		'*',
		'=',
	],
	...[
		'1,',
		'1.',
		'1 ',
		'a.',
		'a@',
		'a: ',
		'A B  0:01\n',
		'00:01.000 --> ',
		'<v a>',
		'{"a":',
		'&amp;',
		'__proto__',
		'constructor',
		'e9',
		"'",
		'x.com/',
		', MBA',
		'AB',
		'v1,',
		't=',
		'v=',
		'd=',
		'r=0;t=',
		'1h',
	],
	...[
		'one ',
		'hundred ',
		'million ',
		'and ',
		'point ',
		'half past ',
		'March ',
		'next ',
		'Friday ',
		'5th ',
		'at ',
		'dot ',
		'pm ',
		'double ',
		'to ',
		'utc+',
		...[
			'not ',
			'if ',
			'sorry ',
			'yes ',
			'?',
			'[noise] ',
			'ein',
			'und',
			'hundert',
			'halb ',
			'uhr ',
			'de ',
			'cent ',
		],
		'weeks from ',
	],
];
