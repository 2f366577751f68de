import { describe, expect, it } from 'vitest';
import { said } from './said';

const GUID = '0b1c2d3e-1111-4222-8333-444455556666';
const CALL = ['Dana Lee|We need forty seats.|1', 'Omar Haddad|By when?|65'];

const EXPORTS = {
	'leading stamps': '[00:01] Dana Lee: We need\nforty seats.\n[01:05] Omar Haddad: By when?',
	'bare stamps': '00:00:01 Dana Lee: We need forty seats.\n1:05 - Omar Haddad: By when?',
	'stamps after names': 'Dana Lee (00:01):\nWe need forty seats.\nOmar Haddad [1:05]: By when?',
	'Zoom WebVTT':
		'WEBVTT\n\n1\n00:00:01.000 --> 00:00:02.000\nDana Lee: We need\n\n2\n00:00:02.000 --> 00:00:03.000\nDana Lee: forty seats.\n\n3\n00:01:05.000 --> 00:01:06.000\nOmar Haddad: By when?\n',
	'Teams WebVTT': `WEBVTT\n\nNOTE\nmade by a machine\n\n${GUID}/15-0\n00:01.000 --> 00:03.000 align:start\n<v Dana Lee>We need\nforty seats.</v>\n\n${GUID}/16-0\n01:05.000 --> 01:06.000\n<v.loud Omar Haddad>By <i>when</i>?`,
	'Graph WebVTT':
		'WEBVTT\n\n0:0:1.0 --> 0:0:3.320\n<v Dana Lee>We need forty seats.</v>\n\n0:1:5.0 --> 0:1:6.0\n<v Omar Haddad>By when?</v>',
	'Graph metadataContent':
		'WEBVTT\n\n00:00:01.000 --> 00:00:03.000\n{"speakerName":"Dana Lee","spokenText":"We need forty seats."}\n\n00:01:05.000 --> 00:01:06.000\n{"speakerName":"Omar Haddad","spokenText":"By when?"}',
	SRT: '1\n00:00:01,000 --> 00:00:03,000\n{\\an8}Dana Lee: We need\n<font color="red">forty</font> seats.\n\n2\n00:01:05,000 --> 00:01:06,000\n<b>Omar Haddad:</b> By when?',
	Otter:
		'Renewal\nSUMMARY KEYWORDS\nseats\nSPEAKERS\nDana Lee, Omar Haddad\n\nDana Lee  0:01  \nWe need\nforty seats.\n\nOmar Haddad  1:05\nBy when?\n\nTranscribed by https://otter.ai',
	'Otter with single spaces': 'Dana Lee 0:01\nWe need forty seats.\nOmar Haddad 1:05\nBy when?',
	'Teams 2023':
		'0:0:1.0 --> 0:0:3.0\nDana Lee\nWe need forty seats.\n0:1:5.0 --> 0:1:6.0\nOmar Haddad\nBy when?',
	Teams:
		'Renewal-Meeting Recording\nMarch 3, 2025, 2:00PM\n1m 9s\n\nDana Lee started transcription\n\nDana Lee   0:01\nWe need forty seats.\n\nOmar Haddad   1:05By when?\n\nDana Lee stopped transcription',
	Meet: 'Mar 3, 2025\nAcme: Renewal - Transcript\n00:00:01\n\nDana Lee: We need forty seats.\n00:01:05\nOmar Haddad: By when?\nTranscription ended after 00:01:09\nThis editable transcript was computer generated and might contain errors.',
	'Meet as Markdown':
		'## Renewal \\- Transcript\n\n### 00:00:01 {#00:00:01}\n\n**Dana Lee:** We need forty seats\\.\n\n### 00:01:05\n\n**Omar Haddad**: By when?\n\n### Transcription ended after 00:01:09\n\n*This editable transcript was computer generated and might contain errors.*',
};

describe.each(Object.entries(EXPORTS))('%s', (_format, text) => {
	it.each([
		['as exported', text],
		['with CRLF', text.replaceAll('\n', '\r\n')],
		['with CR', text.replaceAll('\n', '\r')],
		['double spaced', text.replaceAll('\n', '\n\n')],
		['after blank lines', `\uFEFF\n\n${text}`],
		['under a key', { transcript: text }],
	])('reads it %s', async (_name, given) => {
		expect(await said(given)).toEqual(CALL);
	});
});

it.each([
	['a name on its own line', 'Dana van Dijk (Acme):\nHello', ['Dana van Dijk (Acme)|Hello']],
	['plain text', 'We spoke\ntoday.', ['|We spoke today.']],
	['a clock time', 'A: When?\nAt 10:30 sharp', ['A|When? At 10:30 sharp']],
	['a time that opens a line', 'A:\n10:30 Tuesday works', ['A|10:30 Tuesday works']],
	['a time as the answer', 'A  0:01\nWhen?\nB  0:03\n10:30', ['A|When?|1', 'B|10:30|3']],
	['a web address', 'See https://example.com', ['|See https://example.com']],
	['a colon in a sentence', 'The plan is this: wait', ['|The plan is this: wait']],
	['a colon under a heading', 'Dana  0:01\nBudget: 40k', ['Dana|Budget: 40k|1']],
	['a wide colon', '田中：こんにちは', ['田中|こんにちは']],
	['an opening bracket', '[laughs] Yes', ['|[laughs] Yes']],
	['a span of hours', 'Slots\n10:00 --> 11:00', ['|Slots 10:00 --> 11:00']],
	['times without names', '0:01\nHello\n\n0:09\nthere', ['|Hello there|1']],
	['the Whisper command line', '[00:02.000 --> 00:04.000]  Hello', ['|Hello|2']],
	['talk of transcription', 'So we started transcription', ['|So we started transcription']],
	['unpadded milliseconds', '0:0:2.90 --> 0:0:4.0\nDana\n42', ['Dana|42|2.09']],
])('reads %s', async (_name, given, turns) => {
	expect(await said(given)).toEqual(turns);
});

it.each([
	['a number as speech', ['A: How many?', '40', 'A: Fine'], ['A|How many?', '|40', 'A|Fine']],
	['one colon in speech', ['Budget: 40k', 'is', 'firm'], ['|Budget: 40k is firm']],
	['a long name that recurs', ['the big room: a', 'the big room: b'], ['the big room|a b']],
	['a wrapped colon', ['A: It is this\nBudget: 40k'], ['A|It is this Budget: 40k']],
	['two people in a cue', ['- Ann: Hi\n- Bo: Hello'], ['Ann|Hi', 'Bo|Hello']],
	['a voice in mid-cue', ['Well <v Bo>yes'], ['|Well', 'Bo|yes']],
	['entities', ['<v O&#39;Neil>R&amp;D &lt;i&gt;'], ["O'Neil|R&D <i>"]],
	['angle brackets', ['<5 or >9 <dana@example.com>'], ['|<5 or >9 <dana@example.com>']],
	['word times', ['one<00:00:01.500><c> two</c>'], ['|one two']],
])('reads cues with %s', async (_name, cues, turns) => {
	const blocks = cues.map((cue) => `00:01.000 --> 00:02.000\n${cue}`);
	expect(await said(['WEBVTT', ...blocks].join('\n\n'))).toEqual(turns.map((turn) => `${turn}|1`));
});

it('starts a cue from before the recording at zero', async () => {
	expect(await said('WEBVTT\n\n-0:0:3.0 --> -0:0:1.0\nHi')).toEqual(['|Hi|0']);
});
